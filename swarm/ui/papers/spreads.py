"""One row's results for several values of the options that the paper leaves open."""

import streamlit as st

from swarm.algorithms import METHODS
from swarm.papers.journal import shipped_results
from swarm.papers.selection import Selection
from swarm.papers.spreads import Variant, variants
from swarm.studies.formatting import format_number


def spreads_section(chosen: Selection) -> None:
    """Show how our mean and the verdict for the chosen row change with each option that we had to choose."""
    varied = [(cell, cell.spread) for cell in chosen.row.cells if cell.spread]
    if not varied:
        return
    st.subheader("What hangs on our own choices", anchor=False)
    for column, (cell, spread) in zip(st.columns(2, gap="large"), varied, strict=False):
        label = METHODS[cell.protocol.method].parameter_named(spread.option).label
        published = (
            "" if cell.published.mean is None else f" The paper's mean is **{format_number(cell.published.mean)}**."
        )
        column.markdown(f"**{cell.column} on {chosen.row.label}.**{published} {spread.why}")
        lines = [_table_line(label, each) for each in variants(chosen.table, chosen.row, cell, shipped_results())]
        column.table(lines, hide_index=True)
    st.caption(
        "Only the default enters our counts. We do not pick the value that fits best: among several tries, one may "
        f"agree by luck. To run them: `swarm-lab reproduce --spread --paper {chosen.paper.id} "
        f"--table {chosen.table.number}`"
    )


def _table_line(label: str, variant: Variant) -> dict[str, str]:
    mean = variant.ours.mean
    return {
        label: f"{variant.value}{' (default)' if variant.usual else ''}",
        "Our mean": "" if mean is None else format_number(mean),
        "Runs": str(variant.ours.runs),
        "Verdict": variant.verdict,
    }
