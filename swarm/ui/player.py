"""The player as a Streamlit component."""

import streamlit as st

from swarm.explain.bundle import player_script, player_style

# Streamlit fades what a slow rerun has not yet reached, but the player goes on playing meanwhile.
_NO_FADING = "<style>.stElementContainer:has([data-testid^=stBidiComponent]){opacity:1 !important}</style>"


def show_player(payload: bytes, key: str) -> None:
    """Play a packed show. Under one key, a new payload keeps the playhead, the view and the chosen creature."""
    # Registered on every call, because each runtime (every AppTest has its own) keeps its own registry.
    player = st.components.v2.component("swarm_player", js=player_script(), css=player_style())
    player(key=key, data=payload)
    st.html(_NO_FADING)
