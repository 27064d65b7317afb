"""What a reader should know about a table and our reruns of it."""

from statistics import median_low

import streamlit as st

from swarm.algorithms import METHODS
from swarm.explain.looks import title_of
from swarm.explain.vocabulary import counted, sentences
from swarm.papers.published import Table
from swarm.papers.rule import MIN_ERROR, baseline
from swarm.papers.selection import Selection
from swarm.papers.verdicts import Finding
from swarm.studies.origin import FLAGGED_ABOVE

_ABOUT_RUNS = (
    "**Runs.** Ours use the seeds from 1 on, at full length. Costly figures have fewer runs than the paper's, so "
    "more of them cannot be decided. A run stops early only when it cannot improve. *Shifted* moves the optimum by a "
    "tenth of the box along every axis. To do the whole table:"
)


def caveats_of(table: Table, found: list[Finding]) -> str:
    """Return warnings about a table's verdicts: reconstructed methods, harm from a shift, and fewer runs."""
    reconstructed = dict.fromkeys(f.cell.column for f in found if METHODS[f.cell.protocol.method].reconstruction)
    errors = [
        [max(mean - baseline(table, f.row), MIN_ERROR) for mean in (f.ours.mean, f.shifted.mean)]
        for f in found
        if f.shifted and f.shifted.mean is not None and f.ours.mean is not None
    ]
    worsened = sum(shifted > FLAGGED_ABOVE * centred for centred, shifted in errors)
    runs = median_low(f.ours.runs for f in found)
    return sentences(
        reconstructed and f"Reconstructed by us, so weak evidence either way: {', '.join(reconstructed)}.",
        worsened and f"With the optimum shifted, {worsened} of {len(errors)} of our means get over ten times worse.",
        runs < table.runs
        and f"A typical figure of ours rests on {counted(runs, 'run', 'runs')}, and the paper's on {table.runs}.",
    )


def reading_notes(chosen: Selection, found: list[Finding]) -> None:
    """Show the table's notes, our assumptions, its methods, and the command that reproduces it."""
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
