"""Connect a `Visit` to Streamlit: receive the browser's commands, and send back the page's link."""

from secrets import token_hex
from typing import Any

import streamlit as st

from swarm.scenario.links import query_of
from swarm.scenario.settings import Settings
from swarm.ui.shell.internals import component, raw_query_string
from swarm.ui.visit.visit import Visit


def visit() -> Visit:
    """Return this browser tab's `Visit`, which is created on first use and kept in Streamlit's session state."""
    stored: Visit = st.session_state.setdefault("visit", Visit())
    return stored


def page_settings() -> Settings[Any]:
    return visit().settings


def basis() -> dict[str, Any]:
    """Identify the state from which a component is drawn: the last applied command, the form and the panel ids.

    The result is a `Basis` of `assets/player/live/types.js`.
    """
    current = visit()
    return {"applied": current.applied, "form": current.settings.form.name, "panels": current.settings.panel_ids}


def take_commands(page: str) -> None:
    """Apply the commands that the browser has queued, and send back an acknowledgement with the page's link.

    Call this before the page is drawn. The queue is a widget's value, so it arrives with every rerun.
    """
    current = visit()
    outbox = component("page/outbox.js")
    current.begin_run(page, raw_query_string(), outbox(key="outbox", on_report_change=lambda: None).get("report"))
    answer = basis() | {"page": page, "link": query_of(current.settings.link), "opening": current.opening}
    # Streamlit passes on only data that has changed, and may have wiped the address bar since the last answer.
    # The random token makes every answer differ, so that the browser writes the link again.
    outbox(key="answer", data=answer | {"run": token_hex(4)})
