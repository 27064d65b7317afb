"""The page on which one method's parameters are explored: a live dial, and a map."""

from dataclasses import replace

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.studies.outcomes import MEASURES
from swarm.studies.tuning import REPEATS, VIEW, measures_for, read_tuning, tunable
from swarm.ui.charts.grid import measure_label
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import bound, choice_list, open_section, whole_number
from swarm.ui.shell.notices import notices
from swarm.ui.studies.dial import dial_view
from swarm.ui.studies.origin import origin_check
from swarm.ui.studies.parameter_map import parameter_map

_VIEW_NAMES = {"dial": "Live dial", "map": "Parameter map"}

settings = Settings("tune", read_tuning)
tuning = settings.value
notices(settings.problems)

with st.sidebar:
    method = METHODS[settings["method"]]
    place = tuning.scenario.place
    varied = (tuning.dial,) if tuning.view == "dial" else (tuning.across, tuning.up)
    groups.method_choice(settings, list(METHODS), "Method", names_options=("dial", "across", "up"))
    groups.landscape_choice(settings, place)
    groups.preset_choice(settings)
    groups.method_options(settings, method, place, prominent=True, without=varied)
    if more := open_section(settings):
        with more:
            groups.method_options(settings, method, place, prominent=False, without=varied)
            whole_number(settings, POPULATION, step=10)
            whole_number(settings, ITERATIONS, step=10)
            whole_number(settings, REPEATS)
            groups.tolerance(settings, place)
            groups.place_controls(settings)
    groups.seed_and_share(settings)

parameters = tunable(METHODS[settings["method"]])
pickers = {"dial": "Parameter"} if tuning.view == "dial" else {"across": "Across", "up": "Up"}
with st.container(horizontal=True):
    if not settings.hides(VIEW.name):
        binding = bound(settings, VIEW.name, tuning.view, start={"default": tuning.view})
        st.segmented_control(VIEW.label, VIEW.choices, format_func=_VIEW_NAMES.__getitem__, required=True, **binding)
    for field, label in pickers.items():
        choice_list(settings, field, label, list(parameters), lambda name: parameters[name].title)
    choice_list(
        settings,
        "measure",
        "Outcome",
        measures_for(tuning.scenario),
        lambda id: measure_label(replace(tuning, measure=MEASURES[id])),
        help="An optimum is held when three agents end within 2% of the box from it. The target is under More.",
    )

with st.container(key=f"tune-{tuning.view}-view"):
    (dial_view if tuning.view == "dial" else parameter_map)(settings)
origin_check(settings, [tuning.scenario])
