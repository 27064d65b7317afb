"""The players as Streamlit components."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from swarm.ui.shell.internals import component_script

Handler = Callable[[Any], None]


def show_player(payload: bytes, key: str, on_edit: Handler | None = None, on_export: Handler | None = None) -> None:
    """Under one key, a new payload keeps the playhead, the view and the chosen creature.

    The handlers run before the page does, with what `Emit` in `assets/player/film/types.js` describes.
    """

    def passing_on(event: str, handler: Handler | None) -> Callable[[], None]:
        def callback() -> None:
            # The player's state is gone if the visitor has left the page in the same moment.
            if handler and (value := st.session_state.get(key, {}).get(event)) is not None:
                handler(value)

        return callback

    # Registered on every call, because each runtime (every AppTest has its own) keeps its own registry.
    player = st.components.v2.component("swarm_player", js=component_script("player"))
    player(
        key=key,
        data=payload,
        on_edit_change=passing_on("edit", on_edit),
        on_export_change=passing_on("export", on_export),
    )


def show_fit(payload: bytes) -> None:
    """Play a packed solar-cell fit."""
    player = st.components.v2.component("solar_player", js=component_script("solar"))
    player(key="solar-player", data=payload)
