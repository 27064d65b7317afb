"""How far the visitor has come in each lesson, in this session and in earlier ones."""

from dataclasses import asdict, dataclass, field

import streamlit as st

from swarm.core.fields import Fields
from swarm.lessons.lesson import Lesson
from swarm.ui.lessons.storage import storage

STEPS = ("Predict", "Watch", "Why", "Challenge")
PREDICT, WATCH, WHY, CHALLENGE = range(len(STEPS))

_ALL = "lesson-progress"
_RESUMING = "lesson-resuming"
_LONGEST_VALUE = 2000


@dataclass
class Progress:
    step: int = PREDICT
    prediction: int = 0  # counts once the first step is over
    solved: bool = False
    # The controls, as link fields: in the link that opened the lesson, and now.
    arrival: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)


def read_progress(entry: object, lesson: Lesson) -> Progress | None:
    """None for an entry that is damaged, or does not fit the lesson."""
    if not isinstance(entry, dict):
        return None
    step, prediction = entry.get("step"), entry.get("prediction")
    if type(step) is not int or type(prediction) is not int:
        return None
    if not (WATCH <= step <= CHALLENGE and 0 <= prediction < len(lesson.choices)):
        return None
    arrival, values = (_controls_in(entry.get(name), lesson) for name in ("arrival", "values"))
    return Progress(step, prediction, entry.get("solved") is True, arrival, values)


def _controls_in(given: object, lesson: Lesson) -> dict[str, str]:
    if not isinstance(given, dict):
        return {}
    texts = {name: given[name] for name in lesson.scene.controls if name in given}
    if not all(isinstance(text, str) and text.isascii() and len(text) <= _LONGEST_VALUE for text in texts.values()):
        return {}
    fields = Fields(texts)
    lesson.scene.read(fields)
    return {} if fields.problems else texts


def progress_in(key: str, lesson: Lesson) -> Progress:
    """What the visitor has done in this session comes before what is stored."""
    everything: dict[str, Progress] = st.session_state.setdefault(_ALL, {})
    progress = everything.setdefault(key, Progress())
    if progress.step == PREDICT and (stored := read_progress(storage().entries.get(key), lesson)):
        # A link with other values is a new task, such as a seed for each pair, and no reload.
        if progress.arrival not in ({}, stored.values) and st.session_state.get(_RESUMING) != key:
            stored.arrival = progress.arrival
        progress = everything[key] = stored
    return progress


def resume(key: str, lesson: Lesson) -> None:
    """Put the visitor's last values in a link that gives none. Call this before the link is read."""
    if not any(name in st.query_params for name in lesson.scene.controls):
        st.session_state[_RESUMING] = key
    progress = progress_in(key, lesson)
    # By the time the browser answers, the page has written the opening values in the link.
    if storage().loaded and st.session_state.pop(_RESUMING, None) == key:
        st.query_params.update(progress.values)


def save(key: str, progress: Progress, values: dict[str, str]) -> None:
    if progress.step != PREDICT:
        progress.values = values
        storage().write(key, asdict(progress))


def forget(key: str) -> None:
    st.session_state.get(_ALL, {}).pop(key, None)
    storage().write(key, None)


def forget_all() -> None:
    st.session_state.pop(_ALL, None)
    storage().clear()
