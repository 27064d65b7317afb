"""The race in more dimensions: each panel's final error, as a multiple of random search's."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from swarm.explain.looks import panel_colours
from swarm.studies.dimensions import DIMENSIONS, DimensionStudy
from swarm.studies.outcomes import ERROR_FLOOR
from swarm.ui.charts.race import DASHES, HEIGHT, readings
from swarm.ui.charts.scales import with_large_fonts

# Leads in the plane span many powers of ten, and would flatten all that happens beyond it. So the axis ends here.
_TICKS = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100)


def error_by_dimension(study: DimensionStudy, errors: Mapping[str, Mapping[int, Sequence[float]]]) -> Any:
    """Build the chart of each panel's median error over random search's, with a band for the middle half."""
    quartiles = {
        name: np.quantile(list(own.values()), [0.25, 0.5, 0.75], axis=1, method="lower") for name, own in errors.items()
    }
    unit = np.maximum(quartiles[study.yardstick][1], ERROR_FLOOR)
    ratios = {
        name: np.clip(np.maximum(each, ERROR_FLOOR) / unit, _TICKS[0], _TICKS[-1]) for name, each in quartiles.items()
    }
    data = pd.DataFrame(
        {"Panel": name, "Dimensions": dim, "low": low, "mid": mid, "high": high}
        for name, columns in ratios.items()
        for dim, low, mid, high in zip(DIMENSIONS, *columns, strict=True)
    )
    names, dashes = list(errors), iter([*DASHES[1:], [4, 2]])
    legend = alt.Legend(
        orient="top", title=["Median of the seeds, and their middle half.", "Below 1 is better than random search."],
        titleLimit=0, columns=alt.ExprRef("width < 600 ? 2 : 5"), symbolType="stroke", symbolStrokeWidth=3,
        symbolSize=500,
    )  # fmt: skip
    axis = alt.Axis(values=list(DIMENSIONS), format="d", labelOverlap=False)
    base = alt.Chart(data, height=HEIGHT + 60).encode(
        alt.X("Dimensions:Q", title="Dimensions", scale=alt.Scale(nice=False, zero=False), axis=axis)
    )
    colour = alt.Color("Panel:N").scale(domain=names, range=panel_colours(study.field.methods))
    dash = alt.StrokeDash("Panel:N", legend=legend).scale(
        domain=names, range=[DASHES[0] if name == study.yardstick else next(dashes) for name in names]
    )
    middle, low = (_ratio_axis(field, data["low"].min(), data["high"].max()) for field in ("mid", "low"))
    layers = (
        base.mark_area(opacity=0.2).encode(low, alt.Y2("high"), colour.legend(None)),
        base.mark_line(strokeWidth=3).encode(middle, colour.legend(legend), dash),
        base.mark_circle(size=70, opacity=1).encode(middle, colour.legend(None)),
        readings("Dimensions", np.array(DIMENSIONS, float), {f"Error of {name}": q for name, q in quartiles.items()}),
    )
    return with_large_fonts(alt.layer(*layers, data=data).resolve_scale(color="independent", strokeDash="independent"))


def _ratio_axis(field: str, lowest: float, highest: float) -> alt.Y:
    """Build a log axis that covers these ratios. Its outermost possible ticks also stand for all beyond them."""
    first = max(tick for tick in _TICKS if tick <= min(lowest, 0.3))
    last = min(tick for tick in _TICKS if tick >= max(highest, 3))
    label = f"(datum.value == {_TICKS[0]} ? '≤ ' : datum.value == {_TICKS[-1]} ? '≥ ' : '') + datum.value"
    return alt.Y(
        f"{field}:Q",
        title="Error ÷ random search's (log scale)",
        scale=alt.Scale(type="log", domain=[first, last], nice=False),
        axis=alt.Axis(values=[tick for tick in _TICKS if first <= tick <= last], labelExpr=label),
    )
