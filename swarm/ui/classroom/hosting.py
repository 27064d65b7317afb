"""The teacher's control bar and the panel for joining. `assets/classroom` draws the bar, and holds key and socket."""

from html import escape
from urllib.parse import urlencode, urlsplit

import streamlit as st

from swarm.classroom.activities import Activity
from swarm.classroom.register import CLASSES
from swarm.classroom.rounds import Classroom
from swarm.server.addresses import students_address, why_students_cannot_connect
from swarm.ui.drawing import draw
from swarm.ui.session import visit
from swarm.views.blocks import Component
from swarm.views.host import is_local


def hosted_class() -> Classroom | None:
    """The class whose key this browser has sent, or None until it has sent one."""
    hosting = visit().hosting
    return CLASSES.of_teacher(str(hosting["key"])) if hosting and "key" in hosting else None


def host_bar(activity: Activity | None) -> None:
    """Draw the teacher's control bar for the activity that this tab shows."""
    hosting = visit().hosting or {}
    data = {
        "activity": activity and {"link": activity.link, "source": activity.source, "title": activity.title},
        "stamp": hosting.get("stamp"),
        "home": students_address() if visit().host.is_local else "",
    }
    draw(Component("classroom/teacher.js", "classroom/teacher.css", "class-bar", data))


def show_join_panel(classroom: Classroom, is_asking: bool = True) -> None:
    """Show the QR code, address and code for joining, large enough for the back row.

    A local address is a fault only once the class is being asked something. Homework needs no phones.
    """
    address = str((visit().hosting or {}).get("address"))
    parts, code = urlsplit(address), classroom.code
    warning = ""
    if is_local(address):
        role, start = ("alert", "Phones cannot join yet.") if is_asking else ("status", "Homework needs no phones.")
        warning = f'<p class="notice" role="{role}">{start} {escape(why_students_cannot_connect())}</p>'
    st.html(
        f'<div class="class-door"><img alt="The QR code for joining" src="api/qr?{urlencode({"link": address})}">'
        f"<p>Scan it, or open <b>{escape(parts.netloc + parts.path)}</b> and type</p>"
        f'<p class="class-code">{code[:3]} {code[3:]}</p>{warning}</div>'
    )
