"""The heat map of a measure over two parameters."""

import json
from collections.abc import Mapping, Sequence
from math import ceil, floor
from typing import Any

import altair as alt
import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from swarm.core.fields import as_text
from swarm.core.parameters import tidy
from swarm.studies.formatting import format_measure, format_number, measure_label
from swarm.studies.outcomes import Outcome
from swarm.studies.tuning import Axis, Grid
from swarm.ui.charts.scales import round_step, scale_for, with_large_fonts

Cell = tuple[int, ...]
Finished = Mapping[Cell, Sequence[Outcome]]

_NO_VALUE_COLOUR = "#9aa3ad"
_UNFINISHED_OPACITY = 0.2
_MAX_STEPS = 6


def map_chart(grid: Grid, finished: Finished, chosen: int | None = None) -> Any:
    """Build the heat map of a two-axis grid, with marks on the paper's setting and on the `chosen` cell.

    A cell that has not been run yet is a pale shade of the nearest one that has. The data field `cell`, which a click
    reports, is the index in `grid.cells()`, or -1 until the cell has been run.
    """
    tuning, (across, up) = grid.tuning, grid.axes
    measure, label, cells, done = (
        tuning.measure,
        measure_label(tuning.measure, tuning.scenario.place),
        grid.cells(),
        list(finished),
    )
    summary = {cell: measure.summary(runs, tuning.tolerance) for cell, runs in finished.items()}
    scale = scale_for(measure, tuning.scenario.place, summary.values())
    rows = []
    for index, (cell, nearest) in enumerate(zip(cells, cdist(cells, done).argmin(axis=1), strict=True)):
        row = {"x": as_text(across.values[cell[0]]), "y": as_text(up.values[cell[1]]), "cell": -1}
        row |= {"column": cell[0], "row": cell[1]}
        row |= {"value": scale.position(summary[done[nearest]]), label: "not run yet", "Typical run": ""}
        if cell in finished:
            typical = measure.typical(finished[cell], tuning.tolerance)
            row |= {"cell": index, label: format_measure(measure, summary[cell])}
            row["Typical run"] = f"seed {typical.seed}, ending at {format_number(typical.result)}"
        rows.append(row)

    x, y = _encoding(across), _encoding(up)
    colours = scale.to_altair(scheme="viridis", reverse=not measure.rises_when_better(tuning.scenario.place))
    legend = alt.Legend(
        title=scale.title, titleOrient="right", gradientLength=300, titleLimit=400, **scale.label_options()
    )
    settings = [alt.Tooltip("x:N", title=across.parameter.title), alt.Tooltip("y:N", title=up.parameter.title)]
    heat = (
        alt.Chart(pd.DataFrame(rows))
        .mark_rect(cursor="pointer", invalid=None)
        .transform_calculate(
            left="datum.column - 0.5", right="datum.column + 0.5", bottom="datum.row - 0.5", top="datum.row + 0.5"
        )
        .encode(
            alt.X("left:Q", **x),
            alt.X2("right"),
            alt.Y("bottom:Q", **y),
            alt.Y2("top"),
            color=alt.when("isValid(datum.value)")
            .then(alt.Color("value:Q", scale=colours, legend=legend))
            .otherwise(alt.value(_NO_VALUE_COLOUR)),
            opacity=alt.when(alt.datum.cell >= 0).then(alt.value(1)).otherwise(alt.value(_UNFINISHED_OPACITY)),
            tooltip=[*settings, f"{label}:N", "Typical run:N"],
        )
        .add_params(alt.selection_point("picked", fields=["cell"], toggle=False))
    )
    paper = cells.index((across.values.index(across.paper), up.values.index(up.paper)))
    marked = [rows[paper] | {"Mark": "The paper's setting" if tuning.scenario.method.published else "The default"}]
    if chosen is not None:
        marked.append(rows[chosen] | {"Mark": "Playing below"})
    shapes = alt.Scale(domain=[str(mark["Mark"]) for mark in marked], range=["diamond", "circle"])
    marks = (
        alt.Chart(pd.DataFrame(marked))
        .mark_point(size=170, fill="white", stroke="black", strokeWidth=1.5, opacity=1, cursor="pointer")
        .encode(
            alt.X("column:Q", **x),
            alt.Y("row:Q", **y),
            alt.Shape("Mark:N", scale=shapes, legend=alt.Legend(orient="top", title=None, symbolStrokeWidth=1.5)),
        )
        .encode(tooltip=["Mark:N", *settings, f"{label}:N", "Typical run:N"])
    )
    return with_large_fonts(alt.layer(heat, marks).properties(height=500))


def ticks_of(axis: Axis) -> dict[float, str]:
    """The axis's labels, by their place in cells from the first. Round numbers mostly fall between cells' middles."""
    if axis.parameter.kind in ("switch", "choice"):
        return dict(enumerate(map(as_text, axis.values)))
    values = np.array(axis.values, float)
    # The paper's value may lie far beyond the others. It then has a label of its own.
    gaps = np.diff(values)
    is_far = len(gaps) > 1 and gaps[-1] > 3 * np.median(gaps)
    low, high = values[0], values[-2 if is_far else -1]
    step = round_step((high - low) / _MAX_STEPS)
    ticks = [tidy(step * count) for count in range(ceil(tidy(low / step)), floor(tidy(high / step)) + 1)]
    ticks += [float(values[-1])] if is_far else []
    return {round(float(np.interp(tick, values, range(len(values)))), 3): as_text(tick) for tick in ticks}


def _encoding(axis: Axis) -> dict[str, Any]:
    """Return the arguments of `alt.X` or `alt.Y` that give each of the axis's values one column or row."""
    ticks = ticks_of(axis)
    label = f"{json.dumps(list(ticks.values()))}[indexof({list(ticks)}, datum.value)]"
    return {
        "title": axis.parameter.title,
        "scale": alt.Scale(domain=[-0.5, len(axis.values) - 0.5], nice=False, zero=False),
        "axis": alt.Axis(values=list(ticks), labelExpr=label, labelFlush=False, ticks=True, grid=False),
    }
