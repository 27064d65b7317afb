"""Published figures against ours."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import altair as alt
import pandas as pd

from swarm.papers.published import Table
from swarm.papers.verdicts import FLOOR, IMPOSSIBLE, Finding, baseline
from swarm.ui.charts.scales import Gauge, figure, readable

_HEIGHT = 420
_OKABE_ITO = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#999999")
_SOURCES = {"Published": "square", "Ours": "circle", "Ours, optimum shifted": "triangle-up"}


def _colours(table: Table) -> dict[str, str]:
    """Not the methods' own: a paper compares relatives, whose colours are alike."""
    return dict(zip(table.columns, cycle(_OKABE_ITO)))


def _what(table: Table) -> str:
    return "iterations" if table.measure == "iterations" else "error"


def _error(table: Table, finding: Finding, mean: float) -> float:
    return max(mean - baseline(table, finding.row), FLOOR)


def agreement_chart(table: Table, findings: Sequence[Finding]) -> Any:
    """A dot on the diagonal is a figure that reproduces exactly."""
    points = [
        (f, _error(table, f, f.cell.published.mean), _error(table, f, f.ours.mean))
        for f in findings
        if f.cell.published.mean is not None and f.ours.mean is not None and f.verdict != IMPOSSIBLE
    ]
    gauge = Gauge.logarithmic(f"Our mean {_what(table)}", [value for _, *pair in points for value in pair])
    data = pd.DataFrame(
        {"x": gauge.place(x), "y": gauge.place(y), "Row": f.row.label, "Method": f.cell.column, "Verdict": f.verdict}
        | {"Published": figure(f.cell.published.mean or 0), "Ours": figure(f.ours.mean or 0), "Runs": f.ours.runs}
        for f, x, y in points
    )
    x = alt.X("x:Q", title=f"Published mean {_what(table)} (log scale)", scale=gauge.scale(), axis=gauge.labels())
    colours = _colours(table)
    shapes = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross", "triangle-left"]
    ends = pd.DataFrame({"x": gauge.ticks, "y": gauge.ticks})
    diagonal = alt.Chart(ends).mark_line(color="#888", strokeDash=[5, 4], strokeWidth=1.5).encode(x, gauge.y("y"))
    legend = alt.Legend(title=None, orient="top", columns=6 if max(map(len, colours)) < 8 else 3, labelLimit=200)
    dots = (
        alt.Chart(data if points else ends.head(0))
        .mark_point(filled=True, size=90, opacity=0.85)
        .encode(
            x,
            gauge.y("y"),
            alt.Color("Method:N", scale=alt.Scale(domain=list(colours), range=list(colours.values())), legend=legend),
            alt.Shape("Method:N", scale=alt.Scale(domain=list(colours), range=shapes), legend=legend),
            tooltip=["Row:N", "Method:N", "Published:N", "Ours:N", "Runs:Q", "Verdict:N"],
        )
    )
    return readable(alt.layer(diagonal, dots).properties(height=_HEIGHT))


def row_chart(table: Table, findings: Sequence[Finding]) -> Any:
    """One row: for each method the published mean, ours, and ours with the optimum moved."""
    points = [
        (f, source, mean)
        for f in findings
        for source, mean in zip(
            _SOURCES, (f.cell.published.mean, f.ours.mean, f.shifted.mean if f.shifted else None), strict=True
        )
        if mean is not None
    ]
    gauge = Gauge.logarithmic(f"Mean {_what(table)}", [_error(table, f, mean) for f, _, mean in points])
    data = pd.DataFrame(
        {"Method": f.cell.column, "Source": source, "Mean": figure(mean), "colour": _colours(table)[f.cell.column]}
        | {"x": gauge.place(_error(table, f, mean))}
        for f, source, mean in points
    )
    sources = [source for source in _SOURCES if any(source == each for _, each, _ in points)]
    shapes = alt.Scale(domain=sources, range=[_SOURCES[source] for source in sources])
    return readable(
        alt.Chart(data, height=_HEIGHT - 40)
        .mark_point(filled=True, size=110, opacity=1)
        .encode(
            alt.X("x:Q", title=gauge.title, scale=gauge.scale(), axis=alt.Axis(grid=True, **gauge.labels())),
            alt.Y("Method:N", sort=None, title=None, scale=alt.Scale(paddingInner=0.3), axis=alt.Axis(labelLimit=160)),
            alt.YOffset("Source:N", sort=sources),
            alt.Shape("Source:N", scale=shapes, legend=alt.Legend(title=None, orient="top", symbolFillColor="#888")),
            alt.Color("colour:N", scale=None),
            tooltip=["Method:N", "Source:N", "Mean:N"],
        )
    )
