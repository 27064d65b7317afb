"""A challenge's scoreboard: what was measured, against what is needed."""

from math import isfinite

import streamlit as st

from swarm.lessons.challenge import Attempt, GoalResult
from swarm.lessons.scene import estimated_moves
from swarm.studies.outcomes import MEASURES, outcomes_of
from swarm.ui.charts.scales import format_number
from swarm.ui.shell.notices import notice
from swarm.ui.studies.running import run_study, time_limit_message

_MAX_MOVES_IN_PROCESS = 10_000  # such a run is over before a worker process could start


def check_attempt(attempt: Attempt) -> list[GoalResult]:
    """Run the attempt and measure each goal. If that would take too long, show a notice and return an empty list."""
    if attempt.challenge.seeds == 1 and estimated_moves(attempt.setup) <= _MAX_MOVES_IN_PROCESS:
        return attempt.readings(outcomes_of(attempt.scenarios()))
    if problem := time_limit_message(attempt):
        notice(f"The challenge cannot be checked. {problem} It needs fewer seeds, agents or iterations.")
        return []
    return attempt.readings(run_study(attempt))


def scoreboard(attempt: Attempt, *, handed_in: bool = False) -> bool:
    """Run the attempt, draw each goal's measured and needed values, and return whether the challenge is met."""
    seeds, first = attempt.challenge.seeds, attempt.setup.seed
    if not (readings := check_attempt(attempt)):
        return False
    solved = all(reading.met for reading in readings)
    whose, heading, unmet = ("their", "Theirs", "Not met.") if handed_in else ("your", "Yours", "Not yet.")
    basis = f"over seeds {first} to {first + seeds - 1}" if seeds > 1 else f"at the end of {whose} run"
    st.html(
        f'<div class="lesson-card score {"good" if solved else ""}" role="status">'
        f"<p><strong>{'Challenge met!' if solved else unmet}</strong> <span>Measured {basis}:</span></p><table>"
        f'<tr><th scope="col">Measure</th><th scope="col">{heading}</th><th scope="col">Needed</th></tr>'
        f"{''.join(_row_html(reading, attempt) for reading in readings)}</table></div>"
    )
    return solved


def format_measure(reading: GoalResult, value: float | None = None) -> str:
    """Format the measured value, or `value` if one is given, as a percentage for a rate and otherwise as a number."""
    value = reading.value if value is None else value
    return f"{value:.0%}" if MEASURES[reading.goal.measure].is_rate else format_number(value)


def goal_in_words(reading: GoalResult, attempt: Attempt) -> tuple[str, str]:
    """A goal's label and its bounds as text, such as ("Median error", "at most 0.1")."""
    goal, measure = reading.goal, MEASURES[reading.goal.measure]
    label = measure.label
    if goal.measure == "error":
        label = "Error" if attempt.setup.place.has_optimum else "Best value"
    if attempt.challenge.seeds > 1 and not measure.is_rate:
        label = f"Median {label.lower()}"
    if goal.panel:
        label = f"{goal.panel.upper()} · {label}"
    bounds = {"at least": goal.at_least, "at most": goal.at_most}
    needed = (f"{words} {format_measure(reading, bound)}" for words, bound in bounds.items() if isfinite(bound))
    return label, " and ".join(needed)


def result_html(result: GoalResult) -> str:
    """A tick or a cross for whether the goal is met, followed by the measured value."""
    mark = f'<span role="img" aria-label="{"met" if result.met else "not met"}">{"✓" if result.met else "✖"}</span>'
    return f"{mark} {format_measure(result)}"


def _row_html(reading: GoalResult, attempt: Attempt) -> str:
    label, needed = goal_in_words(reading, attempt)
    return f'<tr><th scope="row">{label}</th><td>{result_html(reading)}</td><td>{needed}</td></tr>'
