"""Swarm Lab. Start it with `streamlit run app.py`."""

from swarm.ui.shell.navigation import shell

shell()
