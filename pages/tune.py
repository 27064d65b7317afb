"""The page on which one method's parameters are explored: a live dial, and a map."""

import streamlit as st

from swarm.ui.drawing import draw, draw_page
from swarm.ui.parameter_map import parameter_map
from swarm.ui.session import visit
from swarm.views.studies.origin import origin_check
from swarm.views.tune import tune_toolbar

settings = visit().settings
if settings.value.view == "dial":
    draw_page()
else:
    draw(*tune_toolbar(visit()))
    with st.container(key="tune-map-view"):
        parameter_map(settings)
    draw(*origin_check(visit(), [settings.value.scenario]))
