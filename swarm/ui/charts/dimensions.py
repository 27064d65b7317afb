"""The race in more dimensions: each panel's final error, beside that of random search."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from swarm.explain.looks import panel_colours
from swarm.studies.dimensions import DIMENSIONS, DimensionStudy
from swarm.ui.charts.race import DASHES, HEIGHT, readings
from swarm.ui.charts.scales import ResultScale, with_large_fonts

_YARDSTICK_DASH = [1, 7]
_YARDSTICK_WIDTH, _WIDTH = 5, 2.5


def error_by_dimension(study: DimensionStudy, errors: Mapping[str, Mapping[int, Sequence[float]]]) -> Any:
    """Build the chart of each panel's median final error against the dimension, with a band for the middle half."""
    quartiles = {
        name: np.quantile(list(own.values()), [0.25, 0.5, 0.75], axis=1, method="lower") for name, own in errors.items()
    }
    scale = ResultScale.logarithmic("Final error", np.ravel(list(quartiles.values())))
    data = pd.DataFrame(
        {"Panel": name, "Dimensions": dim} | dict(zip(("low", "mid", "high"), map(scale.position, three), strict=True))
        for name, columns in quartiles.items()
        for dim, three in zip(DIMENSIONS, columns.T, strict=True)
    )
    names, others = list(errors), iter(DASHES)
    dashes = [_YARDSTICK_DASH if name == study.yardstick else next(others) for name in names]
    legend = alt.Legend(
        orient="top", title="Median of the seeds, and their middle half", titleLimit=0,
        columns=alt.ExprRef("width < 500 ? 2 : 5"), symbolType="stroke", symbolStrokeWidth=3, symbolSize=500,
    )  # fmt: skip
    axis = alt.Axis(values=list(DIMENSIONS), format="d", labelOverlap=False)
    base = alt.Chart(data, height=HEIGHT + 60).encode(
        alt.X("Dimensions:Q", title="Dimensions", scale=alt.Scale(nice=False, zero=False), axis=axis)
    )
    colour = alt.Color("Panel:N").scale(domain=names, range=panel_colours(study.field.methods))
    lines = base.mark_line(strokeCap="round").encode(
        scale.y_encoding("mid"),
        colour.legend(legend),
        alt.StrokeDash("Panel:N", scale=alt.Scale(domain=names, range=dashes), legend=legend),
        strokeWidth=alt.condition(alt.datum.Panel == study.yardstick, alt.value(_YARDSTICK_WIDTH), alt.value(_WIDTH)),
    )
    dots = base.mark_circle(size=60, opacity=1).encode(scale.y_encoding("mid"), colour.legend(None))
    bands = base.mark_area(opacity=0.2).encode(scale.y_encoding("low"), alt.Y2("high"), colour.legend(None))
    pointer = readings("Dimensions", np.array(DIMENSIONS, float), quartiles)
    return with_large_fonts(
        alt.layer(bands, lines, dots, pointer, data=data).resolve_scale(color="independent", strokeDash="independent")
    )
