"""A challenge's scoreboard: what was measured, against what is needed."""

from collections.abc import Callable
from math import isfinite

from swarm.lessons.challenge import Attempt, GoalResult
from swarm.lessons.scene import estimated_moves
from swarm.studies.formatting import format_number
from swarm.studies.outcomes import MEASURES, outcomes_of
from swarm.views.blocks import Blocks, Html, Results, notice
from swarm.views.visit import Visit

_MAX_MOVES_AT_ONCE = 10_000  # such a run is over before a worker could start


def once_checked(attempt: Attempt, show: Callable[[list[GoalResult]], Blocks]) -> Blocks:
    """What `show` makes of the attempt's result for each goal, or a notice if its runs would take too long."""
    if attempt.challenge.seeds == 1 and estimated_moves(attempt.setup) <= _MAX_MOVES_AT_ONCE:
        return show(attempt.readings(outcomes_of(attempt.scenarios())))

    def refuse(problem: str) -> Blocks:
        return [notice(f"The challenge cannot be checked. {problem} It needs fewer seeds, agents or iterations.")]

    return [Results(attempt, lambda outcomes: show(attempt.readings(outcomes)), refuse)]


def scoreboard(attempt: Attempt, *, handed_in: bool = False, when_met: Callable[[], Blocks] = list) -> Blocks:
    """Each goal's measured and needed values. If the challenge is met, `when_met` is called for what follows them."""
    seeds, first = attempt.challenge.seeds, attempt.setup.seed
    whose, heading, unmet = ("their", "Theirs", "Not met.") if handed_in else ("your", "Yours", "Not yet.")
    basis = f"at the end of {whose} run"
    if seeds > 1:
        basis = f"over seeds {first} to {first + seeds - 1} (runs with other luck)"

    def show(readings: list[GoalResult]) -> Blocks:
        solved = all(reading.met for reading in readings)
        card = Html(
            f'<div class="lesson-card score {"good" if solved else ""}" role="status">'
            f"<p><strong>{'Challenge met!' if solved else unmet}</strong> <span>Measured {basis}:</span></p><table>"
            f'<tr><th scope="col">Measure</th><th scope="col">{heading}</th><th scope="col">Needed</th></tr>'
            f"{''.join(_row_html(reading, attempt) for reading in readings)}</table></div>"
        )
        return [card, *(when_met() if solved else ())]

    return once_checked(attempt, show)


def current_score(visit: Visit, attempt: Attempt, when_met: Callable[[], Blocks] = list) -> Blocks:
    """The scoreboard, unless an entry is refused: the last run's score would seem to be that entry's."""
    if visit.refusal:
        return [Html('<p class="lesson-card score" role="status">No score until the refused entry is corrected.</p>')]
    return scoreboard(attempt, when_met=when_met)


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
    if attempt.challenge.dim > 2:
        label += f" in {attempt.challenge.dim} dimensions"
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
    if reading.goal.measure == "error" and attempt.setup.place.has_optimum:
        label += " <small>(gap to the optimum)</small>"
    return f'<tr><th scope="row">{label}</th><td>{result_html(reading)}</td><td>{needed}</td></tr>'
