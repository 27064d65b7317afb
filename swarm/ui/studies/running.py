"""Run a study for a page: within the time limit, with progress, and never the same run twice."""

from collections.abc import Callable, Sequence
from contextlib import closing
from itertools import chain, takewhile
from threading import Lock
from time import monotonic

import streamlit as st
from cachetools import LRUCache
from streamlit.delta_generator import DeltaGenerator

from swarm.core.tables import csv_for_download
from swarm.scenario.links import query_of
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import Outcome, estimate_seconds_per_run, outcomes_of, split_into_chunks
from swarm.studies.study import Study
from swarm.ui.controls.items import AnySettings
from swarm.ui.shell.internals import stop_if_rerun_requested
from swarm.ui.shell.notices import notice
from swarm.ui.shell.waiting import LONG_STUDIES, SHORT_STUDIES, notice_if_lost
from swarm.workers.pool import BACKGROUND, MEDIUM_PRIORITY
from swarm.workers.runner import run_many

MAX_STUDY_SECONDS = 120
_SHORT_STUDY_SECONDS = 3
_PROGRESS_SECONDS = 0.5
_CACHE_BYTES = 96 * 2**20

_cache: LRUCache[Scenario, Outcome] = LRUCache(
    _CACHE_BYTES, getsizeof=lambda run: 1700 + run.improved_at.nbytes + run.improved_to.nbytes + run.improved_in.nbytes
)
_cache_lock = Lock()


def cached_outcomes(scenarios: Sequence[Scenario]) -> list[Outcome]:
    """Return the cached outcomes of the scenarios, up to the first one that is not cached."""
    return [outcome for outcome in takewhile(bool, _look_up_cache(scenarios)[0]) if outcome]


def time_limit_message(study: Study) -> str:
    """Return a message if the study's uncached runs would exceed the time limit, and otherwise ""."""
    scenarios = study.scenarios()
    estimate = _estimate_wait_seconds(_look_up_cache(scenarios)[1])
    if estimate <= MAX_STUDY_SECONDS:
        return ""
    return (
        f"These {len(scenarios):,} runs would take about {estimate / 60:,.1f} minutes, and a study in the app may "
        f"take {MAX_STUDY_SECONDS // 60}."
    )


def check_time_limit(settings: AnySettings, kind: str, study: Study) -> bool:
    """Return whether the study fits the time limit. If not, show a notice and the command line that runs it."""
    if not (problem := time_limit_message(study)):
        return True
    with st.container():
        notice(f"{problem} Use fewer seeds, agents or iterations, or use the command line:")
        query = query_of(settings.link)
        st.code(f'swarm-lab study {kind} "{query}" --output {kind}.csv', language=None, wrap_lines=True)
    return False


def _estimate_wait_seconds(missing: Sequence[Scenario]) -> float:
    return estimate_seconds_per_run(missing) * len(missing) / BACKGROUND.size


def _look_up_cache(scenarios: Sequence[Scenario]) -> tuple[list[Outcome | None], list[Scenario]]:
    """Return each scenario's cached outcome or None, and the list of scenarios that are not cached."""
    with _cache_lock:
        cached = [_cache.get(scenario) for scenario in scenarios]
    return cached, [scenario for scenario, outcome in zip(scenarios, cached, strict=True) if outcome is None]


def run_study(study: Study, on_progress: Callable[[list[Outcome]], None] | None = None) -> list[Outcome]:
    """Return the study's outcomes. Those that are not cached are computed when the study's turn in the queue comes.

    `on_progress` is called with the outcomes so far as they come in.
    """
    scenarios, status = study.scenarios(), st.empty()
    cached, missing = _look_up_cache(scenarios)
    if not missing:
        return [outcome for outcome in cached if outcome]
    queue = SHORT_STUDIES if _estimate_wait_seconds(missing) <= _SHORT_STUDY_SECONDS else LONG_STUDIES
    with notice_if_lost(status), queue.turn(status):
        return _run_missing(scenarios, status, on_progress)


def _run_missing(
    scenarios: Sequence[Scenario], status: DeltaGenerator, on_progress: Callable[[list[Outcome]], None] | None
) -> list[Outcome]:
    """Run the uncached scenarios on the workers with a progress bar, cache them, and return all the outcomes."""
    cached, missing = _look_up_cache(scenarios)  # a study ahead in the queue may have done some of them
    missing_indices = (index for index, outcome in enumerate(cached) if outcome is None)
    reported = monotonic()
    with closing(
        run_many(
            outcomes_of, split_into_chunks(missing, BACKGROUND.size), pool=BACKGROUND, waiting=stop_if_rerun_requested
        )
    ) as chunks:
        for chunk in chunks:
            for outcome, index in zip(chunk, missing_indices, strict=False):
                with _cache_lock:
                    cached[index] = _cache[scenarios[index]] = outcome
            # Drawing also lets Streamlit interrupt the script, if the visitor has pressed Stop or left.
            if monotonic() - reported > _PROGRESS_SECONDS:
                status.progress((index + 1) / len(scenarios), f"{index + 1:,} of {len(scenarios):,} runs")
                reported = monotonic()
            if on_progress and index + 1 < len(scenarios):
                on_progress(list(filter(None, cached[: index + 1])))
    status.empty()
    return list(filter(None, cached))


def csv_download_button(kind: str, study: Study, outcomes: Sequence[Outcome] | None = None) -> None:
    """Show a button that downloads the study's runs as CSV.

    Without `outcomes`, the runs are done when the button is pressed, by a worker that a busy server cannot starve.
    """

    def run_now() -> list[Outcome]:
        chunks = run_many(outcomes_of, split_into_chunks(study.scenarios(), MEDIUM_PRIORITY.size), pool=MEDIUM_PRIORITY)
        return list(chain.from_iterable(chunks))

    st.download_button(
        "Download CSV",
        lambda: csv_for_download(study.table(run_now() if outcomes is None else outcomes)),
        file_name=f"{kind}.csv",
        mime="text/csv",
        icon=":material/download:",
        on_click="ignore",
        key=f"download-{kind}",
    )


def median_note(seeds: int) -> str:
    """Return a note on how the median of this many runs is taken, for readers who check it against the CSV file."""
    if seeds % 2:
        return f"A median is the middle one of the {seeds} results."
    return (
        f"A median is the lower of the two middle results of the {seeds}, so that it belongs to a real run. "
        "A spreadsheet's MEDIAN takes the mean of those two."
    )


def start_button(label: str, key: str, primary: bool = False) -> bool:
    """Show a button until it is pressed, and return True from then on, so that the study follows later settings."""
    if not st.session_state.get(f"asked:{key}"):
        st.button(
            label,
            type="primary" if primary else "secondary",
            on_click=lambda: st.session_state.update({f"asked:{key}": True, f"new:{key}": True}),
        )
    return bool(st.session_state.get(f"asked:{key}"))


def was_just_started(key: str) -> bool:
    """Return True once after the `start_button` with this key was pressed."""
    return bool(st.session_state.pop(f"new:{key}", False))
