"""How far the visitor has come in a lesson, as their browser stores it."""

from dataclasses import dataclass, field

from swarm.core.fields import Fields
from swarm.lessons.lesson import Lesson

STEPS = ("Predict", "Watch", "Why", "Challenge")
PREDICT, WATCH, WHY, CHALLENGE = range(len(STEPS))

_MAX_VALUE_LENGTH = 2000


@dataclass(frozen=True)
class Progress:
    step: int = PREDICT
    prediction: int = 0  # the index of the chosen answer; meaningless until the first step is over
    solved: bool = False
    # The controls as link fields: `arrival` has their values when the lesson was opened, and `values` the current ones.
    arrival: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    challenge_seen: bool = False

    @property
    def resets_for_challenge(self) -> bool:
        """Whether going on to the challenge resets the controls. It does only once, so that no attempt is lost."""
        return self.step == WHY and not (self.challenge_seen or self.solved)


def read_progress(entry: object, lesson: Lesson) -> Progress | None:
    """Validate an entry from the browser's storage. Return None if it is damaged, or does not fit the lesson."""
    if not isinstance(entry, dict):
        return None
    step, prediction = entry.get("step"), entry.get("prediction")
    if type(step) is not int or type(prediction) is not int:
        return None
    if not (WATCH <= step <= CHALLENGE and 0 <= prediction < len(lesson.choices)):
        return None
    arrival, values = (_valid_controls(entry.get(name), lesson) for name in ("arrival", "values"))
    challenge_seen = step == CHALLENGE or entry.get("challenge_seen") is True
    return Progress(step, prediction, entry.get("solved") is True, arrival, values, challenge_seen)


def _valid_controls(given: object, lesson: Lesson) -> dict[str, str]:
    """The stored values of the lesson's controls, or an empty dict if any of them is invalid."""
    if not isinstance(given, dict):
        return {}
    texts = {name: given[name] for name in lesson.scene.controls if name in given}
    if not all(
        isinstance(text, str) and text.isprintable() and len(text) <= _MAX_VALUE_LENGTH for text in texts.values()
    ):
        return {}
    fields = Fields(texts)
    lesson.scene.read(fields)
    return {} if fields.problems else texts
