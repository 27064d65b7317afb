"""The page on which one method's parameters are explored: a live dial, and a map."""

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.studies.tuning import REPEATS, VIEW, read_tuning
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.sharing import projector_button, share_button
from swarm.ui.controls.widgets import bound, parameter_widget
from swarm.ui.player.main import main_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.origin import origin_check
from swarm.ui.studies.parameter_map import parameter_map
from swarm.ui.studies.sweep import study_choices, sweep_section

_VIEW_NAMES = {"dial": "Live dial", "map": "Parameter map"}

settings = Settings("tune", read_tuning)
tuning = settings.value
scenario = tuning.scenario

with groups.toolbar():
    if not settings.hides(VIEW.name):
        binding = bound(settings, VIEW.name, tuning.view, start={"default": tuning.view})
        st.segmented_control(VIEW.label, VIEW.choices, format_func=_VIEW_NAMES.__getitem__, required=True, **binding)
    groups.method_choice(settings, list(METHODS), "Method", names_options=("dial", "across", "up"))
    groups.landscape_choice(settings, scenario.place)
    if more := groups.settings_menu(settings, [(POPULATION, 10), (ITERATIONS, 10), (REPEATS, 1)]):
        with more:
            groups.tolerance(settings, scenario.place)
    projector_button(settings)
    share_button(settings)
groups.formula_row(settings, scenario.place)
notices(settings.problems)

with st.container(key=f"tune-{tuning.view}-view"):
    picture, beside = st.columns([3, 1])
    if tuning.view == "dial":
        with picture:
            main_player(settings, scenario, dial=tuning.dial)
        with beside:
            study_choices(settings, {"dial": "Parameter"})
            sweep_section(settings)
    else:
        with beside:
            study_choices(settings, {"across": "Across", "up": "Up"})
            for p in METHODS[settings["method"]].parameters().values():
                needless = p.name in (tuning.across, tuning.up, *scenario.method.idle_options)
                if (not needless or p.name in settings.fields.problems) and (p.prominent or not settings.hides("more")):
                    parameter_widget(settings, p, scenario.place.width, scenario.population)
        with picture:
            parameter_map(settings)

origin_check(settings, [scenario])
