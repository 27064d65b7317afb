"""The page on which the student searches by hand."""

import streamlit as st

from swarm.scenario.run import SEED
from swarm.studies.hunt import LEVEL, LEVELS, TRIES, read_hunt
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.sharing import projector_button, share_button
from swarm.ui.controls.widgets import choice_list, open_popover, whole_number
from swarm.ui.hunt.board import hunt_board
from swarm.ui.hunt.ending import ending
from swarm.ui.shell.notices import notices

settings = Settings("hunt", read_hunt)
hunt = settings.value

with groups.toolbar():
    with st.container(width=170):
        choice_list(settings, LEVEL.name, LEVEL.label, LEVEL.choices, lambda level: LEVELS[level].title)
    if not settings.hides(SEED.name):
        another = {SEED.name: (hunt.seed + 1) % int(SEED.high)}
        st.button("New hunt", icon=":material/refresh:", on_click=settings.change, args=(another,))
    if menu := open_popover(settings, "Settings", "settings"):
        with menu:
            whole_number(settings, TRIES, 10)
            whole_number(settings, SEED)
    projector_button(settings)
    share_button(settings)
notices(settings.problems)

points = hunt_board(hunt, settings.presentation)
if points is not None:
    ending(hunt, points, settings.presentation)
