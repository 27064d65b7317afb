"""Messages to phones and teachers, and the record from which a class is restored. See `assets/classroom/types.js`."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

from swarm.classroom.activities import Activity, ClassChallenge, Json, Prediction, Status, activity_at
from swarm.classroom.register import code_of
from swarm.classroom.rounds import MAX_BYTES, MAX_ROUNDS, MAX_STUDENTS, Answer, Classroom, Round
from swarm.lessons.files import read_lesson
from swarm.scenario.links import parse_own_query

_SERIAL_LIMIT = 2**53  # JavaScript's integers are exact only below this


def for_phone(classroom: Classroom, student: str) -> Json:
    """The message for one student's phone. It holds the whole state, so a late or waking phone needs no history."""
    message: Json = {"code": classroom.code, "life": classroom.life, "round": None}
    if not (current := classroom.current):
        return message
    activity, own = current.activity, current.answers.get(student, Answer(0, ""))
    about = {"id": current.id, "kind": activity.kind, "title": activity.title, "status": current.status}
    progress = {"number": len(classroom.rounds_at(activity.link)), "task": activity.for_phone(own.text, current.status)}
    return message | {"round": about | progress | own._asdict()}


def for_teacher(classroom: Classroom, sent: Mapping[str, Mapping[str, Answer]], students_sent: int = 0) -> Json:
    """The message for the teacher's browser: the state of the class, and what its stored copy still lacks.

    `sent` has the answers that this browser already holds, by round. It also knows the first `students_sent` students.
    """
    current = classroom.current
    return {
        "code": classroom.code,
        "stamp": classroom.stamp,
        "used": classroom.used,
        "joined": len(classroom.students),
        "students": list(classroom.students)[students_sent:],
        "answered": current.finished if current else 0,
        "answered_earlier": {each.id: each.finished for each in classroom.rounds[:-1]},
        "title": current.activity.title if current else "",
        "steps": current.steps if current else (),
        "rounds": [
            _round_changes(each, sent[each.id]) if each.id in sent else _round_record(each) for each in classroom.rounds
        ],
    }


def _round_record(round_: Round) -> Json:
    """A round's activity, status and answers, as the teacher's browser stores them."""
    about = {"kind": round_.activity.kind, "link": round_.activity.link, "source": round_.activity.source}
    return {"id": round_.id} | about | {"status": round_.status, "answers": round_.answers}


def _round_changes(round_: Round, sent: Mapping[str, Answer]) -> Json:
    """A round's status, and the answers that differ from those `sent`.

    A hunt's answer grows by a try at a time, so only the text that was appended to it is included.
    """
    changes: Json = {"id": round_.id, "status": round_.status}
    for student, answer in round_.answers.items():
        if (before := sent.get(student)) == answer:
            continue
        if before and answer.text.startswith(before.text):
            changes.setdefault("grown", {})[student] = Answer(answer.serial, answer.text.removeprefix(before.text))
        else:
            changes.setdefault("answers", {})[student] = answer
    return changes


def checked_id(given: object) -> str:
    """Return a teacher's key, a student's id or a round's id if it is well formed, or raise a ValueError."""
    if not (isinstance(given, str) and re.fullmatch("[0-9a-f]{16,32}", given)):
        raise ValueError("An id must be 16 to 32 hexadecimal digits.")
    return given


def read_answer(serial: object, text: object) -> Answer:
    """Validate the types and the serial number of an answer from a browser, or raise a ValueError."""
    if not (type(serial) is int and 0 < serial < _SERIAL_LIMIT and isinstance(text, str)):
        raise ValueError("An answer must be a text, with a whole serial number.")
    return Answer(serial, text)


def read_activity(link: str, source: str) -> Activity:
    """The activity that the query `link` opens. `source` is the text of an uploaded lesson, or empty."""
    return activity_at(parse_own_query(link), read_lesson(source.encode(), stored=True) if source else None)


def restore_classroom(record: Mapping[str, Any], now: float) -> Classroom:
    """Rebuild a class from the record that its teacher's browser stored.

    Every answer is validated again. A damaged round is dropped, and the others are kept.
    """
    key, used, given = checked_id(record.get("key")), record.get("used"), record.get("rounds")
    rounds: list[Round] = []
    for each in given[-MAX_ROUNDS:] if isinstance(given, list) else ():
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            rounds.append(_restore_round(each))
    if sum(each.size for each in rounds) > MAX_BYTES:
        raise ValueError(f"A class may hold {MAX_BYTES / 1e6:g} MB.")
    last_step = used if isinstance(used, float | int) and 0 < used < now else now
    return Classroom(key, code_of(key), last_step, tuple(rounds), _restore_students(record.get("students")))


def _restore_students(given: object) -> dict[str, int]:
    """Number the stored students in their order. There are none if the list is damaged, or the record has no list."""
    with suppress(ValueError):
        if isinstance(given, list):
            ids = dict.fromkeys(map(checked_id, given[:MAX_STUDENTS]))
            return {student: number for number, student in enumerate(ids, 1)}
    return {}


def _restore_round(record: Mapping[str, Any]) -> Round:
    """Rebuild one round from its stored record, validating every answer."""
    activity = read_activity(record["link"], record["source"])
    if record["kind"] == ClassChallenge.kind and isinstance(activity, Prediction):
        activity = activity.challenge
    checked = lru_cache(maxsize=None)(activity.checked)
    answers = {checked_id(id): read_answer(serial, checked(text)) for id, (serial, text) in record["answers"].items()}
    return Round(activity, Status(record["status"]), checked_id(record["id"]), answers)
