"""How a link names a lesson."""

from collections.abc import Mapping

from swarm.core.checks import shown, suggestion
from swarm.lessons.files import shipped_lessons
from swarm.lessons.lesson import Lesson

UPLOADED = "uploaded"  # the id of the lesson that the visitor has uploaded
FILE = "file"  # the link field that holds the digest of an uploaded lesson
ANSWER = "answer"  # the link field that holds the predicted choice, and makes the link a hand-in
NAMING_FIELDS = frozenset({"lesson", FILE})


def link_to(id: str, lesson: Lesson) -> dict[str, str]:
    """The link fields that name a lesson: its id and, for an uploaded one, its digest."""
    return {"lesson": id} | ({FILE: lesson.digest} if id == UPLOADED else {})


def lesson_at(link: Mapping[str, str], own: Lesson | None) -> Lesson | None:
    """The lesson that a link names. `own` is the visitor's uploaded lesson.

    Return None if there is no such lesson, or if the link asks for a different uploaded file.
    """
    if link["lesson"] != UPLOADED:
        return shipped_lessons().get(link["lesson"])
    return own if own and link.get(FILE, own.digest) == own.digest else None


def why_missing(id: str) -> str:
    """The message for a visitor whose link names a lesson that is not available."""
    if id == UPLOADED:
        return "This link is to an uploaded lesson, and a link does not hold the file. Upload it below to go on."
    return f"There is no lesson {shown(id)}.{suggestion(id, shipped_lessons())}"
