"""The heat map of a measure over two parameters."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import pandas as pd
from scipy.spatial.distance import cdist

from swarm.core.fields import as_text
from swarm.studies.formatting import format_measure, format_number, measure_label
from swarm.studies.outcomes import Outcome
from swarm.studies.tuning import Axis, Grid
from swarm.ui.charts.scales import scale_for, with_large_fonts

Cell = tuple[int, ...]
Finished = Mapping[Cell, Sequence[Outcome]]

_NO_VALUE_COLOUR = "#9aa3ad"
_UNFINISHED_OPACITY = 0.2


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
        row |= {"value": scale.position(summary[done[nearest]]), label: "not run yet", "Typical run": ""}
        if cell in finished:
            typical = measure.typical(finished[cell], tuning.tolerance)
            row |= {"cell": index, label: format_measure(measure, summary[cell])}
            row["Typical run"] = f"seed {typical.seed}, ending at {format_number(typical.result)}"
        rows.append(row)

    x, y = alt.X(**_ordinal_encoding("x", across)), alt.Y(**_ordinal_encoding("y", up, reverse=True))
    colours = scale.to_altair(scheme="viridis", reverse=not measure.rises_when_better(tuning.scenario.place))
    legend = alt.Legend(
        title=scale.title, titleOrient="right", gradientLength=300, titleLimit=400, **scale.label_options()
    )
    heat = (
        alt.Chart(pd.DataFrame(rows))
        .mark_rect(cursor="pointer", invalid=None)
        .encode(
            x,
            y,
            color=alt.when("isValid(datum.value)")
            .then(alt.Color("value:Q", scale=colours, legend=legend))
            .otherwise(alt.value(_NO_VALUE_COLOUR)),
            opacity=alt.when(alt.datum.cell >= 0).then(alt.value(1)).otherwise(alt.value(_UNFINISHED_OPACITY)),
            tooltip=[
                alt.Tooltip("x:N", title=across.parameter.title),
                alt.Tooltip("y:N", title=up.parameter.title),
                f"{label}:N",
                "Typical run:N",
            ],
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
            x, y, alt.Shape("Mark:N", scale=shapes, legend=alt.Legend(orient="top", title=None, symbolStrokeWidth=1.5))
        )
        .encode(tooltip=["Mark:N", f"{label}:N", "Typical run:N"])
    )
    return with_large_fonts(alt.layer(heat, marks).properties(height=500))


def _ordinal_encoding(column: str, axis: Axis, reverse: bool = False) -> dict[str, Any]:
    """Return the arguments of `alt.X` or `alt.Y` that give each of the axis's values one column or row."""
    order = [as_text(value) for value in axis.values][:: -1 if reverse else 1]
    return {
        "shorthand": f"{column}:O",
        "title": axis.parameter.title,
        "scale": alt.Scale(domain=order, paddingInner=0, paddingOuter=0),
        "axis": alt.Axis(labelAngle=0, labelOverlap=True, grid=False),
    }
