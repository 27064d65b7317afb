"""Axes that all charts share."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

import altair as alt

from swarm.scenario.run import Place
from swarm.studies.formatting import NOT_REACHED
from swarm.studies.outcomes import MEASURES, Measure

_MAX_TICKS = 7


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least this."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(n * power for n in (1, 2, 5, 10) if n * power >= least)


@dataclass(frozen=True)
class ResultScale:
    """A chart's scale for results. A logarithmic one has an extra tick, below the rest, for exactly 0.

    One for evaluations to the target can have an extra tick, above the rest, for runs that never reached it.
    """

    title: str
    log: bool
    ticks: tuple[float, ...] = ()
    zero: float | None = None  # where 0 is drawn on a logarithmic scale
    percent: bool = False
    whole: bool = False  # whether ticks are whole numbers, starting at 0
    unreached: float | None = None  # where a target that was never reached is drawn

    @classmethod
    def logarithmic(cls, title: str, values: Iterable[float]) -> "ResultScale":
        """Build a log scale whose ticks are powers of ten that cover the values."""
        values = list(values)
        positive = [value for value in values if 0 < value < math.inf] or [1]
        low = max(math.floor(math.log10(min(positive))), -250)
        high = max(math.ceil(math.log10(max(positive))), low + 1)
        step = math.ceil((high - low) / _MAX_TICKS)
        exponents = range(high, low - step, -step)[::-1]
        zero = 10.0 ** (exponents[0] - step) if 0 in values else None
        ticks = tuple(10.0**exponent for exponent in exponents)
        return cls(f"{title} (log scale)", True, (zero, *ticks) if zero else ticks, zero)

    @classmethod
    def with_unreached(cls, title: str, highest: float) -> "ResultScale":
        """Build a scale of whole numbers from 0 to at least `highest`, with one more tick for "not reached"."""
        step = int(round_step(max(1, highest / _MAX_TICKS)))
        ticks = tuple(range(0, (math.ceil(highest / step) + 2) * step, step))
        return cls(title, False, ticks, whole=True, unreached=ticks[-1])

    def position(self, value: float) -> float | None:
        """Return the coordinate at which to draw a value, or None if the scale has no place for it."""
        if not math.isfinite(value):
            return self.unreached
        if self.log:
            return self.zero if value == 0 else max(value, self.ticks[1 if self.zero else 0])
        return value

    def to_altair(self, **details: Any) -> alt.Scale:
        if self.ticks:
            kind: Literal["log", "linear"] = "log" if self.log else "linear"
            return alt.Scale(type=kind, domain=[self.ticks[0], self.ticks[-1]], nice=False, **details)
        return alt.Scale(domain=[0, 1], **details) if self.percent else alt.Scale(zero=self.whole, **details)

    def label_options(self) -> dict[str, Any]:
        """Return the Altair options that set the ticks and number format of an axis or a legend."""
        if self.unreached:
            label = f"datum.value == {self.unreached} ? '{NOT_REACHED}' : format(datum.value, ',d')"
            return {"values": list(self.ticks), "labelExpr": label}
        if not self.log:
            return {"format": ".0%"} if self.percent else {"tickMinStep": 1, "format": ",d"} if self.whole else {}
        power = "replace(format(datum.value, '.0e'), '+', '')"
        usual = f"datum.value >= 0.001 && datum.value < 1e5 ? format(datum.value, '~g') : {power}"
        expression = f"datum.value < {1.5 * self.zero!r} ? '0' : {usual}" if self.zero else usual
        return {"values": list(self.ticks), "labelExpr": expression}

    def y_encoding(self, field: str) -> alt.Y:
        return alt.Y(f"{field}:Q", title=self.title, scale=self.to_altair(), axis=alt.Axis(**self.label_options()))


def error_scale(title: str, values: Iterable[float], has_optimum: bool) -> ResultScale:
    """Return a log scale for errors. With no known optimum they are values, maybe negative, so it is linear."""
    return (
        ResultScale.logarithmic(title, values) if has_optimum else ResultScale(title.replace("error", "value"), False)
    )


def scale_for(measure: Measure, place: Place, values: Iterable[float]) -> ResultScale:
    """Return the scale that suits these values of a measure: logarithmic, percent, whole numbers or linear."""
    if measure is MEASURES["error"]:
        return error_scale(measure.label, values, place.has_optimum)
    if measure.log:
        return ResultScale.logarithmic(measure.label, values)
    return ResultScale(measure.label, False, percent=measure.is_rate, whole=not measure.is_rate)


def with_large_fonts(chart: Any) -> Any:
    """Enlarge the text of a chart's axes and legends, so that it can be read from a projector."""
    fonts = {"labelFontSize": 13, "titleFontSize": 14}
    return chart.configure_axis(labelSeparation=8, **fonts).configure_legend(**fonts)
