"""Make a study's runs for a page of the app, with a progress bar, in fair turns with other visitors."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from time import monotonic

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.jobs import Priority
from swarm.studies.cache import Tally
from swarm.studies.outcomes import Outcome, outcomes_of, split_into_chunks
from swarm.studies.study import Study
from swarm.ui.session import visit
from swarm.ui.shell.internals import stop_if_rerun_requested
from swarm.views.blocks import notice
from swarm.workers.process import WorkerLostError
from swarm.workers.runner import run_many
from swarm.workers.scheduler import Turns, Visitor

_PROGRESS_SECONDS = 0.5


def run_study(tally: Tally, on_progress: Callable[[list[Outcome]], None] | None = None) -> list[Outcome]:
    """Make the missing runs, and return all the outcomes. `on_progress` gets those so far as they come in."""
    status, reported, workers = st.empty(), monotonic(), visit().workers

    def show_progress() -> None:
        """Also lets Streamlit interrupt the script, if the visitor has pressed Stop or left."""
        nonlocal reported
        stop_if_rerun_requested()
        if monotonic() - reported > _PROGRESS_SECONDS:
            status.progress(tally.done / tally.total, f"{tally.done:,} of {tally.total:,} runs")
            reported = monotonic()

    with notice_if_lost(status):
        _complete(tally, Turns(workers, tally.priority(workers)), show_progress, on_progress)
    status.empty()
    return tally.outcomes


def run_for_download(study: Study, workers: Visitor) -> list[Outcome]:
    """Make a study's runs while the browser waits for a file, on workers that a busy server cannot starve."""
    tally = Tally(study.scenarios())
    _complete(tally, Turns(workers, Priority.SKETCH), lambda: None, None)
    return tally.outcomes


def _complete(
    tally: Tally, turns: Turns, waiting: Callable[[], None], on_progress: Callable[[list[Outcome]], None] | None
) -> None:
    """Have the workers make the tally's missing runs. `waiting` is called now and then meanwhile."""
    chunks = split_into_chunks(tally.missing, turns.size)
    with closing(run_many(outcomes_of, chunks, pool=turns, waiting=waiting)) as results:
        for chunk, outcomes in zip(chunks, results, strict=True):
            tally.add(chunk, outcomes)
            waiting()
            if on_progress and tally.done < tally.total:
                on_progress(tally.outcomes)


@contextmanager
def notice_if_lost(status: DeltaGenerator) -> Iterator[None]:
    """Catch a `WorkerLostError`, show it as a notice in place of `status`, and stop the page."""
    try:
        yield
    except WorkerLostError as error:
        status.html(notice(str(error)).markup)
        st.stop()
