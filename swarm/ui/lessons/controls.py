"""The few controls that a lesson offers."""

from typing import Any

import streamlit as st

from swarm.core.fields import Fields, as_text
from swarm.lessons.scene import Scene
from swarm.scenario.comparison import BUDGET, Subject
from swarm.scenario.run import ITERATIONS, POPULATION, SEED
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import number_pair, whole_number

_COUNTS = {SEED.name: (SEED, 1)} | {p.name: (p, 10) for p in (POPULATION, ITERATIONS, BUDGET)}


class LessonSettings(Settings[Any]):
    """The link holds the lesson's id and its controls. Every other field is the lesson's own, and is hidden."""

    def __init__(self, key: str, id: str, scene: Scene) -> None:
        def read(fields: Fields) -> Subject:
            fields.take("lesson", id, lambda _: id)
            return scene.read(fields)

        self.scene = scene
        super().__init__(key, read)

    def hides(self, name: str) -> bool:
        return name not in self.scene.controls or super().hides(name)

    def offers(self, name: str) -> bool:
        return name in self.scene.controls

    def run_fields(self) -> dict[str, str]:
        given = {**self.scene.opening, **{name: value for name, value in self.chosen.items() if self.offers(name)}}
        return {name: as_text(value) for name, value in given.items() if value is not None}


def lesson_controls(settings: LessonSettings) -> None:
    """Those that are no option of a method: the player has the sliders."""
    with st.container(key="lesson-controls", gap="xsmall"):
        for name in settings.scene.controls:
            if name == "shift":
                number_pair(settings, name, ("Shift in x", "Shift in y"), "Moves the optimum. Or drag it.", 0.5)
            elif name in _COUNTS:
                whole_number(settings, *_COUNTS[name])
