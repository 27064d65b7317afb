"""The activities that a class can be asked to do. An answer is the query string of a hand-in link."""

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
from swarm.film.terrain import terrain_of
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, lesson_at, link_to, why_missing
from swarm.lessons.scene import LessonScene
from swarm.scenario.comparison import Subject
from swarm.scenario.links import parse_own_query, query_of
from swarm.scenario.run import CHANGES, Scenario, read_scenario
from swarm.studies.hunt import LEVELS, TRIES_FIELD, Hunt, path_text, read_hunt

Json = dict[str, Any]

_HUNT_FIELDS = {"level", "seed", "evaluations"}
_SHARED_RULE_FIELDS = ("preset", "landscape", "formula", "goal", "box", "shift", "population", "iterations")


class Status(StrEnum):
    """The stage that a round has reached. Only a prediction goes beyond SHOWN."""

    OPEN = "open"
    SHOWN = "shown"
    PLAYING = "playing"
    EXPLAINED = "explained"


@dataclass(frozen=True)
class Activity(ABC):
    kind: ClassVar[str]
    link: str  # the query that opens it on the teacher's screen; a lesson's prediction and challenge share one
    title: str
    source: str = field(default="", kw_only=True)  # the text of an uploaded lesson, which links do not hold

    @abstractmethod
    def checked(self, answer: str, earlier: str = "") -> str:
        """Validate an answer and return it in the form that is stored, or raise a ValueError.

        `earlier` is the same student's previous answer, which this one would replace.
        """

    @abstractmethod
    def for_phone(self, answer: str, status: Status) -> Json:
        """What the student with this answer may see at this status: a `Task` of `assets/classroom/types.js`."""

    def is_finished(self, answer: str) -> bool:
        """Whether the answer is complete. Only a hunt's answer arrives in parts."""
        return True


@dataclass(frozen=True)
class Prediction(Activity):
    """The class votes on a lesson's multiple-choice question."""

    kind = "predict"
    lesson: Lesson

    @property
    def challenge(self) -> "ClassChallenge":
        """The challenge activity of the same lesson."""
        return ClassChallenge(self.link, self.title, self.lesson.scene, self.lesson, source=self.source)

    def choice_in(self, answer: str) -> int:
        """The index of the choice that an answer picks. It counts from 0, while the answer counts from 1."""
        number = Parameter(ANSWER, 1, whole=True, low=1, high=len(self.lesson.choices))
        return int(number.read(parse_own_query(answer).get(ANSWER, ""))) - 1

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
    """An activity in which students adjust the controls of a run while they watch it, and send their values."""

    scene: LessonScene

    def _read(self, answer: str) -> tuple[Subject, Fields]:
        fields = Fields(parse_own_query(answer))
        setup = self.scene.read(fields)
        if fields.problems:
            raise ValueError(" ".join(fields.problems.values()))
        return setup, fields

    def setup_in(self, answer: str) -> Subject:
        """The scenario or comparison that an answer's values give. A bad value raises a ValueError."""
        return self._read(answer)[0]

    def checked(self, answer: str, earlier: str = "") -> str:
        return query_of(self._read(answer)[1].spelled_out())

    def for_phone(self, answer: str, status: Status) -> Json:
        return {}


@dataclass(frozen=True)
class ClassChallenge(Experiment):
    """Students look for values that meet a lesson's challenge."""

    kind = "challenge"
    lesson: Lesson

    @property
    def prediction(self) -> Prediction:
        """The prediction activity of the same lesson."""
        return Prediction(self.link, self.title, self.lesson, source=self.source)


@dataclass(frozen=True)
class Invention(Experiment):
    """Students each write a rule for moving agents, and the rules race on one landscape."""

    kind = "invent"


@dataclass(frozen=True)
class ClassHunt(Activity):
    """Students search a hidden landscape by hand.

    The server evaluates each try, so that a phone holds neither the function nor its seed.
    """

    kind = "hunt"
    hunt: Hunt

    def points_in(self, answer: str) -> Floats:
        """The points that the student has tried, in order."""
        return self.hunt.read_path(parse_own_query(answer).get(TRIES_FIELD, ""))

    def checked(self, answer: str, earlier: str = "") -> str:
        """Validate and normalise a path of tries, which must begin with the student's `earlier` path."""
        normalised = query_of({TRIES_FIELD: path_text(self.points_in(answer))})
        if earlier and not f"{normalised};".startswith(f"{earlier};"):
            raise ValueError("A try cannot be taken back.")
        return normalised

    def is_finished(self, answer: str) -> bool:
        """Whether the student has used all the tries."""
        return answer.count(";") + 1 == self.hunt.budget

    @cached_property
    def _terrain(self) -> Json:
        return terrain_of(self.hunt.place.build())

    def for_phone(self, answer: str, status: Status) -> Json:
        """The budget, the box and the values at the student's tries. The terrain is added once the round closes."""
        values = self.hunt.place.build().values(self.points_in(answer)).tolist() if answer else []
        task = {"budget": self.hunt.budget, "box": self._terrain["box"], "values": values}
        return task if status == Status.OPEN else task | {"terrain": self._terrain}


def kind_at(link: Mapping[str, str]) -> str | None:
    """The kind of the first activity that a link with these fields opens, or None if it opens none."""
    if "lesson" in link:
        return Prediction.kind
    if link.keys() & {"method", "move", *_SHARED_RULE_FIELDS}:
        return Invention.kind
    return ClassHunt.kind if link.keys() & _HUNT_FIELDS else None


def activity_at(link: Mapping[str, str], own: Lesson | None = None) -> Activity:
    """The first activity that the link opens, or a ValueError. `own` is the teacher's uploaded lesson."""
    match kind_at(link):
        case Prediction.kind:
            if not (lesson := lesson_at(link, own)):
                raise ValueError(why_missing(link["lesson"]))
            source = lesson.source if link["lesson"] == UPLOADED else ""
            return Prediction(query_of(link_to(link["lesson"], lesson)), lesson.title, lesson, source=source)
        case ClassHunt.kind:
            hunt = read_strictly(read_hunt, {name: link[name] for name in link.keys() & _HUNT_FIELDS})
            return ClassHunt(query_of(hunt.link), f"Hunt: {LEVELS[hunt.level].title.lower()}", hunt)
        case Invention.kind:
            return _read_invention(link)
    raise ValueError("This link opens no lesson, hunt or rule.")


def _read_rule_run(fields: Fields) -> Scenario:
    return read_scenario(fields, [Rule.id], Rule.id)


def shared_rule_fields(link: Mapping[str, str]) -> dict[str, str]:
    """The fields of an Invent link that all rules in a race share, such as the place and the sizes."""
    return {name: text for name, text in link.items() if name in (*_SHARED_RULE_FIELDS, CHANGES)}


def _read_invention(link: Mapping[str, str]) -> Invention:
    """Build the activity from the link's shared fields. The rule and the seed start at their defaults.

    Of the link's mid-run changes, only the shifts of the landscape are kept.
    """
    world = shared_rule_fields(link)
    scenario = read_strictly(_read_rule_run, world)
    world[CHANGES] = ";".join(f"{when}:shift={as_text(to)}" for when, to in scenario.changes.shifts.items())
    fields = Fields(world)
    _read_rule_run(fields)
    scene = LessonScene(fields.values, tuple(Rule.parameters()))
    return Invention(
        query_of(shared_rule_fields(fields.spelled_out())), f"Invent a swarm: {scenario.place.build().name}", scene
    )
