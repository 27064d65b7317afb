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
from swarm.ui.studies.sweep import study_choices, sweep_section
from swarm.ui.visit.session import page_settings

settings: Settings[Tuning] = page_settings()
tuning = settings.value
scenario, place = tuning.scenario, tuning.scenario.place

counts = [(POPULATION, 10), (ITERATIONS, 10), (REPEATS, 1)]
groups.toolbar(
    settings,
    choice_buttons(settings, VIEW, ("Live dial", "Parameter map")),
    groups.method_list(settings, list(METHODS), "Method"),
    groups.landscape_list(settings, place),
    groups.settings_menu(settings, counts, groups.tolerance_box(settings, place)),
    place=place,
)

with st.container(key=f"tune-{tuning.view}-view"):
    picture, beside = st.columns([3, 1])
    if tuning.view == "dial":
        with picture:
            main_player(settings, scenario, dial=tuning.dial)
        with beside:
            show_controls("tune-dial", *study_choices(settings, {"dial": "Parameter"}))
            sweep_section(settings)
    else:
        mapped = {tuning.across, tuning.up} - settings.fields.problems.keys()
        declared = scenario.method.parameters().values()
        names = [p.name for p in declared if p.name not in mapped and (p.prominent or not settings.hides(MORE))]
        options = option_items(settings, scenario.method, names, place.width, scenario.population)
        with beside:
            show_controls("tune-map", *study_choices(settings, {"across": "Across", "up": "Up"}), *options)
        with picture:
            parameter_map(settings)

origin_check(settings, [scenario])
