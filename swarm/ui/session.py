"""Connect a visit to Streamlit: receive the browser's commands, and send back the page's link."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from swarm.classroom.homework import Paste
from swarm.pack.parts import can_pack_offline
from swarm.papers.selection import read_selection
from swarm.scenario.commands import Command
from swarm.scenario.links import query_of
from swarm.scenario.settings import Form
from swarm.solar.fit import BOUNDS_PREFIX
from swarm.solar.form import read_solar_request
from swarm.ui.classroom.forms import teacher_form, workbench_form
from swarm.ui.shell.internals import component, raw_query_string
from swarm.views.forms import bare_form
from swarm.views.host import Host
from swarm.views.visit import Visit
from swarm.workers.scheduler import Visitor

APP_FORMS: dict[str, Form[Any]] = {
    "papers": Form("papers", read_selection, resets={"paper": ("table", "row"), "table": ("row",)}),
    "solar": Form(
        "solar",
        read_solar_request,
        resets={"sheet": ("sweep",)},
        keeps_apart={"curve": ("temperature", "cells", f"{BOUNDS_PREFIX}*")},
    ),
}


@dataclass
class AppVisit(Visit):
    """A visit that also knows the pages which only the app has: the class, the papers and the solar cell."""

    workers: Visitor = field(default_factory=Visitor)
    hosting: Command | None = None  # the latest message from the teacher's browser about its class
    paste: Paste | None = None  # the text that was last sent from the homework box

    def take(self, command: Command) -> None:
        match command:
            case {"kind": "hosting"}:
                self.hosting = command
            case {"kind": "homework", "text": str(text)}:
                self.paste = Paste(text, wants_scroll=command.get("pressed") is True)
            case _:
                super().take(command)

    def _form_at(self, page: str, link: Mapping[str, str]) -> Form[Any]:
        if page in ("classroom", "workbench"):
            form = teacher_form(link, self.course.own) if page == "classroom" else workbench_form(link)
            return form or bare_form(f"{page} {query_of(link)}")
        return APP_FORMS.get(page) or super()._form_at(page, link)


def visit() -> AppVisit:
    """Return this browser tab's visit, which is created on first use and kept in Streamlit's session state."""
    if "visit" not in st.session_state:
        st.session_state["visit"] = AppVisit()
    stored: AppVisit = st.session_state["visit"]
    return stored


def take_commands(page: str) -> None:
    """Apply the commands that the browser has queued, and send back an acknowledgement with the page's link.

    Call this before the page is drawn. The queue is a widget's value, so it arrives with every rerun.
    """
    current = visit()
    current.host = Host(
        address=st.context.url or "", is_dark=st.context.theme.type == "dark", can_pack=can_pack_offline()
    )
    outbox = component("page/outbox.js")
    current.begin_run(page, raw_query_string(), outbox(key="outbox", on_report_change=lambda: None).get("report"))
    outbox(key="answer", data=current.answer())
