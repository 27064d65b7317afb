"""Results and measures as text, for tables, sentences and charts."""

import math

from swarm.scenario.run import Place
from swarm.studies.outcomes import MEASURES, Measure

NOT_REACHED = "not reached"


def format_number(value: float) -> str:
    """Format a result for tooltips, tables and replays: four significant digits, or "none" if it is not finite.

    Whole numbers below a million are written in full.
    """
    if not math.isfinite(value):
        return "none"
    if value == int(value) and abs(value) < 1e6:
        return f"{value:,.0f}"
    return f"{value:.4g}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


def measure_label(measure: Measure, place: Place) -> str:
    """Return the measure's label, with "value" for "error" if the place has no known optimum."""
    return measure.label if place.has_optimum else measure.label.replace("error", "value")


def format_measure(measure: Measure, value: float) -> str:
    """Format a measure's value: a percentage for a rate, "not reached" for a missed target, else a number."""
    if measure.is_rate:
        return f"{value:.0%}"
    return NOT_REACHED if value == float("inf") and measure is MEASURES["evaluations"] else format_number(value)
