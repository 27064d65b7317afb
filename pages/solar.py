"""The page on which a swarm fits a diode model to a solar cell's curve."""

import streamlit as st

from swarm.scenario.settings import Settings
from swarm.solar.examples import EXAMPLES
from swarm.solar.form import SolarRequest
from swarm.ui.drawing import draw
from swarm.ui.session import visit
from swarm.ui.solar.controls import sidebar
from swarm.ui.solar.fit import chosen_curve, fit_and_player
from swarm.ui.solar.sections import model_section, points_section, upload_instructions
from swarm.views.blocks import notices

settings: Settings[SolarRequest] = visit().settings
config = settings.value.config
with st.sidebar:
    sidebar(settings)

try:
    source = chosen_curve(settings.value)
    if source is None:
        draw(notices(settings.problems))
        upload_instructions()
        st.stop()
    fit, player = fit_and_player(config, source, settings.presentation.details)
except ValueError as error:
    draw(notices([*settings.problems, f"No fit was made. {error}"]))
    if settings.value.curve not in EXAMPLES:
        upload_instructions()
    st.stop()

draw(notices([*settings.problems, *fit.cautions()]), player)
left, right = st.columns(2, gap="large")
with left:
    points_section(fit, config, source.title)
with right:
    model_section(config)
