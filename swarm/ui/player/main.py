"""A page's main player: the one whose sliders change the page's settings."""

from collections.abc import Mapping, Sequence
from typing import Any

import streamlit as st

from swarm.scenario.comparison import Subject
from swarm.ui.controls.widgets import AnySettings
from swarm.ui.player.payloads import payload_for
from swarm.ui.player.sliders import live_details
from swarm.ui.player.takeaway import exportable_player


def main_player(settings: AnySettings, subject: Subject, dial: str | None = None, **details: object) -> None:
    key, place = f"{settings.page}-player", subject.place
    seen, held = f"{key}:seen", f"{key}:held"

    def apply(edits: Sequence[Mapping[str, Any]]) -> None:
        # The player repeats an edit until it hears that it has arrived.
        for edit in edits:
            if edit["serial"] > st.session_state.get(seen, 0):
                st.session_state[seen] = edit["serial"]
                st.session_state[held] = edit.get("held", ())
                settings.change_as_written(edit["values"])

    payload = payload_for(
        subject,
        st.session_state.pop(held, ()),
        live=live_details(settings, subject, dial) | {"seen": st.session_state.get(seen, 0)},
        movable=not (settings.hides("shift") or place.build().fixed),
        exportable=True,
        restart_on=f"{place.landscape} {place.formula} {place.goal} {settings.fields.values.get('move', '')}".rstrip(),
        **({"layout": "dial"} if dial else {}) | settings.presentation | details,
    )
    exportable_player(payload, key, subject, on_edit=apply)
