"""The forms of the teacher's screen and of the workbench, where a student works out an answer, for each activity."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from swarm.classroom.activities import ClassHunt, Experiment, Invention, kind_at
from swarm.classroom.register import CLASSES
from swarm.core.fields import Fields
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import FILE, lesson_at, link_to
from swarm.lessons.scene import LessonScene
from swarm.scenario.comparison import Subject
from swarm.scenario.settings import Form
from swarm.studies.hunt import read_hunt
from swarm.views.forms import FORMS
from swarm.views.lessons.forms import lesson_key, take_naming_fields


@dataclass(frozen=True, kw_only=True)
class WorkbenchForm(Form[Subject]):
    activity: Experiment


def _form_arguments(scene: LessonScene, naming: Mapping[str, str]) -> dict[str, Any]:
    """The keyword arguments for a `Form` that offers only the scene's controls.

    `naming` holds the link fields that identify the form.
    """

    def read(fields: Fields) -> Subject:
        take_naming_fields(fields, naming)
        return scene.read(fields)

    return {"read": read, "offered": scene.controls, "fixed": scene.opening}


def teacher_form(link: Mapping[str, str], own: Lesson | None) -> Form[Any] | None:
    """The form of the teacher's screen for the activity that the link opens, or None if it opens none.

    `own` is the teacher's uploaded lesson. A class may hold an earlier edit of it, which then gives the form.
    """
    if "lesson" in link and (lesson := lesson_at(link, CLASSES.uploaded_lesson(link.get(FILE, "")) or own)):
        return Form(
            f"class-{lesson_key(link['lesson'], lesson)}",
            **_form_arguments(lesson.scene, link_to(link["lesson"], lesson)),
        )
    forms: dict[str | None, Form[Any]] = {
        ClassHunt.kind: Form("class-hunt", read_hunt),
        Invention.kind: replace(FORMS["invent"], name="class-invent"),
    }
    return forms.get(kind_at(link))


def workbench_form(link: Mapping[str, str]) -> WorkbenchForm | None:
    """The form in which a student works out an answer to a challenge or to Invent.

    Return None unless the link names the current round of a class, and that round is of one of these kinds.
    """
    naming = {name: link.get(name, "") for name in ("code", "round")}
    current = CLASSES.current_round(*naming.values())
    if not current or not isinstance(activity := current.activity, Experiment):
        return None
    return WorkbenchForm(f"workbench-{current.id}", activity=activity, **_form_arguments(activity.scene, naming))
