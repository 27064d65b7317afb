"""Run a study for a page: within the time limit, with progress, and never the same run twice."""

from collections.abc import Callable, Sequence
from contextlib import closing
from itertools import chain, takewhile
from threading import Lock
from time import monotonic

import streamlit as st
from cachetools import LRUCache
from streamlit.delta_generator import DeltaGenerator

from swarm.core.tables import csv_text
from swarm.scenario.links import query_of
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import Outcome, outcomes_of, portions, seconds_a_run
from swarm.studies.study import Study
from swarm.ui.controls.items import AnySettings
from swarm.ui.shell.internals import stop_if_rerun_requested
from swarm.ui.shell.notices import notice
from swarm.ui.shell.waiting import LONG_STUDIES, SHORT_STUDIES, notice_if_lost
from swarm.workers.pool import BACKGROUND, PATIENT
from swarm.workers.runner import run_many

LONGEST_STUDY_SECONDS = 120
_SHORT_STUDY_SECONDS = 3
_PROGRESS_SECONDS = 0.5
_CACHE_BYTES = 96 * 2**20

_known: LRUCache[Scenario, Outcome] = LRUCache(_CACHE_BYTES, getsizeof=lambda run: 1500 + 2 * run.improved_at.nbytes)
_known_lock = Lock()


def finished_so_far(scenarios: Sequence[Scenario]) -> list[Outcome]:
    """The outcomes that are known already, up to the first that is not."""
    return [outcome for outcome in takewhile(bool, _look_up(scenarios)[0]) if outcome]


def over_limit(study: Study) -> str:
    """A sentence that says so, if the study would take too long."""
    scenarios = study.scenarios()
    estimate = _seconds_for(_look_up(scenarios)[1])
    if estimate <= LONGEST_STUDY_SECONDS:
        return ""
    return (
        f"These {len(scenarios):,} runs would take about {estimate / 60:,.1f} minutes, and a study in the app may "
        f"take {LONGEST_STUDY_SECONDS // 60}."
    )


def within_limit(settings: AnySettings, kind: str, study: Study) -> bool:
    """If the study would take too long, say so and give the command line for it."""
    if not (problem := over_limit(study)):
        return True
    with st.container():
        notice(f"{problem} Use fewer seeds, agents or iterations, or use the command line:")
        query = query_of(settings.link)
        st.code(f'swarm-lab study {kind} "{query}" --output {kind}.csv', language=None, wrap_lines=True)
    return False


def _seconds_for(missing: Sequence[Scenario]) -> float:
    return seconds_a_run(missing) * len(missing) / BACKGROUND.size


def _look_up(scenarios: Sequence[Scenario]) -> tuple[list[Outcome | None], list[Scenario]]:
    """What is known of each scenario, and those that have yet to be run."""
    with _known_lock:
        known = [_known.get(scenario) for scenario in scenarios]
    return known, [scenario for scenario, outcome in zip(scenarios, known, strict=True) if outcome is None]


def run_study(study: Study, meanwhile: Callable[[list[Outcome]], None] | None = None) -> list[Outcome]:
    """`meanwhile` is shown the first outcomes as they come in."""
    scenarios, status = study.scenarios(), st.empty()
    known, missing = _look_up(scenarios)
    if not missing:
        return [outcome for outcome in known if outcome]
    queue = SHORT_STUDIES if _seconds_for(missing) <= _SHORT_STUDY_SECONDS else LONG_STUDIES
    with notice_if_lost(status), queue.turn(status):
        return _work_through(scenarios, status, meanwhile)


def _work_through(
    scenarios: Sequence[Scenario], status: DeltaGenerator, meanwhile: Callable[[list[Outcome]], None] | None
) -> list[Outcome]:
    known, missing = _look_up(scenarios)  # whoever was ahead may have wanted the same runs
    gaps = (index for index, outcome in enumerate(known) if outcome is None)
    reported = monotonic()
    with closing(
        run_many(outcomes_of, portions(missing, BACKGROUND.size), pool=BACKGROUND, waiting=stop_if_rerun_requested)
    ) as made:
        for portion in made:
            for outcome, index in zip(portion, gaps, strict=False):
                with _known_lock:
                    known[index] = _known[scenarios[index]] = outcome
            # Stop and leaving take effect here too.
            if monotonic() - reported > _PROGRESS_SECONDS:
                status.progress((index + 1) / len(scenarios), f"{index + 1:,} of {len(scenarios):,} runs")
                reported = monotonic()
            if meanwhile and index + 1 < len(scenarios):
                meanwhile(list(filter(None, known[: index + 1])))
    status.empty()
    return list(filter(None, known))


def download_table(kind: str, study: Study, outcomes: Sequence[Outcome] | None = None) -> None:
    """Without outcomes, the runs are made when the button is pressed, by a worker that a busy server cannot starve."""

    def made_now() -> list[Outcome]:
        made = run_many(outcomes_of, portions(study.scenarios(), PATIENT.size), pool=PATIENT)
        return list(chain.from_iterable(made))

    st.download_button(
        "Download CSV",
        lambda: csv_text(study.table(made_now() if outcomes is None else outcomes)),
        file_name=f"{kind}.csv",
        mime="text/csv",
        icon=":material/download:",
        on_click="ignore",
        key=f"download-{kind}",
    )


def asked_for(label: str, key: str, primary: bool = False) -> bool:
    """A button that starts a study, which then keeps up with the settings."""
    if not st.session_state.get(f"asked:{key}"):
        st.button(
            label,
            type="primary" if primary else "secondary",
            on_click=lambda: st.session_state.update({f"asked:{key}": True, f"new:{key}": True}),
        )
    return bool(st.session_state.get(f"asked:{key}"))


def just_asked(key: str) -> bool:
    """True once after that button was pressed."""
    return bool(st.session_state.pop(f"new:{key}", False))
