"""One class: its rounds, who has answered what, and the steps that its teacher can take."""

import json
from dataclasses import dataclass, field
from secrets import token_hex
from typing import NamedTuple

from swarm.classroom.activities import Activity, ClassChallenge, ClassHunt, Prediction, Status

MOST_STUDENTS = 1000
MOST_ROUNDS = 30
MOST_BYTES = 1_500_000  # of a class, which must fit into one message and into a browser's storage
_BYTES_BESIDE_AN_ANSWER = 50  # its student's id and its serial


class Answer(NamedTuple):
    serial: int  # a phone's later answers have higher ones
    text: str


@dataclass
class Round:
    activity: Activity
    status: Status = Status.OPEN
    id: str = field(default_factory=lambda: token_hex(8))
    answers: dict[str, Answer] = field(default_factory=dict)  # by student
    revision: int = 0

    def __post_init__(self) -> None:
        self.size = len(self.activity.link) + len(json.dumps(self.activity.source))
        self.size += sum(_BYTES_BESIDE_AN_ANSWER + len(each.text) for each in self.answers.values())

    @property
    def finished(self) -> int:
        return sum(self.activity.is_finished(each.text) for each in self.answers.values())

    @property
    def steps(self) -> tuple[str, ...]:
        """Those that can follow. The last is the usual one."""
        if self.status == Status.OPEN:
            return ("show",)
        if isinstance(self.activity, Prediction):
            return {Status.SHOWN: ("again", "play"), Status.PLAYING: ("explain",)}.get(self.status, ("challenge",))
        return () if isinstance(self.activity, ClassHunt) else ("reopen",)  # a hunt's terrain is known by now

    def take(self, student: str, answer: Answer) -> None:
        """An answer that is no newer than the one in hand changes nothing, so a phone may send it again."""
        earlier = self.answers.get(student, Answer(0, ""))
        if answer.serial <= earlier.serial:
            return
        if self.status != Status.OPEN:
            raise ValueError("This round has closed.")
        text = self.activity.checked(answer.text, earlier.text)
        size = self.size + len(text) - len(earlier.text) + _BYTES_BESIDE_AN_ANSWER * (student not in self.answers)
        if size > MOST_BYTES:
            raise ValueError(f"This round is full: a class may hold {MOST_BYTES / 1e6:g} MB of answers.")
        self.answers[student], self.size = Answer(answer.serial, text), size
        self.revision += 1


_LEADS_TO = {"show": Status.SHOWN, "play": Status.PLAYING, "explain": Status.EXPLAINED, "reopen": Status.OPEN}


@dataclass(eq=False)
class Classroom:
    key: str
    code: str
    used: float  # when its teacher last steered it, in seconds since 1970
    rounds: tuple[Round, ...] = ()  # the last is the present one
    life: str = field(default_factory=lambda: token_hex(4))  # differs once it has been restored
    steered: int = 0

    def __post_init__(self) -> None:
        self.students: dict[str, int] = {}  # each one's number, in the order of arrival
        for student in (student for each in self.rounds for student in each.answers):
            self.join(student)

    @property
    def stamp(self) -> str:
        """Differs after each of the teacher's steps."""
        return f"{self.life}-{self.steered}"

    @property
    def present(self) -> Round | None:
        return next(reversed(self.rounds), None)

    def rounds_at(self, link: str) -> tuple[Round, ...]:
        return tuple(each for each in self.rounds if each.activity.link == link)

    def join(self, student: str) -> None:
        if student not in self.students and len(self.students) >= MOST_STUDENTS:
            raise ValueError(f"This class is full: it may have {MOST_STUDENTS:,} students.")
        self.students.setdefault(student, len(self.students) + 1)

    def take(self, student: str, round_id: str, answer: Answer) -> None:
        if not (present := self.present) or present.id != round_id:
            raise ValueError("This round has closed.")
        present.take(student, answer)
        self._forget_the_oldest()

    def open(self, activity: Activity) -> None:
        """One that the class has been on goes on where it was left."""
        if self.present and self.present.activity.link == activity.link:
            return
        rounds = self.rounds_at(activity.link) or (Round(activity),)
        if rounds[-1].size > MOST_BYTES:
            raise ValueError(f"This lesson's file is too large for a class, which may hold {MOST_BYTES / 1e6:g} MB.")
        self._go_on_with(rounds)

    def steer(self, step: str, stamp: str) -> None:
        """A step that was meant for an earlier state changes nothing, whether from a second tab or a second press."""
        if stamp != self.stamp or not (present := self.present) or step not in (*present.steps, "afresh"):
            return
        rounds, activity = self.rounds_at(present.activity.link), present.activity
        if step in _LEADS_TO:
            present.status = _LEADS_TO[step]
            present.revision += 1
        elif step == "again":
            rounds += (Round(activity),)
        elif step == "challenge" and isinstance(activity, Prediction):
            rounds += (Round(activity.challenge),)
        else:
            rounds = (Round(activity.prediction if isinstance(activity, ClassChallenge) else activity),)
        self._go_on_with(rounds)

    def _go_on_with(self, rounds: tuple[Round, ...]) -> None:
        self.rounds = (*(each for each in self.rounds if each.activity.link != rounds[0].activity.link), *rounds)
        self.steered += 1
        self._forget_the_oldest()

    def _forget_the_oldest(self) -> None:
        while len(self.rounds) > MOST_ROUNDS or sum(each.size for each in self.rounds) > MOST_BYTES:
            self.rounds = self.rounds[1:]
