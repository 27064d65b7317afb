"""The page on which methods run side by side."""

import streamlit as st

from swarm.scenario.comparison import BUDGET, CLOCK, LETTERS, read_comparison
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.ui.controls import groups
from swarm.ui.controls.panels import panel_controls
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import choice_buttons, open_section, whole_number
from swarm.ui.player.main import main_details, shift_handler
from swarm.ui.player.payloads import payload_for
from swarm.ui.player.takeaway import exportable_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.origin import origin_check
from swarm.ui.studies.race import race_section

settings = Settings("compare", read_comparison)
comparison = settings.value
notices(settings.problems)
payload = payload_for(comparison, **main_details(settings, comparison.place))
exportable_player(payload, "compare-player", comparison, on_shift=shift_handler(settings))

with st.sidebar:
    groups.landscape_choice(settings, settings.value.place)
    choice_buttons(settings, CLOCK)
    panel_controls(settings)
    if more := open_section(settings, "More, for all panels"):
        with more:
            groups.preset_choice(settings)
            whole_number(settings, POPULATION, step=10)
            whole_number(settings, BUDGET, step=500)
            if settings["clock"] == "iterations" or "iterations" in settings.fields.problems:
                whole_number(settings, ITERATIONS, step=10)
            groups.place_controls(settings)
    groups.seed_and_share(settings)

race_section(settings)
origin_check(settings, comparison.panels(), [f"{letter.upper()} · " for letter in LETTERS])
