"""The page on which the papers' tables are set beside our reruns."""

from collections import Counter

import streamlit as st

from swarm.core.tables import csv_text
from swarm.papers.journal import shipped
from swarm.papers.published import PAPERS, paper
from swarm.papers.selection import read_selection
from swarm.papers.verdicts import RULE, VERDICTS, csv_rows, findings
from swarm.ui.charts.papers import agreement_chart, row_chart
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.sharing import share_button
from swarm.ui.controls.widgets import bound, choice_list
from swarm.ui.papers.notes import caveats_of, reading_notes
from swarm.ui.papers.rerun import rerun_section
from swarm.ui.papers.statistics import statistics_section
from swarm.ui.papers.table import findings_table
from swarm.ui.shell.notices import notices

settings = Settings("papers", read_selection)
chosen, table = settings.value, settings.value.table
found = list(findings(table, shipped()))
notices(settings.problems)

with st.sidebar:
    choice_list(settings, "paper", "Paper", PAPERS, lambda id: paper(id).name, forget=("table", "row"))
    numbers = [each.number for each in chosen.paper.tables]
    choice_list(settings, "table", "Table", numbers, lambda n: f"{n}. {chosen.paper.table(n).title}", forget=("row",))
    st.markdown(f"*{chosen.paper.title}*, {chosen.paper.citation}. {chosen.paper.claim}")
    st.caption(f"**The verdict.** {RULE}")
    share_button(settings)

st.subheader(f"{chosen.paper.citation}, Table {table.number}: {table.title}", anchor=False)
counts = Counter(finding.verdict for finding in found)
st.markdown(" · ".join(f"{verdict.capitalize()}: **{counts[verdict]}**" for verdict in VERDICTS if counts[verdict]))
if caveats := caveats_of(table, found):
    st.write(caveats)

whole, one = st.columns(2, gap="large")
whole.altair_chart(agreement_chart(table, found), width="stretch")
whole.caption(
    "On the line we match the paper; below it we do better. Impossible values are left out, and errors under 1e-8 "
    "are drawn at 1e-8. A dot far off the line still agrees if the paper's rounding hides the gap."
)
with one:
    rows = range(1, len(table.rows) + 1)
    binding = bound(settings, "row", settings["row"], shape=table.title, start={"index": settings["row"] - 1})
    st.selectbox("One row", rows, format_func=lambda number: table.rows[number - 1].label, **binding)
    st.altair_chart(row_chart(table, [f for f in found if f.row is chosen.row]), width="stretch")
    if chosen.row.note:
        st.write(chosen.row.note)
rerun_section(settings)

st.subheader("Every figure", anchor=False)
findings_table(table, found)
st.download_button(
    "Download CSV",
    lambda: csv_text(csv_rows(chosen.paper, table, shipped())),
    f"{chosen.paper.id}-table-{table.number}.csv",
    "text/csv",
    icon=":material/download:",
    on_click="ignore",
)
reading_notes(chosen, found)
statistics_section(chosen.paper, table, shipped())
