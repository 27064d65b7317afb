"""The named runs that a page offers. Each is only a link, with a sentence on what to watch."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

from swarm.core.fields import read_strictly
from swarm.paths import ASSETS
from swarm.scenario.comparison import Subject, read_subject, runs_of
from swarm.scenario.links import fields_of

# For a link that names no method.
DEFAULT_METHOD = {"cockroach": "icso", "glowworm": "gso", "cuckoo": "cs", "classics": "pso", "invent": "rule"}


@dataclass(frozen=True)
class Scene:
    name: str
    link: str
    note: str

    @property
    def fields(self) -> Mapping[str, str]:
        return fields_of(self.link)

    @property
    def subject(self) -> Subject:
        return read_strictly(read_subject, self.fields)

    def is_exactly(self, subject: Subject) -> bool:
        """With any seed."""
        return replace(self.subject, seed=subject.seed) == subject

    def still_describes(self, subject: Subject, preset: str) -> bool:
        """The sentence asks for sliders to be moved, but it is about these methods and rules on this landscape."""
        return _outline(self.subject) == _outline(subject) and preset == self.fields.get("preset", "classroom")


def _outline(subject: Subject) -> tuple[str, ...]:
    methods = [run.method for run in runs_of(subject).values()]
    texts = [each.options[name] for each in methods for name, p in each.parameters().items() if p.kind == "text"]
    return subject.place.landscape, *(each.id for each in methods), *texts


@cache
def scenes_of(page: str) -> tuple[Scene, ...]:
    """The page opens on the first. A page may have none."""
    pages = tomllib.loads((ASSETS / "scenes.toml").read_text("utf-8"))
    return tuple(Scene(**scene) for scene in pages.get(page, ()))
