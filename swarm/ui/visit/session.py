"""Where a visit meets Streamlit: commands come in, and the link goes out."""

from secrets import token_hex
from typing import Any

import streamlit as st

from swarm.scenario.links import query_of
from swarm.scenario.settings import Settings
from swarm.ui.shell.internals import component, query_as_it_came
from swarm.ui.visit.visit import Visit


def visit() -> Visit:
    kept: Visit = st.session_state.setdefault("visit", Visit())
    return kept


def page_settings() -> Settings[Any]:
    return visit().settings


def basis() -> dict[str, Any]:
    """What a view is drawn from: a `Basis` of `assets/player/live/types.js`."""
    now = visit()
    return {"applied": now.applied, "form": now.settings.form.name, "panels": now.settings.panel_ids}


def take_commands(page: str) -> None:
    """Call this before the page is drawn. The queue is a widget's value, so every rerun brings it along."""
    now = visit()
    outbox = component("page/outbox.js")
    now.begin_run(page, query_as_it_came(), outbox(key="outbox", on_report_change=lambda: None).get("report"))
    answer = basis() | {"page": page, "link": query_of(now.settings.link), "opening": now.opening}
    # The browser hears only of data that differs, and Streamlit may have wiped the link since the last answer.
    outbox(key="answer", data=answer | {"run": token_hex(4)})
