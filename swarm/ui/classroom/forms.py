"""The fields of the teacher's screen and of a student's workbench. Both depend on the activity."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from swarm.classroom.activities import ClassHunt, Experiment, Invention, kind_at
from swarm.classroom.register import CLASSES
from swarm.core.fields import Fields
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import lesson_at, link_to
from swarm.lessons.scene import LessonScene
from swarm.scenario.comparison import Subject
from swarm.scenario.settings import Form
from swarm.studies.hunt import read_hunt
from swarm.ui.lessons.forms import key_of, take_as_they_are
from swarm.ui.visit.forms import FORMS


@dataclass(frozen=True, kw_only=True)
class WorkbenchForm(Form[Subject]):
    activity: Experiment


def _of_scene(scene: LessonScene, naming: Mapping[str, str]) -> dict[str, Any]:
    def read(fields: Fields) -> Subject:
        take_as_they_are(fields, naming)
        return scene.read(fields)

    return {"read": read, "offered": scene.controls, "fixed": scene.opening}


def teacher_form(link: Mapping[str, str], own: Lesson | None) -> Form[Any] | None:
    """None if the link opens no activity."""
    if "lesson" in link and (lesson := lesson_at(link, own)):
        return Form(
            f"class-{key_of(link['lesson'], lesson)}", **_of_scene(lesson.scene, link_to(link["lesson"], lesson))
        )
    forms: dict[str | None, Form[Any]] = {
        ClassHunt.kind: Form("class-hunt", read_hunt),
        Invention.kind: replace(FORMS["invent"], name="class-invent"),
    }
    return forms.get(kind_at(link))


def workbench_form(link: Mapping[str, str]) -> WorkbenchForm | None:
    """None unless the link names the present round of a class."""
    naming = {name: link.get(name, "") for name in ("code", "round")}
    present = CLASSES.present_round(*naming.values())
    if not present or not isinstance(activity := present.activity, Experiment):
        return None
    return WorkbenchForm(f"workbench-{present.id}", activity=activity, **_of_scene(activity.scene, naming))
