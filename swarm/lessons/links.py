"""How a link names a lesson."""

from collections.abc import Mapping

from swarm.core.checks import shown, suggestion
from swarm.lessons.files import shipped_lessons
from swarm.lessons.lesson import Lesson

UPLOADED = "uploaded"  # the id of the visitor's own lesson
FILE = "file"  # the link field that says which file that is
ANSWER = "answer"  # the link field that makes it a handed-in answer
NAMING_FIELDS = frozenset({"lesson", FILE})


def link_to(id: str, lesson: Lesson) -> dict[str, str]:
    return {"lesson": id} | ({FILE: lesson.digest} if id == UPLOADED else {})


def lesson_at(link: Mapping[str, str], own: Lesson | None) -> Lesson | None:
    """None if there is no such lesson, or the link asks for another file than the visitor's own."""
    if link["lesson"] != UPLOADED:
        return shipped_lessons().get(link["lesson"])
    return own if own and link.get(FILE, own.digest) == own.digest else None


def why_missing(id: str) -> str:
    if id == UPLOADED:
        return "This link is to an uploaded lesson, and a link does not hold the file. Upload it below to go on."
    return f"There is no lesson {shown(id)}.{suggestion(id, shipped_lessons())}"
