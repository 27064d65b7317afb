"""The page on which the papers' tables are set beside our reruns."""

import streamlit as st

from swarm.core.tables import csv_text
from swarm.papers.journal import shipped
from swarm.papers.published import PAPERS, paper
from swarm.papers.selection import read_selection
from swarm.papers.verdicts import csv_rows, findings
from swarm.ui.charts.papers import row_chart
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.sharing import share_button
from swarm.ui.controls.widgets import bound, choice_list
from swarm.ui.papers.notes import caveats_of, reading_notes
from swarm.ui.papers.overview import overview
from swarm.ui.papers.rerun import rerun_section
from swarm.ui.papers.spreads import spreads_section
from swarm.ui.papers.statistics import statistics_section
from swarm.ui.papers.table import findings_table, verdicts_table
from swarm.ui.shell.notices import notices

settings = Settings("papers", read_selection)
chosen, table = settings.value, settings.value.table
found = list(findings(table, shipped()))
in_row = [finding for finding in found if finding.row is chosen.row]

with groups.toolbar():
    with st.container(width=280):
        choice_list(settings, "paper", "Paper", PAPERS, lambda id: paper(id).name, forget=("table", "row"))
    share_button(settings)
notices(settings.problems)
overview(settings)

with st.container(key="papers-one-row"):
    st.subheader(f"Table {table.number}: {table.title}", anchor=False)
    st.caption(f"From *{chosen.paper.title}*, {chosen.paper.citation}. {caveats_of(table, found)}")
    left, right = st.columns(2, gap="large")
with left:
    numbers = [each.number for each in chosen.paper.tables]
    choice_list(settings, "table", "Table", numbers, lambda n: f"{n}. {chosen.paper.table(n).title}", forget=("row",))
    rows = range(1, len(table.rows) + 1)
    start = {"options": rows, "index": settings["row"] - 1}
    binding = bound(settings, "row", settings["row"], shape=table.title, start=start)
    st.selectbox("Row", format_func=lambda number: table.rows[number - 1].label, **binding)
    verdicts_table(in_row)
    if chosen.row.note:
        st.write(chosen.row.note)
right.altair_chart(row_chart(table, in_row), width="stretch")
rerun_section(settings)
spreads_section(chosen)

with st.expander(f"All {len(found)} figures of this table"):
    verdicts_table(found)
with st.expander("With deviations, best values and runs"):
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
