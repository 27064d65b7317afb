"""What stands beside Tune's picture: the choice of parameters, and what many seeds make of the dial's values."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from swarm.algorithms import METHODS
from swarm.studies.outcomes import MEASURES
from swarm.studies.tuning import Tuning, measures_for, sweep_of, tunable
from swarm.ui.charts.grid import measure_label, sweep_chart
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import choice_list
from swarm.ui.studies.running import download_table, run_study, within_limit


def study_choices(settings: Settings[Tuning], pickers: Mapping[str, str]) -> None:
    """`pickers` are the fields that name a parameter, with their labels."""
    tuning, parameters = settings.value, tunable(METHODS[settings["method"]])
    for field, label in pickers.items():
        idle = tuning.scenario.method.idle_options - {settings[field]}
        names = [name for name in parameters if name not in idle]
        choice_list(settings, field, label, names, lambda name: parameters[name].title)
    choice_list(
        settings,
        "measure",
        "Outcome",
        measures_for(tuning.scenario),
        lambda id: measure_label(replace(tuning, measure=MEASURES[id])),
        help="An optimum is held when three agents end within 2% of the box from it. The target is under Settings.",
    )


def sweep_section(settings: Settings[Tuning]) -> None:
    sweep = sweep_of(settings.value)
    if not within_limit(settings, "sweep", sweep):
        return
    with st.container(key="sweep-frame", gap=None):  # keeps the chart's room while the runs are made
        outcomes = run_study(sweep)
        st.altair_chart(sweep_chart(sweep, sweep.by_cell(outcomes)), width="stretch")
    st.caption(f"The dots are {settings.value.seeds_in_words}; the line sums them up.")
    download_table("sweep", sweep, outcomes)
