"""A challenge's scoreboard: what was measured, against what is needed."""

from math import isfinite

import streamlit as st

from swarm.lessons.challenge import Attempt, Reading
from swarm.studies.outcomes import MEASURES, outcome_of
from swarm.ui.charts.scales import figure
from swarm.ui.studies.running import run_study


def readings_of(attempt: Attempt) -> list[Reading]:
    # A single run is over before a worker process could start.
    many = attempt.challenge.seeds > 1
    return attempt.readings(run_study(attempt) if many else [outcome_of(run) for run in attempt.scenarios()])


def scoreboard(attempt: Attempt) -> bool:
    """Whether the challenge is met."""
    seeds, first = attempt.challenge.seeds, attempt.setup.seed
    readings = readings_of(attempt)
    solved = all(reading.met for reading in readings)
    basis = f"over seeds {first} to {first + seeds - 1}" if seeds > 1 else "at the end of your run"
    st.html(
        f'<div class="lesson-card {"good" if solved else ""}" role="status">'
        f"<p><strong>{'Challenge met!' if solved else 'Not yet.'}</strong> Measured {basis}:</p><table>"
        '<tr><th scope="col">Measure</th><th scope="col">Yours</th><th scope="col">Needed</th></tr>'
        f"{''.join(_row(reading, attempt) for reading in readings)}</table></div>"
    )
    return solved


def _row(reading: Reading, attempt: Attempt) -> str:
    goal, measure = reading.goal, MEASURES[reading.goal.measure]

    def number(value: float) -> str:
        return f"{value:.0%}" if measure.is_rate else figure(value)

    label = measure.label
    if goal.measure == "error":
        label = "Error" if attempt.setup.place.has_optimum else "Best value"
    if attempt.challenge.seeds > 1 and not measure.is_rate:
        label = f"Median {label.lower()}"
    if goal.panel:
        label = f"{goal.panel.upper()} · {label}"
    bounds = {"at least": goal.at_least, "at most": goal.at_most}
    needed = " and ".join(f"{words} {number(bound)}" for words, bound in bounds.items() if isfinite(bound))
    mark = f'<span role="img" aria-label="{"met" if reading.met else "not met"}">{"✓" if reading.met else "✖"}</span>'
    return f'<tr><th scope="row">{label}</th><td>{mark} {number(reading.value)}</td><td>{needed}</td></tr>'
