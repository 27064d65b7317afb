"""Published figures beside ours, as a table."""

from collections.abc import Sequence
from functools import partial
from math import isfinite

import pandas as pd
import streamlit as st

from swarm.papers.published import Figures, Table
from swarm.papers.rule import AGREES, BETTER, IMPOSSIBLE, WORSE, Ours
from swarm.papers.verdicts import Finding
from swarm.ui.charts.scales import figure

_FIGURES = ("mean", "deviation", "best", "success")
_ROW_HEIGHT, _MOST_ROWS = 35, 15
# See-through, so that they suit both themes.
_TINTS = {AGREES: "#21c49333", BETTER: "#56aef033", WORSE: "#ee9a1240", "impossible": "#e0506040"}


_FITTED = "†"


def verdicts_table(findings: Sequence[Finding]) -> None:
    """Narrow enough for a phone."""
    one_row = all(finding.row is findings[0].row for finding in findings)
    lines = [
        {"Mean of": f.cell.column if one_row else f"{f.cell.column} on {f.row.label}"}
        | {"Paper": _mean(f.cell.published), "Ours": _mean(f.ours), "Verdict": _verdict(f)}
        for f in findings
    ]
    st.table(lines, hide_index=True)
    if any(finding.cell.fitted for finding in findings):
        st.caption(f"{_FITTED} We chose a setting because it fits the paper, so agreement is no independent evidence.")


def _mean(figures: Figures) -> str:
    return "" if figures.mean is None else _written("mean", figures.mean)


def _verdict(finding: Finding) -> str:
    return ("impossible" if finding.verdict == IMPOSSIBLE else finding.verdict) + _FITTED * finding.cell.fitted


def findings_table(table: Table, findings: Sequence[Finding]) -> None:
    frame = pd.DataFrame(_line(table, finding) for finding in findings).dropna(axis="columns", how="all")
    # As text, because Streamlit would show a number above 2⁵³ with its exponent cut off.
    numbers = list(map(str, frame.select_dtypes("number")))
    for name in numbers:
        frame[name] = frame[name].map(partial(_written, name))
    styled = frame.style.map(
        lambda verdict: f"background-color: {_TINTS.get(str(verdict).rstrip(_FITTED), 'transparent')}",
        subset=["Verdict"],
    )
    st.dataframe(
        styled,
        hide_index=True,
        placeholder="",
        height=_ROW_HEIGHT * (min(len(frame), _MOST_ROWS) + 1) + 3,
        column_config={name: st.column_config.TextColumn(alignment="right") for name in numbers},
    )


def _written(column: str, value: float) -> str:
    if not isfinite(value):
        return "∞" if value > 0 else ""
    return f"{value:.0%}" if column.endswith("success") else figure(value)


def _line(table: Table, finding: Finding) -> dict[str, object]:
    ours, shifted = finding.ours, finding.shifted or Ours()
    line: dict[str, object] = {"Row": finding.row.label, "Method": finding.cell.column}
    line["Verdict"] = _verdict(finding)
    for name in _FIGURES:
        line |= {f"Paper's {name}": getattr(finding.cell.published, name), f"Our {name}": getattr(ours, name)}
        if name == "mean":
            line |= {"Shifted mean": shifted.mean, "Our runs": ours.runs, "Paper's runs": table.runs}
    return line | {
        "Evaluations": ours.evaluations and round(ours.evaluations),
        "Shifted runs": shifted.runs or None,
        "Note": finding.row.note or None,
    }
