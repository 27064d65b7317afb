"""The named runs that a page offers. Each is only a link, with a sentence on what to watch."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from swarm.core.fields import Fields, read_strictly
from swarm.core.method import Method
from swarm.paths import ASSETS
from swarm.scenario.comparison import Comparison, Subject, read_subject, runs_of
from swarm.scenario.links import repair_link, run_fields_of
from swarm.scenario.run import Scenario

# The method that each family's page uses when the link names none.
DEFAULT_METHOD = {"cockroach": "icso", "glowworm": "gso", "cuckoo": "cs", "classics": "pso", "invent": "rule"}


@dataclass(frozen=True)
class Scene:
    name: str
    link: str
    note: str
    curve: str = "error"  # the curve that shows what the note describes
    look: str = "map"
    measure: str = "error"  # what a single run's strips measure; a comparison has this in its link
    matters: Sequence[str] = ()  # options whose sliders have a clear effect on that measure here
    names_shift: bool = False  # the note says where the optimum lies

    @cached_property
    def fields(self) -> Mapping[str, str]:
        return run_fields_of(repair_link(self.link))

    @cached_property
    def values(self) -> Mapping[str, object]:
        """The fields that the scene's link gives, parsed into typed values."""
        fields = Fields(self.fields)
        read_subject(fields)
        return {name: fields.values[name] for name in fields.given}

    @cached_property
    def subject(self) -> Subject:
        return read_strictly(read_subject, self.fields)

    def matches(self, subject: object) -> bool:
        """Whether the subject equals this scene's, apart from the seed and the measure that judges a race."""
        if not isinstance(subject, Scenario | Comparison):
            return False
        ignored: dict[str, Any] = {
            name: getattr(subject, name) for name in ("seed", "measure") if hasattr(subject, name)
        }
        return replace(self.subject, **ignored) == subject

    def resembles(self, subject: object, preset: str) -> bool:
        """Whether the subject has this scene's methods, typed rules, landscape and preset."""
        alike = isinstance(subject, Scenario | Comparison) and _outline(self.subject) == _outline(subject)
        return alike and preset == self.fields.get("preset", "classroom")

    def still_describes(self, subject: object, preset: str) -> bool:
        """Whether the scene's note still applies: the subject resembles it, and the optimum does what the note says.

        Other options may differ, because the note itself asks the visitor to move sliders.
        """
        if not (isinstance(subject, Scenario | Comparison) and self.resembles(subject, preset)):
            return False
        if self.names_shift and subject.place.shift != self.subject.place.shift:
            return False
        pairs = zip(runs_of(self.subject).values(), runs_of(subject).values(), strict=True)
        return all(_certain_moves(own) <= _certain_moves(run) for own, run in pairs)


def _certain_moves(run: Scenario) -> set[int]:
    """Return the iterations at which the optimum is sure to move. A run with a budget may end before any of them."""
    return set() if run.budget else set(run.changes.until(run.iterations).shifts)


def _outline(subject: Subject) -> tuple[str, ...]:
    """Return what a scene's note is about: the landscape's id, and each method's id and typed rules."""
    methods = [run.method for run in runs_of(subject).values()]
    return subject.place.landscape, *(word for each in methods for word in (each.id, *text_options_of(each)))


def text_options_of(method: Method[Any]) -> list[str]:
    """Return the values of the method's text options, such as a typed rule."""
    return [method.options[name] for name, p in method.parameters().items() if p.kind == "text"]


def scene_showing_effect(family: str, option: str) -> Scene | None:
    """Return the first scene of the family's page in which this option's slider has a clear effect, if any."""
    return next((scene for scene in scenes_of(family) if option in scene.matters), None)


@cache
def scenes_of(page: str) -> tuple[Scene, ...]:
    """Load a page's scenes from `scenes.toml`. The page opens on the first, and may have none."""
    pages = tomllib.loads((ASSETS / "scenes.toml").read_text("utf-8"))
    return tuple(Scene(**scene) for scene in pages.get(page, ()))
