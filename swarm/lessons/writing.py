"""Write a lesson file whose scene is a given run, with stand-in texts for its author to replace."""

import re
from math import isfinite
from typing import Any

from swarm.core.fields import as_text
from swarm.core.parameters import CURVES
from swarm.lessons.files import VERSION, read_lesson
from swarm.lessons.scene import size_problem
from swarm.scenario.comparison import Comparison, Subject, runs_of
from swarm.scenario.run import CHANGES

_TEXTS = '''# A Swarm Lab lesson. Put your own words into it in any text editor, then upload it on the Lessons page.
version = {version}
title = "My lesson"
summary = "One line on what this lesson shows."
controls = {controls}  # the fields of [scene] that students may change

introduction = """
Say here what the students need to know before they predict.
"""
question = "What will happen in this run?"

watch = """
Say here what to look for while the run plays.
"""

explanation = """
Explain here what happened, and why.
"""

[[choice]]
text = "The right prediction"
feedback = "Say why it is right."
correct = true

[[choice]]
text = "A tempting wrong prediction"
feedback = "Say why it is wrong."

[challenge]
task = "Change the settings so that {who} ends with a better result."

[[goal]]
{goal}

# The same fields as in a link from Share.
[scene]
{scene}
'''


def lesson_file(subject: Subject, result: float, terrain: str = "full", curve: str = "") -> str:
    """The text of a valid lesson file, or a ValueError if this subject cannot be a lesson's scene.

    The challenge is to beat `result`: the first run's final error or, if no optimum is known, its best value.
    """
    if problem := size_problem(subject):
        raise ValueError(f"This comparison is too large: {problem}")
    runs = runs_of(subject)
    controls = [
        f"{panel}.{name}".lstrip(".")
        for panel, run in runs.items()
        for name, p in run.method.parameters().items()
        if p.prominent and name not in run.method.idle_options
    ]
    view = ({"terrain": terrain} if terrain != "full" else {}) | ({"curve": curve} if curve in CURVES else {})
    text = _TEXTS.format(
        version=VERSION,
        controls=_toml([*controls, "seed"]),
        who="panel A" if len(runs) > 1 else "the run",
        goal=_lines({"measure": "error"} | _bound(subject, result) | ({"panel": "a"} if len(runs) > 1 else {})),
        scene=_lines(_scene(subject) | view),
    )
    read_lesson(text.encode())
    return text


def _bound(subject: Subject, result: float) -> dict[str, float]:
    """A round bound that is somewhat better than the result."""
    sign, result = subject.place.build().sign, result if isfinite(result) else 0
    gain = result / 2 if subject.place.has_optimum else abs(result) / 100 or 0.01
    bound = max(-1e300, min(1e300, result - sign * gain))
    return {"at_most" if sign > 0 else "at_least": float(f"{bound:.3g}")}


def _scene(subject: Subject) -> dict[str, Any]:
    """Every field is given, so that a later change of defaults cannot alter the lesson."""
    place = subject.place
    fields: dict[str, Any] = {"landscape": place.landscape}
    if place.formula:
        fields |= {"formula": place.formula, "goal": place.goal}
    fields |= {"box": place.box, "shift": place.shift, "population": subject.population}
    fields |= {"iterations": subject.iterations, "seed": subject.seed}
    if isinstance(subject, Comparison):
        fields |= {"panels": len(subject.methods), "clock": subject.clock, "evaluations": subject.budget}
        fields |= {"repeats": subject.repeats, "tolerance": subject.tolerance, "measure": subject.measure}
    for panel, run in runs_of(subject).items():
        own = {"method": run.method.id, **run.method.options, CHANGES: str(run.changes) or None}
        fields |= {f"{panel}.{name}".lstrip("."): value for name, value in own.items() if value is not None}
    return fields


def _lines(fields: dict[str, Any]) -> str:
    return "\n".join(f"{name} = {_toml(value)}" for name, value in fields.items())


def _toml(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    if not isinstance(value, str):
        return as_text(value)
    # Control characters are written by number, since the reader would take \t or \n before a word for LaTeX.
    escaped = value.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", lambda found: f"\\u{ord(found[0]):04x}", escaped) + '"'
