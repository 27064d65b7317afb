"""The few controls that a lesson offers."""

from typing import Any
from urllib.parse import urlencode

import streamlit as st

from swarm.core.fields import Fields, as_text
from swarm.core.parameters import Parameter
from swarm.lessons.lesson import Lesson
from swarm.scenario.comparison import BUDGET, Subject
from swarm.scenario.links import LINK_VERSION
from swarm.scenario.run import ITERATIONS, POPULATION, SEED
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import number_pair, whole_number

UPLOADED = "uploaded"  # the id of the visitor's own lesson
FILE = "file"  # the link field that says which file that is
ANSWER = "answer"  # the link field that makes it a handed-in answer

_COUNTS = {SEED.name: (SEED, 1)} | {p.name: (p, 10) for p in (POPULATION, ITERATIONS, BUDGET)}


class LessonSettings(Settings[Any]):
    """The link holds the lesson's id and its controls. Every other field is the lesson's own, and is hidden."""

    def __init__(self, key: str, id: str, lesson: Lesson) -> None:
        self.scene = lesson.scene
        self._names = {"lesson": id} | ({FILE: lesson.digest} if id == UPLOADED else {})
        super().__init__(key, self._read)
        self.terrain = self.terrain or lesson.terrain

    def _read(self, fields: Fields) -> Subject:
        for name, text in self._names.items():
            fields.take(name, text, str)
            fields.values[name] = text
        return self.scene.read(fields)

    @property
    def texts(self) -> dict[str, str]:
        """The controls as the link has them, so never a wrong value."""
        return {name: text for name, text in self._memory.written.items() if name in self.scene.controls}

    def answer_link(self, prediction: int) -> str:
        fields = {**self._names, ANSWER: prediction + 1, **self.texts, "v": LINK_VERSION}
        return f"{self.link.partition('?')[0]}?{urlencode(fields, safe=',:;=')}"

    def hides(self, name: str) -> bool:
        return name not in self.scene.controls or super().hides(name)

    def offers(self, name: str) -> bool:
        return name in self.scene.controls

    def run_fields(self) -> dict[str, str]:
        given = {**self.scene.opening, **{name: value for name, value in self.chosen.items() if self.offers(name)}}
        return {name: as_text(value) for name, value in given.items() if value is not None}


class AnswerSettings(LessonSettings):
    """A handed-in answer: the number of the predicted choice too, and no control to alter it with."""

    def __init__(self, key: str, id: str, lesson: Lesson) -> None:
        self._prediction = Parameter(ANSWER, 0, whole=True, low=0, high=len(lesson.choices))
        super().__init__(key, id, lesson)

    def _read(self, fields: Fields) -> Subject:
        setup = super()._read(fields)
        fields.take_parameter(self._prediction)
        return setup

    def hides(self, name: str) -> bool:
        return True


def lesson_controls(settings: LessonSettings) -> None:
    """Those that are no option of a method: the player has the sliders."""
    with st.container(key="lesson-controls", gap="xsmall"):
        for name in settings.scene.controls:
            if name == "shift":
                number_pair(settings, name, ("Shift in x", "Shift in y"), "Moves the optimum. Or drag it.")
            elif name in _COUNTS:
                whole_number(settings, *_COUNTS[name])
