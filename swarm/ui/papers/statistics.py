"""The papers' statistical tests, as printed and as we compute them."""

from typing import Any

import pandas as pd
import streamlit as st

from swarm.papers.journal import Results
from swarm.papers.published import Paper, Table
from swarm.papers.retests import Lines, anova_lines, rank_lines, tally_lines, trend_lines


def statistics_section(paper: Paper, table: Table, results: Results) -> None:
    """Show the statistical tests that belong to this table, as printed and as we compute them."""
    printed: dict[str, list[dict[str, Any]]] = {"friedman": [], "rank_sum": [], "anova": [], "jonckheere": []}
    for entry in paper.statistics:
        if entry["beside"] == table.number:
            printed[entry["test"]].append(entry)
    ranks, p = rank_lines(table, results, printed["friedman"])
    tallies = tally_lines(table, results, printed["rank_sum"])
    if not (ranks or tallies or printed["anova"] or printed["jonckheere"]):
        return
    st.subheader("Statistics", anchor=False)
    left, right = st.columns(2, gap="large")
    with left:
        test = "" if p is None else f" On our means, Friedman's test gives p = {p:.2g}."
        _show_test(
            f"**Friedman ranks.** Each method's mean rank over the rows; 1 is best.{test}", ranks, printed["friedman"]
        )
    with right:
        how = "On how many rows the first method is clearly better / not clearly different / clearly worse, at 5%."
        _show_test(f"**Rank-sum tallies.** {how} Rows with under four runs are left out.", tallies, printed["rank_sum"])
    _show_test(
        "**ANOVA**, recomputed from the paper's own means. It checks their arithmetic, and uses none of our runs.",
        anova_lines(printed["anova"]),
        printed["anova"],
    )
    trends = printed["jonckheere"]
    _show_test(
        "**Jonckheere-Terpstra test**, recomputed from the paper's own figures and not from our runs.",
        trend_lines(trends),
        trends,
    )


def _show_test(introduction: str, lines: Lines, entries: list[dict[str, Any]]) -> None:
    """Show one test's introduction, its table and the notes of the paper's `entries`. With no lines, show nothing."""
    if not lines:
        return
    st.markdown(introduction)
    frame = pd.DataFrame(lines).dropna(axis="columns", how="all")
    numbers = {str(name): st.column_config.NumberColumn(format="%.4g") for name in frame.select_dtypes("float")}
    st.dataframe(frame, hide_index=True, placeholder="", column_config=numbers)
    if notes := [entry for entry in entries if "note" in entry]:
        named = (
            f"**{each.get('label', 'Note')}.** {each['note']}" if len(entries) > 1 else each["note"] for each in notes
        )
        st.caption(" ".join(named))
