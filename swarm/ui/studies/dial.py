"""One parameter on a dial, beside what many seeds make of its values."""

import streamlit as st

from swarm.core.fields import as_text
from swarm.studies.tuning import Tuning, sweep_of
from swarm.ui.charts.grid import sweep_chart
from swarm.ui.controls.settings import Settings
from swarm.ui.player.main import main_details, shift_handler
from swarm.ui.player.payloads import dial_payload
from swarm.ui.player.takeaway import exportable_player
from swarm.ui.studies.running import download_table, run_study, within_limit


def dial_view(settings: Settings[Tuning]) -> None:
    tuning = settings.value
    sweep = sweep_of(tuning)
    if not within_limit(settings, "sweep", sweep):
        return
    (axis,) = sweep.axes
    dial = {
        "label": axis.parameter.title,
        "values": [as_text(value) for value in axis.values],
        "index": axis.values.index(tuning.value_of(axis.name)),
    }
    left, right = st.columns([2, 1])
    with left:
        stops = [sweep.scenario((index,)) for index in range(len(axis.values))]
        exportable_player(
            dial_payload(stops, dial=dial, **main_details(settings, tuning.scenario.place)),
            "tune-player",
            stops,
            on_shift=shift_handler(settings),
            on_dial=lambda index: settings.change({axis.name: axis.values[index]}),
        )
    with right:
        outcomes = run_study(sweep)
        st.altair_chart(sweep_chart(sweep, sweep.by_cell(outcomes)), width="stretch")
        st.caption(f"{axis.parameter.help} The dots are {tuning.seeds_in_words}; the line sums them up.")
        download_table("sweep", sweep, outcomes)
