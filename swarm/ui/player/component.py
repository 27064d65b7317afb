"""The players as Streamlit components."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from swarm.ui.shell.internals import component_script


def show_player(
    payload: bytes,
    key: str,
    on_shift: Callable[[tuple[float, float]], None] | None = None,
    on_dial: Callable[[int], None] | None = None,
    on_export: Callable[[dict[str, Any]], None] | None = None,
) -> None:
    """Play a packed payload. Under one key, a new payload keeps the playhead, the view and the chosen creature.

    The handlers run before the script does, when the viewer lets go of the optimum or of the dial, or presses
    "Take away". ``on_export`` gets the viewer's place: ``film``, ``frames``, ``view``, ``followed`` and ``tick``.
    """
    padded = f"{key}-padded"

    def shifted() -> None:
        shift = st.session_state[key].get("shift")
        if on_shift and shift is not None:
            # Streamlit passes on only data that differs, and a refused shift leaves the payload as it was. A spare
            # byte, which comes and goes, lets the player hear that answer too, and put the terrain back.
            st.session_state[padded] = not st.session_state.get(padded)
            on_shift((float(shift[0]), float(shift[1])))

    def dialled() -> None:
        index = st.session_state[key].get("dial")
        if on_dial and index is not None:
            on_dial(int(index))

    def exported() -> None:
        place = st.session_state[key].get("export")
        if on_export and place is not None:
            on_export(dict(place))

    # Registered on every call, because each runtime (every AppTest has its own) keeps its own registry.
    player = st.components.v2.component("swarm_player", js=component_script("player"))
    data = payload + b"\0" if st.session_state.get(padded) else payload
    player(key=key, data=data, on_shift_change=shifted, on_dial_change=dialled, on_export_change=exported)


def show_fit(payload: bytes) -> None:
    """Play a packed solar-cell fit."""
    player = st.components.v2.component("solar_player", js=component_script("solar"))
    player(key="solar-player", data=payload)
