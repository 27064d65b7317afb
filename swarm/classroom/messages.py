"""What phones and teachers are told, and the record from which a class is restored: see `assets/classroom/types.js`."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

from swarm.classroom.activities import Activity, ClassChallenge, Json, Prediction, Status, activity_at
from swarm.classroom.register import code_of
from swarm.classroom.rounds import MOST_BYTES, MOST_ROUNDS, Answer, Classroom, Round
from swarm.lessons.files import read_lesson
from swarm.scenario.links import fields_in

_LAST_SERIAL = 2**53  # as far as a browser counts


def for_phone(classroom: Classroom, student: str) -> Json:
    """The whole state, so that a phone that is late or has slept needs no history."""
    news: Json = {"code": classroom.code, "life": classroom.life, "round": None}
    if not (present := classroom.present):
        return news
    activity, own = present.activity, present.answers.get(student, Answer(0, ""))
    about = {"id": present.id, "kind": activity.kind, "title": activity.title, "status": present.status}
    about_it = {"number": len(classroom.rounds_at(activity.link)), "task": activity.for_phone(own.text, present.status)}
    return news | {"round": about | about_it | own._asdict()}


def for_teacher(classroom: Classroom, sent: Mapping[str, int]) -> Json:
    """`sent` has the revision of each round that this browser holds already."""
    present = classroom.present
    return {
        "code": classroom.code,
        "stamp": classroom.stamp,
        "used": classroom.used,
        "joined": len(classroom.students),
        "answered": present.finished if present else 0,
        "title": present.activity.title if present else "",
        "steps": present.steps if present else (),
        "rounds": [
            {"id": each.id} | ({} if sent.get(each.id) == each.revision else _record(each)) for each in classroom.rounds
        ],
    }


def _record(kept: Round) -> Json:
    about = {"kind": kept.activity.kind, "link": kept.activity.link, "source": kept.activity.source}
    return about | {"status": kept.status, "answers": kept.answers}


def checked_id(given: object) -> str:
    """A key, a student's id or a round's."""
    if not (isinstance(given, str) and re.fullmatch("[0-9a-f]{16,32}", given)):
        raise ValueError("An id must be 16 to 32 hexadecimal digits.")
    return given


def read_answer(serial: object, text: object) -> Answer:
    if not (type(serial) is int and 0 < serial < _LAST_SERIAL and isinstance(text, str)):
        raise ValueError("An answer must be a text, with a whole serial number.")
    return Answer(serial, text)


def read_activity(link: str, source: str) -> Activity:
    return activity_at(fields_in(link), read_lesson(source.encode()) if source else None)


def restored(record: Mapping[str, Any], now: float) -> Classroom:
    """Every answer is judged afresh. A round that is damaged costs only itself."""
    key, used, given = checked_id(record.get("key")), record.get("used"), record.get("rounds")
    rounds: list[Round] = []
    for each in given[-MOST_ROUNDS:] if isinstance(given, list) else ():
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            rounds.append(_round(each))
    if sum(each.size for each in rounds) > MOST_BYTES:
        raise ValueError(f"A class may hold {MOST_BYTES / 1e6:g} MB.")
    return Classroom(
        key, code_of(key), used if isinstance(used, float | int) and 0 < used < now else now, tuple(rounds)
    )


def _round(record: Mapping[str, Any]) -> Round:
    activity = read_activity(record["link"], record["source"])
    if record["kind"] == ClassChallenge.kind and isinstance(activity, Prediction):
        activity = activity.challenge
    checked = lru_cache(maxsize=None)(activity.checked)
    answers = {checked_id(id): read_answer(serial, checked(text)) for id, (serial, text) in record["answers"].items()}
    return Round(activity, Status(record["status"]), checked_id(record["id"]), answers)
