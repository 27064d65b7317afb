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
from swarm.scenario.links import fields_of
from swarm.scenario.run import Scenario

# For a link that names no method.
DEFAULT_METHOD = {"cockroach": "icso", "glowworm": "gso", "cuckoo": "cs", "classics": "pso", "invent": "rule"}


@dataclass(frozen=True)
class Scene:
    name: str
    link: str
    note: str
    curve: str = "error"  # the one that shows what the note says
    measure: str = "error"  # of a lone run's strips; a comparison's is in its link
    matters: Sequence[str] = ()  # options whose sliders have a clear effect on that measure here

    @property
    def fields(self) -> Mapping[str, str]:
        return fields_of(self.link)

    @cached_property
    def values(self) -> Mapping[str, object]:
        """Its fields, as they are read."""
        fields = Fields(self.fields)
        read_subject(fields)
        return {name: fields.values[name] for name in fields.given}

    @cached_property
    def subject(self) -> Subject:
        return read_strictly(read_subject, self.fields)

    def is_exactly(self, subject: object) -> bool:
        """With any seed, and however its race is judged."""
        if not isinstance(subject, Scenario | Comparison):
            return False
        free: dict[str, Any] = {name: getattr(subject, name) for name in ("seed", "measure") if hasattr(subject, name)}
        return replace(self.subject, **free) == subject

    def still_describes(self, subject: object, preset: str) -> bool:
        """The sentence asks for sliders to be moved, but it is about these methods and rules on this landscape."""
        alike = isinstance(subject, Scenario | Comparison) and _outline(self.subject) == _outline(subject)
        return alike and preset == self.fields.get("preset", "classroom")


def _outline(subject: Subject) -> tuple[str, ...]:
    methods = [run.method for run in runs_of(subject).values()]
    return subject.place.landscape, *(word for each in methods for word in (each.id, *texts_of(each)))


def texts_of(method: Method[Any]) -> list[str]:
    """What was typed, such as a rule."""
    return [method.options[name] for name, p in method.parameters().items() if p.kind == "text"]


def where_it_matters(family: str, option: str) -> Scene | None:
    """A scene of the family's page in which that slider has a clear effect."""
    return next((scene for scene in scenes_of(family) if option in scene.matters), None)


@cache
def scenes_of(page: str) -> tuple[Scene, ...]:
    """The page opens on the first. A page may have none."""
    pages = tomllib.loads((ASSETS / "scenes.toml").read_text("utf-8"))
    return tuple(Scene(**scene) for scene in pages.get(page, ()))
