"""A page's settings: what the visitor has set, and what follows from it. Only `commands.apply` makes new ones."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Generic, TypeVar

from swarm.algorithms import METHODS
from swarm.core.fields import Fields, as_text
from swarm.scenario.comparison import LETTERS, read_subject
from swarm.scenario.links import open_link, versioned_fields
from swarm.scenario.presentation import PRESENTATION_FIELDS, SCENE, Presentation, read_presentation
from swarm.scenario.run import CHANGES, take_measure
from swarm.scenario.scenes import Scene
from swarm.scenario.view import VIEW_FIELDS, read_view

T_co = TypeVar("T_co", covariant=True)

OPTIONS = frozenset(name for method in METHODS.values() for name in (*method.parameters(), CHANGES))
# A link may hide these fields even while the current method or landscape lacks them.
_HIDEABLE = OPTIONS | {f"{letter}.{name}" for letter in LETTERS for name in OPTIONS} | {"formula", "goal"}
# The defaults of these fields differ from page to page, so `run_fields` always includes them.
_PAGE_SPECIFIC_DEFAULTS = ("method", "landscape", "panels")


@dataclass(frozen=True)
class Form(Generic[T_co]):
    """The fields that a page has, the function that reads them, and how they depend on each other."""

    name: str
    read: Callable[[Fields], T_co]
    scenes: tuple[Scene, ...] = ()
    # For a field, those that go back to their defaults when it changes. A * stands for any text.
    resets: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # For a field, those that are kept apart for each of its values, and come back with that value.
    keeps_apart: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    has_measure: bool = False  # its link may say what the strips measure, which is no part of its run
    has_view: bool = False  # its link may say how to look at its run
    option_name_fields: tuple[str, ...] = ()  # fields whose value is the name of one of the method's options
    offered: tuple[str, ...] | None = None  # if given, only these fields have a control
    fixed: Mapping[str, object] = field(default_factory=dict)  # the values of the fields that are not offered

    def read_with_presentation(self, fields: Fields) -> tuple[T_co, Presentation]:
        """Read all of the page's fields, and return what they describe together with the presentation."""
        value = self.read(fields)
        if self.has_measure:
            take_measure(fields)
        if self.scenes:  # any name is accepted, so a link to a scene that was since removed loses only the note
            fields.take(SCENE, None, str)
        presentation = read_presentation(fields, _HIDEABLE)
        return value, replace(presentation, view=read_view(fields)) if self.has_view else presentation

    def scene_named(self, name: object) -> Scene | None:
        return next((each for each in self.scenes if each.name == name), None)


@dataclass(frozen=True)
class Settings(Generic[T_co]):
    form: Form[T_co]
    # Only the values that the visitor set, valid or not, including options of methods that were chosen earlier.
    # All other fields follow the preset and the box.
    chosen: Mapping[str, object]
    last_valid: Mapping[str, object]  # `chosen` as it was when it last had no invalid value
    link_problems: tuple[str, ...] = ()
    panel_ids: tuple[int, ...] = tuple(range(len(LETTERS)))  # a panel keeps its id when its letter changes

    @cached_property
    def fields(self) -> Fields:
        """The chosen values, parsed. An invalid field has its default value, and an entry in `problems`."""
        fields = Fields(self.chosen)
        self.form.read_with_presentation(fields)
        return fields

    @cached_property
    def _parsed_last_valid(self) -> tuple[Fields, T_co, Presentation]:
        """The last valid settings, parsed: their fields, what those describe, and the presentation."""
        fields = Fields(self.last_valid)
        return fields, *self.form.read_with_presentation(fields)

    @property
    def value(self) -> T_co:
        """What the fields describe, such as a scenario. While an edit is invalid, this is the last valid one."""
        return self._parsed_last_valid[1]

    @property
    def presentation(self) -> Presentation:
        return self._parsed_last_valid[2]

    @cached_property
    def scene(self) -> Scene | None:
        """The scene that was last opened, or None if its note no longer applies to the run."""
        fields = self._parsed_last_valid[0].values
        scene = self.form.scene_named(fields.get(SCENE))
        return scene if scene and scene.still_describes(self.value, fields["preset"]) else None

    @property
    def link(self) -> dict[str, str]:
        """The fields of the page's link, as text. They come from the last valid settings, so none is invalid."""
        fields = self._parsed_last_valid[0]
        link = versioned_fields(fields) if fields.values.keys() - PRESENTATION_FIELDS else fields.spelled_out()
        return {name: text for name, text in link.items() if name != SCENE or self.scene}

    @property
    def link_without_view(self) -> dict[str, str]:
        return {name: text for name, text in self.link.items() if not (self.form.has_view and name in VIEW_FIELDS)}

    @property
    def problems(self) -> list[str]:
        """The messages on what was wrong with the link that opened the page, and on each value that is refused."""
        return [*self.link_problems, *self.fields.problems.values()]

    def parts(self, name: str) -> list[str]:
        """Return the text for each input box of a field that holds several numbers."""
        value = self._shown_value(name)
        return list(map(as_text, value)) if isinstance(value, tuple) else as_text(value).split(",")

    def text(self, name: str) -> str:
        """What a field's control shows."""
        return "" if (value := self._shown_value(name)) is None else as_text(value)

    def _shown_value(self, name: str) -> object:
        """Return the value that a field's control shows. Invalid input stays as typed, so that it can be corrected."""
        return self.chosen[name] if name in self.fields.problems and name in self.chosen else self.fields.values[name]

    def hides(self, name: str) -> bool:
        """Whether a field's control is hidden by the link, or not offered by the form.

        Hiding "step" hides it in every panel.
        """
        hidden, offered = self.presentation.hidden, self.form.offered
        return name in hidden or name.rpartition(".")[2] in hidden or (offered is not None and name not in offered)

    def run_fields(self) -> dict[str, str]:
        """Return the fields that describe the runs, as text.

        Most that the visitor has not set are left out, so that their defaults can follow the other fields.
        """
        values = self.fields.values
        subject_fields = Fields({**self.form.fixed, **values})
        read_subject(subject_fields)
        given = {**self.form.fixed, **{name: values[name] for name in _PAGE_SPECIFIC_DEFAULTS if name in values}}
        given.update(self.chosen)
        return {
            name: as_text(value) for name, value in given.items() if name in subject_fields.values and value is not None
        }


def settings_from_link(form: Form[T_co], link: Mapping[str, str]) -> Settings[T_co]:
    """Return the settings with which a link opens a page.

    A link that describes no run opens the scene that it names, or else the first. A link that names no scene but
    matches one is treated as that scene.
    """
    chosen, problems = open_link(form.read_with_presentation, link)
    if form.scenes and not describes_run(form, link):
        scene = form.scene_named(chosen.get(SCENE)) or form.scenes[0]
        chosen |= {**scene.values, SCENE: scene.name}
    elif SCENE not in chosen:
        value = form.read(Fields(chosen))
        if name := next((each.name for each in form.scenes if each.matches(value)), None):
            chosen[SCENE] = name
    return Settings(form, chosen, chosen, tuple(problems))


def describes_run(form: Form[object], link: Mapping[str, str]) -> bool:
    """Whether the link gives any of the form's own fields, as opposed to only presentation or unknown fields."""
    fields = Fields(link)
    form.read(fields)
    return not fields.values.keys().isdisjoint(link)
