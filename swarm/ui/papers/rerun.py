"""Rerun one row of a paper's table while the visitor waits."""

from contextlib import closing
from dataclasses import replace

import streamlit as st

from swarm.core.tables import csv_for_download
from swarm.jobs import Priority
from swarm.papers.journal import Results, shipped_results
from swarm.papers.protocol import Job, run_job
from swarm.papers.published import Row
from swarm.papers.reproduce import quick_rerun_size
from swarm.papers.selection import FIRST_SEED, Selection
from swarm.papers.verdicts import csv_rows_of_runs, findings
from swarm.scenario.settings import Settings
from swarm.ui.drawing import draw, show_controls
from swarm.ui.papers.table import findings_table
from swarm.ui.running import notice_if_lost
from swarm.ui.session import visit
from swarm.ui.shell.internals import scroll_to, stop_if_rerun_requested
from swarm.views.blocks import notice
from swarm.views.controls.items import number_box
from swarm.workers.runner import run_many
from swarm.workers.scheduler import Turns

_LAST_RERUN_KEY = "papers-rerun"


def rerun_section(settings: Settings[Selection]) -> None:
    """Show the button that reruns the chosen row, and the last rerun's results if they are for the same request."""
    chosen = settings.value
    protocol = chosen.row.cells[0].protocol
    if advice := protocol.missing_package:
        st.info(f"{advice} The results here were made with it.")
        return
    data = b""
    if protocol.data_file:
        ask = f"To rerun this row, give the measured curve ({protocol.data_file}). It is not ours to distribute."
        if not (upload := st.file_uploader(ask, key=f"curve-{protocol.data_file}")):
            return
        data = upload.getvalue()

    runs, share = quick_rerun_size(chosen.row, shipped_results())
    size = f"{runs} {'runs' if runs > 1 else 'run'} of each method"
    if share < 1:
        size += f", cut to {share:.0%} of the length"
    request = (chosen.row, chosen.seed, data)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        show_controls("papers-seed", number_box(settings, FIRST_SEED, 1), width=150)
        pressed = st.button("Rerun this row now", type="primary")
        st.write(f"{chosen.row.label}: {size}.")
    if pressed:
        try:
            protocol.build(data)
        except ValueError as error:
            draw(notice(str(error)))
            return
        st.session_state[_LAST_RERUN_KEY] = request, _rerun(chosen, runs, share, data)
    last_request, rerun = st.session_state.get(_LAST_RERUN_KEY, (None, None))
    if last_request == request:
        with st.container(key="rerun-results"):
            _show_rerun(chosen, *rerun)
            if pressed:
                scroll_to("rerun-results", (chosen.row.label, chosen.seed))


def _show_rerun(chosen: Selection, row: Row, results: Results) -> None:
    """Show a rerun's figures, and the button that downloads each of its runs."""
    st.subheader(f"Your rerun, from seed {chosen.seed}", anchor=False)
    findings_table(chosen.table, list(findings(chosen.table, results, [row])))
    st.download_button(
        "Your rerun as CSV",
        csv_for_download(csv_rows_of_runs(chosen.paper, chosen.table, results, row)),
        f"{chosen.paper.id}-table-{chosen.table.number}-rerun-from-seed-{chosen.seed}.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
    )


def _rerun(chosen: Selection, runs: int, share: float, data: bytes) -> tuple[Row, Results]:
    """Run each protocol of the chosen row `runs` times at `share` of its length. Return that row and the runs."""
    row = chosen.row if share == 1 else _shortened(chosen.row, share)
    seeds = range(chosen.seed, chosen.seed + runs)
    jobs = [Job(protocol, seed, data) for seed in seeds for cell in row.cells for protocol in cell.protocols]
    results, status = Results(), st.progress(0, f"0 of {len(jobs)} runs")
    turns = Turns(visit().workers, Priority.LONG)
    running = run_many(run_job, jobs, pool=turns, ordered=False, waiting=stop_if_rerun_requested)
    with notice_if_lost(status), closing(running):
        for done, run in enumerate(running, start=1):
            results.add(run)
            status.progress(done / len(jobs), f"{done} of {len(jobs)} runs")
    status.empty()
    return row, results


def _shortened(row: Row, share: float) -> Row:
    """Return the row with its runs cut to `share` of their length, unscored since that is no test of the paper."""
    cells = tuple(
        replace(cell, protocol=cell.protocol.shortened(share), shifted=cell.shifted and cell.shifted.shortened(share))
        for cell in row.cells
    )
    return replace(row, cells=cells, scored=False)
