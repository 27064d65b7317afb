"""The page on which a swarm fits a diode model to a solar cell's curve."""

import streamlit as st

from swarm.scenario.settings import Settings
from swarm.solar.choices import Choices
from swarm.solar.examples import EXAMPLES
from swarm.ui.player.component import show_fit
from swarm.ui.shell.notices import notices
from swarm.ui.solar.controls import sidebar
from swarm.ui.solar.fit import fitted, source_of
from swarm.ui.solar.sections import invitation, model_section, points_section
from swarm.ui.visit.session import page_settings

settings: Settings[Choices] = page_settings()
fitting = settings.value.fitting
with st.sidebar:
    sidebar(settings)

try:
    source = source_of(settings.value)
    if source is None:
        notices(settings.problems)
        invitation()
        st.stop()
    fit, payload = fitted(fitting, source, settings.presentation.large, settings.presentation.theme)
except ValueError as error:
    notices([*settings.problems, f"No fit was made. {error}"])
    if settings.value.curve not in EXAMPLES:
        invitation()
    st.stop()

notices([*settings.problems, *fit.cautions()])
show_fit(payload)
left, right = st.columns(2, gap="large")
with left:
    points_section(fit, fitting, source.title)
with right:
    model_section(fitting)
