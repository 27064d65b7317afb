"""How far the visitor has come in a lesson, as their browser stores it."""

from dataclasses import dataclass, field

from swarm.core.fields import Fields
from swarm.lessons.lesson import Lesson

STEPS = ("Predict", "Watch", "Why", "Challenge")
PREDICT, WATCH, WHY, CHALLENGE = range(len(STEPS))

_LONGEST_VALUE = 2000


@dataclass(frozen=True)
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
    if not all(isinstance(text, str) and text.isprintable() and len(text) <= _LONGEST_VALUE for text in texts.values()):
        return {}
    fields = Fields(texts)
    lesson.scene.read(fields)
    return {} if fields.problems else texts
