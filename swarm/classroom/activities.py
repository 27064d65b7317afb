"""What a class can be asked. An answer is the fields of a hand-in link, as a query."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, ClassVar

from swarm.algorithms.rule import Rule
from swarm.core import Floats
from swarm.core.fields import Fields, as_text, read_strictly
from swarm.core.parameters import Parameter
from swarm.film.ground import terrain_of
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, lesson_at, link_to, why_missing
from swarm.lessons.scene import LessonScene
from swarm.scenario.comparison import Subject
from swarm.scenario.links import fields_in, query_of
from swarm.scenario.run import CHANGES, Scenario, read_scenario
from swarm.studies.hunt import LEVELS, PATH, Hunt, path_text, read_hunt

Json = dict[str, Any]

_OF_A_HUNT = {"level", "seed", "evaluations"}
_OF_A_RULE_S_WORLD = ("preset", "landscape", "formula", "goal", "box", "shift", "population", "iterations")


class Status(StrEnum):
    """Of a round. Only a prediction goes beyond the second."""

    OPEN = "open"
    SHOWN = "shown"
    PLAYING = "playing"
    EXPLAINED = "explained"


@dataclass(frozen=True)
class Activity(ABC):
    kind: ClassVar[str]
    link: str  # the query that opens it on the teacher's screen; a lesson's two activities share theirs
    title: str
    source: str = field(default="", kw_only=True)  # the file of an uploaded lesson, which no link holds

    @abstractmethod
    def checked(self, answer: str, earlier: str = "") -> str:
        """The answer as it is kept, or a ValueError. It is to replace the same student's `earlier` one."""

    @abstractmethod
    def for_phone(self, answer: str, status: Status) -> Json:
        """All that the student with this answer may know at that status: a `Task` of `assets/classroom/types.js`."""

    def is_finished(self, answer: str) -> bool:
        return True


@dataclass(frozen=True)
class Prediction(Activity):
    kind = "predict"
    lesson: Lesson

    @property
    def challenge(self) -> "ClassChallenge":
        return ClassChallenge(self.link, self.title, self.lesson.scene, self.lesson, source=self.source)

    def choice_in(self, answer: str) -> int:
        """Counted from 0, while a link counts from 1."""
        number = Parameter(ANSWER, 1, whole=True, low=1, high=len(self.lesson.choices))
        return int(number.read(fields_in(answer).get(ANSWER, ""))) - 1

    def checked(self, answer: str, earlier: str = "") -> str:
        return f"{ANSWER}={self.choice_in(answer) + 1}"

    def for_phone(self, answer: str, status: Status) -> Json:
        lesson = self.lesson
        task: Json = {"introduction": lesson.introduction, "question": lesson.question}
        task["choices"] = [choice.text for choice in lesson.choices]
        if status == Status.EXPLAINED:
            task["right"] = [choice.correct for choice in lesson.choices]
            task["feedback"] = lesson.choices[self.choice_in(answer)].feedback if answer else ""
        return task


@dataclass(frozen=True)
class Experiment(Activity):
    """Students set a scene's controls while they watch it, and send their values."""

    scene: LessonScene

    def _read(self, answer: str) -> tuple[Subject, Fields]:
        fields = Fields(fields_in(answer))
        setup = self.scene.read(fields)
        if fields.problems:
            raise ValueError(" ".join(fields.problems.values()))
        return setup, fields

    def setup_in(self, answer: str) -> Subject:
        return self._read(answer)[0]

    def checked(self, answer: str, earlier: str = "") -> str:
        return query_of(self._read(answer)[1].spelled_out())

    def for_phone(self, answer: str, status: Status) -> Json:
        return {}


@dataclass(frozen=True)
class ClassChallenge(Experiment):
    kind = "challenge"
    lesson: Lesson

    @property
    def prediction(self) -> Prediction:
        return Prediction(self.link, self.title, self.lesson, source=self.source)


@dataclass(frozen=True)
class Invention(Experiment):
    kind = "invent"


@dataclass(frozen=True)
class ClassHunt(Activity):
    """The server evaluates each try, so that a phone holds neither the function nor its seed."""

    kind = "hunt"
    hunt: Hunt

    def points_in(self, answer: str) -> Floats:
        return self.hunt.read_path(fields_in(answer).get(PATH, ""))

    def checked(self, answer: str, earlier: str = "") -> str:
        kept = query_of({PATH: path_text(self.points_in(answer))})
        if earlier and not f"{kept};".startswith(f"{earlier};"):
            raise ValueError("A try cannot be taken back.")
        return kept

    def is_finished(self, answer: str) -> bool:
        return answer.count(";") + 1 == self.hunt.budget

    @cached_property
    def _terrain(self) -> Json:
        return terrain_of(self.hunt.place.build())

    def for_phone(self, answer: str, status: Status) -> Json:
        values = self.hunt.place.build().values(self.points_in(answer)).tolist() if answer else []
        task = {"budget": self.hunt.budget, "box": self._terrain["box"], "values": values}
        return task if status == Status.OPEN else task | {"terrain": self._terrain}


def kind_at(link: Mapping[str, str]) -> str | None:
    """Of the first activity that a link with these fields opens."""
    if "lesson" in link:
        return Prediction.kind
    if link.keys() & {"method", "move", *_OF_A_RULE_S_WORLD}:
        return Invention.kind
    return ClassHunt.kind if link.keys() & _OF_A_HUNT else None


def activity_at(link: Mapping[str, str], own: Lesson | None = None) -> Activity:
    """The first that the link opens, or a ValueError. `own` is the teacher's uploaded lesson."""
    match kind_at(link):
        case Prediction.kind:
            if not (lesson := lesson_at(link, own)):
                raise ValueError(why_missing(link["lesson"]))
            source = lesson.source if link["lesson"] == UPLOADED else ""
            return Prediction(query_of(link_to(link["lesson"], lesson)), lesson.title, lesson, source=source)
        case ClassHunt.kind:
            hunt = read_strictly(read_hunt, {name: link[name] for name in link.keys() & _OF_A_HUNT})
            return ClassHunt(query_of(hunt.link), f"Hunt: {LEVELS[hunt.level].title.lower()}", hunt)
        case Invention.kind:
            return _invention(link)
    raise ValueError("This link opens no lesson, hunt or rule.")


def _read_rule_run(fields: Fields) -> Scenario:
    return read_scenario(fields, [Rule.id], Rule.id)


def world_in(link: Mapping[str, str]) -> dict[str, str]:
    """Those of Invent's fields that all rules in a race share."""
    return {name: text for name, text in link.items() if name in (*_OF_A_RULE_S_WORLD, CHANGES)}


def _invention(link: Mapping[str, str]) -> Invention:
    """The link's world, with the first rule and seed."""
    world = world_in(link)
    scenario = read_strictly(_read_rule_run, world)
    world[CHANGES] = ";".join(f"{when}:shift={as_text(to)}" for when, to in scenario.changes.shifts.items())
    fields = Fields(world)
    _read_rule_run(fields)
    scene = LessonScene(fields.values, tuple(Rule.parameters()))
    return Invention(query_of(world_in(fields.spelled_out())), f"Invent a swarm: {scenario.place.build().name}", scene)
