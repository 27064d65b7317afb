"""Published figures beside ours, as a table."""

from collections.abc import Sequence
from functools import partial
from math import isfinite

import pandas as pd
import streamlit as st

from swarm.papers.published import Figures, Table
from swarm.papers.rule import AGREES, BETTER, IMPOSSIBLE, WORSE, OurFigures
from swarm.papers.verdicts import Finding
from swarm.studies.formatting import format_number

_FIGURES = ("mean", "deviation", "best", "success")
_ROW_HEIGHT, _MAX_ROWS = 35, 15
# These backgrounds are translucent, so that they suit both themes.
_TINTS = {AGREES: "#21c49333", BETTER: "#56aef033", WORSE: "#ee9a1240", "impossible": "#e0506040"}


_FITTED_MARK = "†"


def verdicts_table(findings: Sequence[Finding]) -> None:
    """Show only the paper's mean, our mean and the verdict of each finding, in a table that fits a phone."""
    one_row = all(finding.row is findings[0].row for finding in findings)
    lines = [
        {"Mean of": f.cell.column if one_row else f"{f.cell.column} on {f.row.label}"}
        | {"Paper": _mean_text(f.cell.published), "Ours": _mean_text(f.ours), "Verdict": _verdict_text(f)}
        for f in findings
    ]
    st.table(lines, hide_index=True)
    if any(finding.cell.fitted for finding in findings):
        st.caption(
            f"{_FITTED_MARK} We chose a setting because it fits the paper, so agreement is no independent evidence."
        )


def _mean_text(figures: Figures) -> str:
    return "" if figures.mean is None else _format_cell("mean", figures.mean)


def _verdict_text(finding: Finding) -> str:
    """Return the verdict in short form, with a dagger if one of the cell's settings was chosen to fit the paper."""
    text = "impossible" if finding.verdict == IMPOSSIBLE else finding.verdict
    return text + _FITTED_MARK if finding.cell.fitted else text


def findings_table(table: Table, findings: Sequence[Finding]) -> None:
    """Show all the published figures beside ours in a wide table, with coloured verdicts."""
    frame = pd.DataFrame(_table_line(table, finding) for finding in findings).dropna(axis="columns", how="all")
    # Numbers are shown as text, because Streamlit would show a number above 2⁵³ with its exponent cut off.
    numbers = list(map(str, frame.select_dtypes("number")))
    for name in numbers:
        frame[name] = frame[name].map(partial(_format_cell, name))
    styled = frame.style.map(
        lambda verdict: f"background-color: {_TINTS.get(str(verdict).rstrip(_FITTED_MARK), 'transparent')}",
        subset=["Verdict"],
    )
    st.dataframe(
        styled,
        hide_index=True,
        placeholder="",
        height=_ROW_HEIGHT * (min(len(frame), _MAX_ROWS) + 1) + 3,
        column_config={name: st.column_config.TextColumn(alignment="right") for name in numbers},
    )


def _format_cell(column: str, value: float) -> str:
    if not isfinite(value):
        return "∞" if value > 0 else ""
    return f"{value:.0%}" if column.endswith("success") else format_number(value)


def _table_line(table: Table, finding: Finding) -> dict[str, object]:
    """Return one finding's line of the wide table, by column heading."""
    ours, shifted = finding.ours, finding.shifted or OurFigures()
    line: dict[str, object] = {"Row": finding.row.label, "Method": finding.cell.column}
    line["Verdict"] = _verdict_text(finding)
    for name in _FIGURES:
        line |= {f"Paper's {name}": getattr(finding.cell.published, name), f"Our {name}": getattr(ours, name)}
        if name == "mean":
            line |= {"Shifted mean": shifted.mean, "Our runs": ours.runs, "Paper's runs": table.runs}
    return line | {
        "Evaluations": ours.evaluations and round(ours.evaluations),
        "Shifted runs": shifted.runs or None,
        "Note": finding.row.note or None,
    }
