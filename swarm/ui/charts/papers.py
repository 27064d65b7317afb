"""Published figures against ours."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from typing import Any

import altair as alt
import pandas as pd

from swarm.papers.published import Table
from swarm.papers.rule import IMPOSSIBLE, MIN_ERROR, NOT_SCORED, baseline
from swarm.papers.scorecard import Entry
from swarm.papers.verdicts import Finding
from swarm.studies.formatting import format_number
from swarm.ui.charts.scales import ResultScale, with_large_fonts

_HEIGHT = 420
_OKABE_ITO = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#999999")
# There are six shapes and seven colours, so that no two methods get the same pair.
_SHAPES = ("circle", "square", "triangle-up", "diamond", "triangle-down", "cross")
_MAX_DRAWN_ERROR = 1e12  # a few figures are near 1e30, and would squeeze the rest
_SOURCES = {"Published": "square", "Ours": "circle", "Ours, optimum shifted": "triangle-up"}


def _colours(table: Table) -> dict[str, str]:
    """Give each column a colour. The methods' own are not used: a paper compares relatives, whose colours are alike."""
    return dict(zip(table.columns, cycle(_OKABE_ITO)))


def _quantity_name(table: Table) -> str:
    return "iterations" if table.measure == "iterations" else "error"


def _error(table: Table, finding: Finding, mean: float) -> float:
    """Convert a mean in the table's measure to an error of at least `MIN_ERROR`."""
    return max(mean - baseline(table, finding.row), MIN_ERROR)


def agreement_charts(entries: Sequence[Entry]) -> dict[str, Any]:
    """Build scatter charts of our mean errors against the published ones, as printed and shifted, by title.

    A point on the diagonal is reproduced exactly. Its data field `entry` is its index in `entries`. A chart with no
    points is left out.
    """
    means_by_title: dict[str, list[float | None]] = {
        "As printed": [finding.ours.mean for _, finding in entries],
        "With the optimum moved by a tenth of the box": [f.shifted.mean if f.shifted else None for _, f in entries],
    }
    lines: dict[str, list[dict[str, Any]]] = {
        title: [
            {"entry": index, "x": _capped_error(table, f, f.cell.published.mean), "y": _capped_error(table, f, mean)}
            | {"Table": table.number, "Row": f.row.label, "Method": f.cell.column, "Verdict as printed": f.verdict}
            | {"Published": format_number(f.cell.published.mean), "Ours": format_number(mean)}
            for index, ((table, f), mean) in enumerate(zip(entries, means, strict=True))
            if mean is not None and f.cell.published.mean is not None and f.verdict not in (IMPOSSIBLE, NOT_SCORED)
        ]
        for title, means in means_by_title.items()
    }
    scale = ResultScale.logarithmic(
        "Our mean error", [line[axis] for each in lines.values() for line in each for axis in "xy"]
    )
    if any(table.measure == "iterations" for table, _ in entries):
        scale = replace(scale, title="Our mean error or iterations (log scale)")
    methods = list(dict.fromkeys(finding.cell.column for _, finding in entries))
    return {title: _agreement_chart(pd.DataFrame(each), scale, methods) for title, each in lines.items() if each}


def _capped_error(table: Table, finding: Finding, mean: float) -> float:
    return min(_error(table, finding, mean), _MAX_DRAWN_ERROR)


def _agreement_chart(data: pd.DataFrame, scale: ResultScale, methods: list[str]) -> Any:
    x = alt.X("x:Q", title=scale.title.replace("Our", "Published"), scale=scale.to_altair(), axis=scale.label_options())
    ends = pd.DataFrame({"x": scale.ticks, "y": scale.ticks})
    diagonal = (
        alt.Chart(ends).mark_line(color="#888", strokeDash=[5, 4], strokeWidth=1.5).encode(x, scale.y_encoding("y"))
    )
    legend = alt.Legend(title=None, orient="top", columns=5 if max(map(len, methods)) < 7 else 3, labelLimit=200)
    dots = (
        alt.Chart(data)
        .mark_point(filled=True, size=90, opacity=0.8, cursor="pointer")
        .encode(
            x,
            scale.y_encoding("y"),
            alt.Color("Method:N", scale=alt.Scale(domain=methods, range=list(_OKABE_ITO)), legend=legend),
            alt.Shape("Method:N", scale=alt.Scale(domain=methods, range=list(_SHAPES)), legend=legend),
            tooltip=["Table:N", "Row:N", "Method:N", "Published:N", "Ours:N", "Verdict as printed:N"],
        )
        .add_params(alt.selection_point("picked", fields=["entry"], toggle=False))
    )
    return with_large_fonts(alt.layer(diagonal, dots).properties(height=_HEIGHT))


def row_chart(table: Table, findings: Sequence[Finding]) -> Any:
    """Build the dot chart of one row: for each method the published mean, ours, and ours with the optimum moved."""
    points = [
        (f, source, mean)
        for f in findings
        for source, mean in zip(
            _SOURCES, (f.cell.published.mean, f.ours.mean, f.shifted.mean if f.shifted else None), strict=True
        )
        if mean is not None
    ]
    scale = ResultScale.logarithmic(f"Mean {_quantity_name(table)}", [_error(table, f, mean) for f, _, mean in points])
    data = pd.DataFrame(
        {
            "Method": f.cell.column,
            "Source": source,
            "Mean": format_number(mean),
            "colour": _colours(table)[f.cell.column],
        }
        | {"x": scale.position(_error(table, f, mean))}
        for f, source, mean in points
    )
    sources = [source for source in _SOURCES if any(source == each for _, each, _ in points)]
    shapes = alt.Scale(domain=sources, range=[_SOURCES[source] for source in sources])
    return with_large_fonts(
        alt.Chart(data, height=_HEIGHT - 40)
        .mark_point(filled=True, size=110, opacity=1)
        .encode(
            alt.X("x:Q", title=scale.title, scale=scale.to_altair(), axis=alt.Axis(grid=True, **scale.label_options())),
            alt.Y("Method:N", sort=None, title=None, scale=alt.Scale(paddingInner=0.3), axis=alt.Axis(labelLimit=160)),
            alt.YOffset("Source:N", sort=sources),
            alt.Shape("Source:N", scale=shapes, legend=alt.Legend(title=None, orient="top", symbolFillColor="#888")),
            alt.Color("colour:N", scale=None),
            tooltip=["Method:N", "Source:N", "Mean:N"],
        )
    )
