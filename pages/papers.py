"""The page on which the papers' tables are set beside our reruns."""

import streamlit as st

from swarm.core.tables import csv_for_download
from swarm.papers.journal import shipped_results
from swarm.papers.published import PAPERS, paper
from swarm.papers.selection import Selection
from swarm.papers.verdicts import csv_rows, findings
from swarm.scenario.settings import Settings
from swarm.ui.charts.papers import row_chart
from swarm.ui.drawing import draw, show_controls
from swarm.ui.papers.notes import caveats_of, reading_notes
from swarm.ui.papers.overview import overview
from swarm.ui.papers.rerun import rerun_section
from swarm.ui.papers.spreads import spreads_section
from swarm.ui.papers.statistics import statistics_section
from swarm.ui.papers.table import findings_table, verdicts_table
from swarm.ui.session import visit
from swarm.views.controls.groups import toolbar
from swarm.views.controls.items import choice_list

settings: Settings[Selection] = visit().settings
chosen, table = settings.value, settings.value.table
found = list(findings(table, shipped_results()))
in_row = [finding for finding in found if finding.row is chosen.row]

draw(*toolbar(visit(), choice_list(settings, "paper", "Paper", {id: paper(id).name for id in PAPERS})))
overview(settings)

with st.container(key="papers-one-row"):
    st.subheader(f"Table {table.number}: {table.title}", anchor=False)
    st.caption(f"From *{chosen.paper.title}*, {chosen.paper.citation}. {caveats_of(table, found)}")
    left, right = st.columns(2, gap="large")
with left:
    tables = {each.number: f"{each.number}. {each.title}" for each in chosen.paper.tables}
    rows = {number: row.label for number, row in enumerate(table.rows, start=1)}
    lists = choice_list(settings, "table", "Table", tables), choice_list(settings, "row", "Row", rows)
    show_controls("papers-row", *lists)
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
    "Whole table as CSV, from our stored runs",
    lambda: csv_for_download(csv_rows(chosen.paper, table, shipped_results())),
    f"{chosen.paper.id}-table-{table.number}.csv",
    "text/csv",
    icon=":material/download:",
    on_click="ignore",
)
reading_notes(chosen, found)
statistics_section(chosen.paper, table, shipped_results())
