"""What stands beside Tune's picture: the choice of parameters, and what many seeds make of the dial's values."""

from collections.abc import Mapping
from itertools import starmap

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.settings import Settings
from swarm.studies.tuning import Tuning, sweep_of, tunable
from swarm.ui.charts.grid import sweep_chart
from swarm.ui.controls.groups import measure_list
from swarm.ui.controls.items import Item, choice_list
from swarm.ui.studies.running import download_table, run_study, within_limit


def study_choices(settings: Settings[Tuning], pickers: Mapping[str, str]) -> list[Item | None]:
    """`pickers` are the fields that name a parameter, with their labels."""
    tuning, parameters = settings.value, tunable(METHODS[settings.fields.values["method"]])

    def picker(field: str, label: str) -> Item | None:
        idle = tuning.scenario.method.idle_options - {settings.text(field)}
        return choice_list(
            settings, field, label, {name: p.title for name, p in parameters.items() if name not in idle}
        )

    return [*starmap(picker, pickers.items()), measure_list(settings, tuning.scenario.place)]


def sweep_section(settings: Settings[Tuning]) -> None:
    sweep = sweep_of(settings.value)
    if not within_limit(settings, "sweep", sweep):
        return
    with st.container(key="sweep-frame", gap=None):  # keeps the chart's room while the runs are made
        outcomes = run_study(sweep)
        st.altair_chart(sweep_chart(sweep, sweep.by_cell(outcomes)), width="stretch")
    st.caption(f"The dots are {settings.value.seeds_in_words}; the line sums them up.")
    download_table("sweep", sweep, outcomes)
