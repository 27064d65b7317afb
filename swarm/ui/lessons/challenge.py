"""A challenge's scoreboard: what was measured, against what is needed."""

from math import isfinite

import streamlit as st

from swarm.lessons.challenge import Attempt, Reading
from swarm.lessons.scene import work_in
from swarm.studies.outcomes import MEASURES, outcomes_of
from swarm.ui.charts.scales import figure
from swarm.ui.shell.notices import notice
from swarm.ui.studies.running import over_limit, run_study

_QUICK_WORK = 10_000  # such a run is over before a worker process could start


def readings_of(attempt: Attempt) -> list[Reading]:
    """None at all, and a notice, if they would take too long."""
    if attempt.challenge.seeds == 1 and work_in(attempt.setup) <= _QUICK_WORK:
        return attempt.readings(outcomes_of(attempt.scenarios()))
    if problem := over_limit(attempt):
        notice(f"The challenge cannot be checked. {problem} It needs fewer seeds, agents or iterations.")
        return []
    return attempt.readings(run_study(attempt))


def scoreboard(attempt: Attempt, *, handed_in: bool = False) -> bool:
    """Whether the challenge is met."""
    seeds, first = attempt.challenge.seeds, attempt.setup.seed
    if not (readings := readings_of(attempt)):
        return False
    solved = all(reading.met for reading in readings)
    whose, heading, unmet = ("their", "Theirs", "Not met.") if handed_in else ("your", "Yours", "Not yet.")
    basis = f"over seeds {first} to {first + seeds - 1}" if seeds > 1 else f"at the end of {whose} run"
    st.html(
        f'<div class="lesson-card score {"good" if solved else ""}" role="status">'
        f"<p><strong>{'Challenge met!' if solved else unmet}</strong> <span>Measured {basis}:</span></p><table>"
        f'<tr><th scope="col">Measure</th><th scope="col">{heading}</th><th scope="col">Needed</th></tr>'
        f"{''.join(_row(reading, attempt) for reading in readings)}</table></div>"
    )
    return solved


def reading_in_words(reading: Reading, value: float | None = None) -> str:
    """Its own value, or another of its measure."""
    value = reading.value if value is None else value
    return f"{value:.0%}" if MEASURES[reading.goal.measure].is_rate else figure(value)


def goal_in_words(reading: Reading, attempt: Attempt) -> tuple[str, str]:
    """What is measured, and what is needed."""
    goal, measure = reading.goal, MEASURES[reading.goal.measure]
    label = measure.label
    if goal.measure == "error":
        label = "Error" if attempt.setup.place.has_optimum else "Best value"
    if attempt.challenge.seeds > 1 and not measure.is_rate:
        label = f"Median {label.lower()}"
    if goal.panel:
        label = f"{goal.panel.upper()} · {label}"
    bounds = {"at least": goal.at_least, "at most": goal.at_most}
    needed = (f"{words} {reading_in_words(reading, bound)}" for words, bound in bounds.items() if isfinite(bound))
    return label, " and ".join(needed)


def marked(reading: Reading) -> str:
    mark = f'<span role="img" aria-label="{"met" if reading.met else "not met"}">{"✓" if reading.met else "✖"}</span>'
    return f"{mark} {reading_in_words(reading)}"


def _row(reading: Reading, attempt: Attempt) -> str:
    label, needed = goal_in_words(reading, attempt)
    return f'<tr><th scope="row">{label}</th><td>{marked(reading)}</td><td>{needed}</td></tr>'
