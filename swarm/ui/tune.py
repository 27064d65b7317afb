"""The page on which one method's parameters are explored: a live dial, and a map."""

from dataclasses import replace

import streamlit as st

from swarm.algorithms import METHODS
from swarm.core.fields import as_text
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.studies.outcomes import MEASURES
from swarm.studies.tuning import REPEATS, VIEW, Tuning, measures_for, read_tuning, sweep_of, tunable
from swarm.ui.charts.grid import measure_label, sweep_chart
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import bound, choice_list, open_section, whole_number
from swarm.ui.player.payloads import dial_payload
from swarm.ui.player.takeaway import exportable_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.origin import main_details, origin_check, shift_handler
from swarm.ui.studies.parameter_map import parameter_map
from swarm.ui.studies.running import download_table, run_study, within_limit

_VIEW_NAMES = {"dial": "Live dial", "map": "Parameter map"}


def tune_page() -> None:
    settings = Settings("tune", read_tuning)
    tuning = settings.value
    notices(settings.problems)
    with st.sidebar:
        _sidebar(settings)
    _top_bar(settings)
    with st.container(key=f"tune-{tuning.view}-view"):
        (_dial if tuning.view == "dial" else parameter_map)(settings)
    origin_check(settings, [tuning.scenario])


def _sidebar(settings: Settings[Tuning]) -> None:
    tuning, method = settings.value, METHODS[settings["method"]]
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


def _top_bar(settings: Settings[Tuning]) -> None:
    tuning = settings.value
    parameters = tunable(METHODS[settings["method"]])
    pickers = {"dial": "Parameter"} if tuning.view == "dial" else {"across": "Across", "up": "Up"}
    with st.container(horizontal=True):
        if not settings.hides(VIEW.name):
            binding = bound(settings, VIEW.name, tuning.view, start={"default": tuning.view})
            st.segmented_control(
                VIEW.label, VIEW.choices, format_func=_VIEW_NAMES.__getitem__, required=True, **binding
            )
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


def _dial(settings: Settings[Tuning]) -> None:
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
