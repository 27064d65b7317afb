"""The page on which the papers' tables are set beside our reruns."""

from collections import Counter
from statistics import median_low

import streamlit as st

from swarm.algorithms import METHODS
from swarm.core.tables import csv_text
from swarm.explain.looks import title_of
from swarm.explain.vocabulary import sentences, some
from swarm.papers.journal import shipped
from swarm.papers.published import PAPERS, Table, paper
from swarm.papers.selection import Selection, read_selection
from swarm.papers.verdicts import FLOOR, RULE, VERDICTS, Finding, baseline, csv_rows, findings
from swarm.studies.origin import FLAGGED_ABOVE
from swarm.ui.charts.papers import agreement_chart, row_chart
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.sharing import share_button
from swarm.ui.controls.widgets import bound, choice_list
from swarm.ui.papers.rerun import rerun_section
from swarm.ui.papers.statistics import statistics_section
from swarm.ui.papers.table import findings_table
from swarm.ui.shell.notices import notices

_ABOUT_RUNS = (
    "**Runs.** Ours use the seeds from 1 on, at full length. Costly figures have fewer runs than the paper's, and "
    "their verdicts are weaker. A run stops early only when it cannot improve. *Shifted* moves the optimum by a "
    "tenth of the box along every axis. To do the whole table:"
)


def papers_page() -> None:
    settings = Settings("papers", read_selection)
    chosen, table = settings.value, settings.value.table
    found = list(findings(table, shipped()))
    notices(settings.problems)
    with st.sidebar:
        _sidebar(settings)
    st.subheader(f"{chosen.paper.citation}, Table {table.number}: {table.title}", anchor=False)
    counts = Counter(finding.verdict for finding in found)
    st.markdown(" · ".join(f"{verdict.capitalize()}: **{counts[verdict]}**" for verdict in VERDICTS if counts[verdict]))
    if caveats := _caveats(table, found):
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
    _notes(chosen, found)
    statistics_section(chosen.paper, table, shipped())


def _caveats(table: Table, found: list[Finding]) -> str:
    """What a reader must know before trusting the counts."""
    rebuilt = dict.fromkeys(f.cell.column for f in found if METHODS[f.cell.protocol.method].reconstruction)
    errors = [
        [max(mean - baseline(table, f.row), FLOOR) for mean in (f.ours.mean, f.shifted.mean)]
        for f in found
        if f.shifted and f.shifted.mean is not None and f.ours.mean is not None
    ]
    spoilt = sum(shifted > FLAGGED_ABOVE * centred for centred, shifted in errors)
    runs = median_low(f.ours.runs for f in found)
    return sentences(
        rebuilt and f"Reconstructed by us, so weak evidence either way: {', '.join(rebuilt)}.",
        spoilt and f"With the optimum shifted, {spoilt} of {len(errors)} of our means get over ten times worse.",
        runs < table.runs
        and f"A typical figure of ours rests on {some(runs, 'run', 'runs')}, and the paper's on {table.runs}.",
    )


def _sidebar(settings: Settings[Selection]) -> None:
    chosen = settings.value.paper
    choice_list(settings, "paper", "Paper", PAPERS, lambda id: paper(id).name, forget=("table", "row"))
    numbers = [table.number for table in chosen.tables]
    choice_list(settings, "table", "Table", numbers, lambda n: f"{n}. {chosen.table(n).title}", forget=("row",))
    st.markdown(f"*{chosen.title}*, {chosen.citation}. {chosen.claim}")
    st.caption(f"**The verdict.** {RULE}")
    share_button(settings)


def _notes(chosen: Selection, found: list[Finding]) -> None:
    table = chosen.table
    methods = [METHODS[id] for id in dict.fromkeys(finding.cell.protocol.method for finding in found)]
    st.subheader("How to read it", anchor=False)
    notes = [
        table.note,
        table.assumed and f"**What we assumed.** {table.assumed}",
        f"**Methods.** {'; '.join(map(title_of, methods))}.",
        _ABOUT_RUNS,
    ]
    st.markdown("\n\n".join(filter(None, notes)))
    st.code(f"swarm-lab reproduce --paper {chosen.paper.id} --table {table.number}", language=None)
