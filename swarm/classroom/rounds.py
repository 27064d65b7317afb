"""One class: its rounds, who has answered what, and the steps that its teacher can take."""

import json
from dataclasses import dataclass, field
from secrets import token_hex
from typing import NamedTuple

from swarm.classroom.activities import Activity, ClassChallenge, ClassHunt, Prediction, Status
from swarm.lessons.lesson import Lesson

MAX_STUDENTS = 1000
MAX_ROUNDS = 30
MAX_BYTES = 1_500_000  # of a class, which must fit into one message and into a browser's storage
_ANSWER_OVERHEAD_BYTES = 50  # its student's id and its serial
_OUTDATED = "Nothing was changed, because the class had moved on from the round that this screen showed."


class Answer(NamedTuple):
    serial: int  # rises with each answer that a phone sends
    text: str


@dataclass
class Round:
    activity: Activity
    status: Status = Status.OPEN
    id: str = field(default_factory=lambda: token_hex(8))
    answers: dict[str, Answer] = field(default_factory=dict)  # by student

    def __post_init__(self) -> None:
        self.size = len(self.activity.link) + len(json.dumps(self.activity.source))
        self.size += sum(_ANSWER_OVERHEAD_BYTES + len(each.text) for each in self.answers.values())

    @property
    def finished(self) -> int:
        """How many students have sent a complete answer."""
        return sum(self.activity.is_finished(each.text) for each in self.answers.values())

    @property
    def steps(self) -> tuple[str, ...]:
        """The names of the steps that the teacher can take next. The last is the usual one."""
        if self.status == Status.OPEN:
            return ("show",)
        if isinstance(self.activity, Prediction):
            return {Status.SHOWN: ("again", "play"), Status.PLAYING: ("explain",)}.get(self.status, ("challenge",))
        return () if isinstance(self.activity, ClassHunt) else ("reopen",)  # a hunt's terrain has been revealed

    def take(self, student: str, answer: Answer) -> None:
        """Validate and store a student's answer. Raise a ValueError if it is invalid, or the round is closed or full.

        An answer that is no newer than the stored one changes nothing, so a phone may send it again.
        """
        earlier = self.answers.get(student, Answer(0, ""))
        if answer.serial <= earlier.serial:
            return
        if self.status != Status.OPEN:
            raise ValueError("This round has closed.")
        text = self.activity.checked(answer.text, earlier.text)
        size = self.size + len(text) - len(earlier.text) + _ANSWER_OVERHEAD_BYTES * (student not in self.answers)
        if size > MAX_BYTES:
            raise ValueError(f"This round is full: a class may hold {MAX_BYTES / 1e6:g} MB of answers.")
        self.answers[student], self.size = Answer(answer.serial, text), size


_STATUS_AFTER_STEP = {"show": Status.SHOWN, "play": Status.PLAYING, "explain": Status.EXPLAINED, "reopen": Status.OPEN}


@dataclass(eq=False)
class Classroom:
    key: str  # the teacher's secret
    code: str  # what students type to join
    used: float  # when its teacher last acted, in seconds since 1970
    rounds: tuple[Round, ...] = ()  # the last is the current one
    students: dict[str, int] = field(default_factory=dict)  # each one's number, in the order of arrival
    life: str = field(default_factory=lambda: token_hex(4))  # a random id, new whenever the class is restored
    step_count: int = 0  # how often the teacher has opened an activity or taken a step

    def __post_init__(self) -> None:
        for student in (student for each in self.rounds for student in each.answers):
            self.join(student)

    @property
    def stamp(self) -> str:
        """A token for the class's state, which changes with each of the teacher's steps."""
        return f"{self.life}-{self.step_count}"

    @property
    def current(self) -> Round | None:
        """The current round, or None if no activity has been opened."""
        return next(reversed(self.rounds), None)

    def rounds_at(self, link: str) -> tuple[Round, ...]:
        """The rounds of the activities that this link opens, oldest first."""
        return tuple(each for each in self.rounds if each.activity.link == link)

    def uploaded_lesson(self, digest: str) -> Lesson | None:
        """The uploaded lesson with this digest, if one of the rounds asks it."""
        asked = (each.activity for each in self.rounds if each.activity.source)
        lessons = (each.lesson for each in asked if isinstance(each, Prediction | ClassChallenge))
        return next((lesson for lesson in lessons if lesson.digest == digest), None)

    def join(self, student: str) -> None:
        if student not in self.students and len(self.students) >= MAX_STUDENTS:
            raise ValueError(f"This class is full: it may have {MAX_STUDENTS:,} students.")
        self.students.setdefault(student, len(self.students) + 1)

    def take(self, student: str, round_id: str, answer: Answer) -> None:
        """Store a student's answer in the current round, or raise a ValueError if `round_id` names another."""
        if not (current := self.current) or current.id != round_id:
            raise ValueError("This round has closed.")
        current.take(student, answer)
        self._drop_rounds_over_limit()

    def open(self, activity: Activity) -> None:
        """Make this the current activity. One that the class has had before resumes where it was left."""
        if self.current and self.current.activity.link == activity.link:
            return
        rounds = self.rounds_at(activity.link) or (Round(activity),)
        if rounds[-1].size > MAX_BYTES:
            raise ValueError(f"This lesson's file is too large for a class, which may hold {MAX_BYTES / 1e6:g} MB.")
        self._make_current(rounds)

    def check_current(self, round_id: str) -> None:
        """Raise a ValueError unless a teacher's command names the current round. An empty id names the lack of one."""
        if round_id != (self.current.id if self.current else ""):
            raise ValueError(_OUTDATED)

    def steer(self, step: str, round_id: str) -> None:
        """Take one of the teacher's steps in the named round: change its status, or add a round after it.

        Raise a ValueError if that round is not the current one, or does not offer the step. A second press that asks
        for the status that the round has already is ignored.
        """
        self.check_current(round_id)
        current = self.current
        if current and current.status == _STATUS_AFTER_STEP.get(step):
            return
        if not current or step not in current.steps:
            raise ValueError("Nothing was changed, because this round does not offer that step now.")
        rounds, activity = self.rounds_at(current.activity.link), current.activity
        if step in _STATUS_AFTER_STEP:
            current.status = _STATUS_AFTER_STEP[step]
        elif step == "challenge" and isinstance(activity, Prediction):
            rounds += (Round(activity.challenge),)
        else:
            rounds += (Round(activity),)
        self._make_current(rounds)

    def clear(self, round_id: str) -> None:
        """Replace an activity's rounds with one empty round. The class stays on the activity that it is on.

        Raise a ValueError unless `round_id` names that activity's latest round.
        """
        named = next((each for each in self.rounds if each.id == round_id), None)
        if not named or named is not self.rounds_at(named.activity.link)[-1]:
            raise ValueError(_OUTDATED)
        activity = named.activity
        fresh = Round(activity.prediction if isinstance(activity, ClassChallenge) else activity)
        kept = (each for each in self.rounds if each is named or each.activity.link != activity.link)
        self.rounds = tuple(fresh if each is named else each for each in kept)
        self.step_count += 1

    def _make_current(self, rounds: tuple[Round, ...]) -> None:
        """Put these rounds last, in place of all earlier rounds with the same link, and count a teacher's step."""
        self.rounds = (*(each for each in self.rounds if each.activity.link != rounds[0].activity.link), *rounds)
        self.step_count += 1
        self._drop_rounds_over_limit()

    def _drop_rounds_over_limit(self) -> None:
        """Forget the oldest rounds, until both their number and their bytes are within the limits."""
        while len(self.rounds) > MAX_ROUNDS or sum(each.size for each in self.rounds) > MAX_BYTES:
            self.rounds = self.rounds[1:]
