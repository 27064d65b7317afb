"""The terrain on which the student spends evaluations. `assets/hunt` draws it, and keeps the tries."""

from collections.abc import Mapping

import streamlit as st

from swarm.core import Floats
from swarm.film.building import terrain_of
from swarm.studies.hunt import Hunt
from swarm.ui.shell.internals import component_script

_KEY = "hunt-board"


def hunt_board(hunt: Hunt, details: Mapping[str, object]) -> Floats | None:
    """The student's tries, once all are spent."""
    known = hunt.points_in(st.session_state.get(_KEY, {}).get("report")) is not None
    board = st.components.v2.component("swarm_hunt", js=component_script("hunt"))
    data = {"name": hunt.name, "budget": hunt.budget, "terrain": terrain_of(hunt.place.build()), "reported": known}
    state = board(key=_KEY, data=data | dict(details), on_report_change=lambda: None)
    return hunt.points_in(state.get("report"))
