"""A lesson's link holds its id and its few controls. Every other field of the run is the lesson's own."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from swarm.core.fields import Fields
from swarm.core.parameters import Parameter
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, link_to
from swarm.scenario.comparison import Subject
from swarm.scenario.settings import Form, Settings


@dataclass(frozen=True, kw_only=True)
class LessonForm(Form[Subject]):
    id: str
    lesson: Lesson
    is_answer: bool

    def controls_in(self, settings: Settings[Any]) -> dict[str, str]:
        """The current values of the lesson's controls, as link fields."""
        return {name: text for name, text in settings.link.items() if name in self.lesson.scene.controls}


def lesson_key(id: str, lesson: Lesson) -> str:
    """The name under which a lesson's progress is stored. An edited upload gets a new name."""
    return f"lesson-{id}-{lesson.digest}" if id == UPLOADED else f"lesson-{id}"


def take_naming_fields(fields: Fields, naming: Mapping[str, str]) -> None:
    """Set the link fields that identify a form, such as `lesson`, to the values in `naming`, without validation."""
    for name, text in naming.items():
        fields.take(name, text, str)
        fields.values[name] = text


def lesson_form(id: str, lesson: Lesson, *, is_answer: bool) -> LessonForm:
    """Build a lesson's form. A hand-in's form (`is_answer`) adds the predicted choice, and offers no controls."""

    def read(fields: Fields) -> Subject:
        take_naming_fields(fields, link_to(id, lesson))
        if is_answer:
            fields.take_parameter(Parameter(ANSWER, 0, whole=True, low=0, high=len(lesson.choices)))
        return lesson.scene.read(fields)

    return LessonForm(
        name=lesson_key(id, lesson) + ("-answer" if is_answer else ""),
        read=read,
        offered=() if is_answer else lesson.scene.controls,
        fixed=lesson.scene.opening,
        id=id,
        lesson=lesson,
        is_answer=is_answer,
    )
