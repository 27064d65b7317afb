"""Swarm Lab's server. Start it with `streamlit run app.py`."""

import streamlit as st

from swarm.paths import NAVIGATION
from swarm.server.routes import routes
from swarm.server.startup import lifespan

app = st.App(NAVIGATION, routes=routes(), lifespan=lifespan)
