"""Axes and numbers that all charts share."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import altair as alt

from swarm.scenario.run import Place
from swarm.studies.outcomes import MEASURES, Measure

_MOST_TICKS = 7


def figure(value: float) -> str:
    """A result as tooltips, tables and replays all print it."""
    if not math.isfinite(value):
        return "none"
    if value == int(value) and abs(value) < 1e6:
        return f"{value:,.0f}"
    return f"{value:.4g}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


@dataclass(frozen=True)
class Gauge:
    """A scale for results. A logarithmic one has a place of its own, below the rest, for exactly 0."""

    title: str
    log: bool
    ticks: tuple[float, ...] = ()
    zero: float | None = None
    percent: bool = False
    whole: bool = False

    @classmethod
    def logarithmic(cls, title: str, values: Iterable[float]) -> "Gauge":
        values = list(values)
        positive = [value for value in values if 0 < value < math.inf] or [1]
        low = max(math.floor(math.log10(min(positive))), -250)
        high = max(math.ceil(math.log10(max(positive))), low + 1)
        step = math.ceil((high - low) / _MOST_TICKS)
        exponents = range(high, low - step, -step)[::-1]
        zero = 10.0 ** (exponents[0] - step) if 0 in values else None
        ticks = tuple(10.0**exponent for exponent in exponents)
        return cls(f"{title} (log scale)", True, (zero, *ticks) if zero else ticks, zero)

    def place(self, value: float) -> float | None:
        if not math.isfinite(value):
            return None
        if self.log:
            return self.zero if value == 0 else max(value, self.ticks[bool(self.zero)])
        return value

    def scale(self, **details: Any) -> alt.Scale:
        if self.log:
            return alt.Scale(type="log", domain=[self.ticks[0], self.ticks[-1]], nice=False, **details)
        return alt.Scale(domain=[0, 1], **details) if self.percent else alt.Scale(zero=self.whole, **details)

    def labels(self) -> dict[str, Any]:
        """For an axis or a legend."""
        if not self.log:
            return {"format": ".0%"} if self.percent else {"tickMinStep": 1, "format": ",d"} if self.whole else {}
        usual = "datum.value >= 0.001 && datum.value < 1e5 ? format(datum.value, '~g') : format(datum.value, '.0e')"
        expression = f"datum.value < {1.5 * self.zero!r} ? '0' : {usual}" if self.zero else usual
        return {"values": list(self.ticks), "labelExpr": expression}

    def y(self, field: str) -> alt.Y:
        return alt.Y(f"{field}:Q", title=self.title, scale=self.scale(), axis=alt.Axis(**self.labels()))


def error_gauge(title: str, values: Iterable[float], known: bool) -> Gauge:
    """With no known optimum there are values rather than errors, and they may be negative."""
    return Gauge.logarithmic(title, values) if known else Gauge(title.replace("error", "value"), False)


def gauge_for(measure: Measure, place: Place, values: Iterable[float]) -> Gauge:
    if measure is MEASURES["error"]:
        return error_gauge(measure.label, values, place.has_optimum)
    if measure.log:
        return Gauge.logarithmic(measure.label, values)
    return Gauge(measure.label, False, percent=measure.is_rate, whole=not measure.is_rate)


def measure_label(measure: Measure, place: Place) -> str:
    return measure.label if place.has_optimum else measure.label.replace("error", "value")


def in_words(measure: Measure, value: float) -> str:
    if measure.is_rate:
        return f"{value:.0%}"
    return "not reached" if value == float("inf") and measure is MEASURES["evaluations"] else figure(value)


def readable(chart: Any) -> Any:
    """Type that carries from a projector."""
    return chart.configure_axis(labelFontSize=13, titleFontSize=14).configure_legend(labelFontSize=13, titleFontSize=14)
