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
        return {name: text for name, text in settings.link.items() if name in self.lesson.scene.controls}


def key_of(id: str, lesson: Lesson) -> str:
    """Stored progress goes by this name. An edited file is another lesson."""
    return f"lesson-{id}-{lesson.digest}" if id == UPLOADED else f"lesson-{id}"


def take_as_they_are(fields: Fields, naming: Mapping[str, str]) -> None:
    """For the fields that say which form this is."""
    for name, text in naming.items():
        fields.take(name, text, str)
        fields.values[name] = text


def lesson_form(id: str, lesson: Lesson, *, is_answer: bool) -> LessonForm:
    """A handed-in answer also has the number of the predicted choice, and no control to alter anything with."""

    def read(fields: Fields) -> Subject:
        take_as_they_are(fields, link_to(id, lesson))
        if is_answer:
            fields.take_parameter(Parameter(ANSWER, 0, whole=True, low=0, high=len(lesson.choices)))
        return lesson.scene.read(fields)

    return LessonForm(
        name=key_of(id, lesson) + "-answer" * is_answer,
        read=read,
        offered=() if is_answer else lesson.scene.controls,
        fixed=lesson.scene.opening,
        id=id,
        lesson=lesson,
        is_answer=is_answer,
    )
