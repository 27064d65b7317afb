"""The page on which one method's parameters are explored: a live dial, and a map."""

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.presentation import MORE
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.scenario.settings import Settings
from swarm.studies.tuning import REPEATS, VIEW, Tuning
from swarm.ui.controls import groups
from swarm.ui.controls.items import choice_buttons, show_controls
from swarm.ui.player.main import main_player
from swarm.ui.player.sliders import option_items
from swarm.ui.studies.origin import origin_check
from swarm.ui.studies.parameter_map import parameter_map
from swarm.ui.studies.sweep import change_items, parameter_lists, sweep_download
from swarm.ui.visit.session import page_settings

settings: Settings[Tuning] = page_settings()
tuning = settings.value
scenario, place = tuning.scenario, tuning.scenario.place

counts = [(POPULATION, 10), (ITERATIONS, 10), (REPEATS, 1)]
groups.toolbar(
    settings,
    choice_buttons(settings, VIEW, ("Live dial", "Parameter map")),
    groups.method_list(settings, list(METHODS), "Method"),
    *parameter_lists(settings, {"dial": "Parameter"} if tuning.view == "dial" else {}),
    groups.landscape_list(settings, place),
    groups.settings_menu(settings, counts, groups.tolerance_box(settings, place)),
    place=place,
)

with st.container(key=f"tune-{tuning.view}-view"):
    if tuning.view == "dial":
        main_player(settings, scenario, dial=tuning.dial)
        sweep_download(settings)
    else:
        picture, beside = st.columns([3, 1])
        mapped = {tuning.across, tuning.up} - settings.fields.problems.keys()
        declared = scenario.method.parameters().values()
        names = [p.name for p in declared if p.name not in mapped and (p.prominent or not settings.hides(MORE))]
        options = option_items(settings, scenario.method, names, place.width, scenario.population)
        with beside:
            axes = parameter_lists(settings, {"across": "Across", "up": "Up"})
            show_controls("tune-map", *axes, groups.measure_list(settings, place), *change_items(settings), *options)
        with picture:
            parameter_map(settings)

origin_check(settings, [scenario])
