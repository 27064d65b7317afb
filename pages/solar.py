"""The page on which a swarm fits a diode model to a solar cell's curve."""

import streamlit as st

from swarm.scenario.settings import Settings
from swarm.solar.examples import EXAMPLES
from swarm.solar.form import SolarRequest
from swarm.ui.player.component import show_fit
from swarm.ui.shell.notices import notices
from swarm.ui.solar.controls import sidebar
from swarm.ui.solar.fit import chosen_curve, fit_and_pack_film
from swarm.ui.solar.sections import model_section, points_section, upload_instructions
from swarm.ui.visit.session import page_settings

settings: Settings[SolarRequest] = page_settings()
config = settings.value.config
with st.sidebar:
    sidebar(settings)

try:
    source = chosen_curve(settings.value)
    if source is None:
        notices(settings.problems)
        upload_instructions()
        st.stop()
    fit, payload = fit_and_pack_film(config, source, settings.presentation.large, settings.presentation.theme)
except ValueError as error:
    notices([*settings.problems, f"No fit was made. {error}"])
    if settings.value.curve not in EXAMPLES:
        upload_instructions()
    st.stop()

notices([*settings.problems, *fit.cautions()])
show_fit(payload)
left, right = st.columns(2, gap="large")
with left:
    points_section(fit, config, source.title)
with right:
    model_section(config)
