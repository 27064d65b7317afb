"""A page's settings: what the visitor has set, and what follows from it. Only `commands.apply` makes new ones."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

from swarm.algorithms import METHODS
from swarm.core.fields import Fields, as_text
from swarm.scenario.comparison import LETTERS, read_subject
from swarm.scenario.links import open_link, spell_link
from swarm.scenario.presentation import PRESENTATION_FIELDS, SCENE, Presentation, read_presentation
from swarm.scenario.run import CHANGES, take_measure
from swarm.scenario.scenes import Scene

T_co = TypeVar("T_co", covariant=True)

OPTIONS = frozenset(name for method in METHODS.values() for name in (*method.parameters(), CHANGES))
# These stay hidden while a variant or a landscape that lacks them is on show.
_HIDEABLE = OPTIONS | {f"{letter}.{name}" for letter in LETTERS for name in OPTIONS} | {"formula", "goal"}
_PAGE_S_OWN_DEFAULTS = ("method", "landscape", "panels")


@dataclass(frozen=True)
class Form(Generic[T_co]):
    """The fields that a page has, and how they hang together."""

    name: str
    read: Callable[[Fields], T_co]
    scenes: tuple[Scene, ...] = ()
    # For a field, those that go back to their defaults when it changes. A * stands for any text.
    resets: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    measures: bool = False  # its link may say what the strips measure, which is no part of its run
    naming_options: tuple[str, ...] = ()  # fields whose value is the name of one of the method's options
    offered: tuple[str, ...] | None = None  # if only these have a control
    fixed: Mapping[str, object] = field(default_factory=dict)  # the run's other fields, then

    def read_whole(self, fields: Fields) -> tuple[T_co, Presentation]:
        value = self.read(fields)
        if self.measures:
            take_measure(fields)
        if self.scenes:  # a name that a later release has dropped costs only the sentence
            fields.take(SCENE, None, str)
        return value, read_presentation(fields, _HIDEABLE)

    def scene_named(self, name: object) -> Scene | None:
        return next((each for each in self.scenes if each.name == name), None)


@dataclass(frozen=True)
class Settings(Generic[T_co]):
    form: Form[T_co]
    # Only what the visitor set, right or wrong: the rest follows the preset and the box. Other variants' options too.
    chosen: Mapping[str, object]
    last_valid: Mapping[str, object]  # the same, when last it had no mistake
    link_problems: tuple[str, ...] = ()
    panel_ids: tuple[int, ...] = tuple(range(len(LETTERS)))  # a panel keeps its id when its letter changes

    @cached_property
    def fields(self) -> Fields:
        """As chosen. A wrong field has its default, and a problem."""
        fields = Fields(self.chosen)
        self.form.read_whole(fields)
        return fields

    @cached_property
    def _in_force(self) -> tuple[Fields, T_co, Presentation]:
        fields = Fields(self.last_valid)
        return fields, *self.form.read_whole(fields)

    @property
    def value(self) -> T_co:
        """What the fields describe. While an edit is wrong, it is the last that was right."""
        return self._in_force[1]

    @property
    def presentation(self) -> Presentation:
        return self._in_force[2]

    @cached_property
    def scene(self) -> Scene | None:
        """The last that was opened, while its sentence still holds."""
        fields = self._in_force[0].values
        scene = self.form.scene_named(fields.get(SCENE))
        return scene if scene and scene.still_describes(self.value, fields["preset"]) else None

    @property
    def link(self) -> dict[str, str]:
        """The fields of the link, so never a wrong value."""
        fields = self._in_force[0]
        link = spell_link(fields) if fields.values.keys() - PRESENTATION_FIELDS else fields.spelled_out()
        return {name: text for name, text in link.items() if name != SCENE or self.scene}

    @property
    def problems(self) -> list[str]:
        return [*self.link_problems, *self.fields.problems.values()]

    def parts(self, name: str) -> list[str]:
        """What the boxes of a field with several numbers show."""
        value = self._shown(name)
        return list(map(as_text, value)) if isinstance(value, tuple) else as_text(value).split(",")

    def text(self, name: str) -> str:
        """What a field's control shows."""
        return "" if (value := self._shown(name)) is None else as_text(value)

    def _shown(self, name: str) -> object:
        """A wrong value stays, to be mended."""
        return self.chosen[name] if name in self.fields.problems and name in self.chosen else self.fields.values[name]

    def hides(self, name: str) -> bool:
        """Hiding "step" hides it in every panel."""
        hidden, offered = self.presentation.hidden, self.form.offered
        return name in hidden or name.rpartition(".")[2] in hidden or (offered is not None and name not in offered)

    def run_fields(self) -> dict[str, str]:
        """The fields that describe the runs. What the visitor has not set is left out, to follow the others."""
        values = self.fields.values
        known = Fields({**self.form.fixed, **values})
        read_subject(known)
        given = {**self.form.fixed, **{name: values[name] for name in _PAGE_S_OWN_DEFAULTS if name in values}}
        given.update(self.chosen)
        return {name: as_text(value) for name, value in given.items() if name in known.values and value is not None}


def opened(form: Form[T_co], link: Mapping[str, str]) -> Settings[T_co]:
    """A link that describes no run opens the scene that it names, or the first. One that names none may be a scene."""
    chosen, problems = open_link(form.read_whole, link)
    if form.scenes and not describes_run(form, link):
        scene = form.scene_named(chosen.get(SCENE)) or form.scenes[0]
        chosen |= {**scene.values, SCENE: scene.name}
    elif SCENE not in chosen:
        value = form.read(Fields(chosen))
        if name := next((each.name for each in form.scenes if each.is_exactly(value)), None):
            chosen[SCENE] = name
    return Settings(form, chosen, chosen, tuple(problems))


def describes_run(form: Form[object], link: Mapping[str, str]) -> bool:
    fields = Fields(link)
    form.read(fields)
    return not fields.values.keys().isdisjoint(link)
