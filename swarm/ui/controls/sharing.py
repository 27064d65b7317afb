"""The Projector and Share buttons: how the page is presented, its link, and the link's QR code."""

import io
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import segno
import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.presentation import MORE, PRESENTATION_FIELDS
from swarm.server.addresses import is_this_computer
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import bound

_QR_WIDTH = 420
_QR_ASKED = "qr-asked"


def projector_button(settings: Settings[Any]) -> None:
    on = settings.large and settings.theme == "light"
    values = {"size": "normal", "theme": None} if on else {"size": "large", "theme": "light"}
    pressed = st.button(
        "Projector",
        icon=":material/check:" if on else ":material/light_mode:",
        type="primary" if on else "secondary",
        key="projector",
        on_click=settings.change,
        args=(values,),
    )
    # An app cannot choose Streamlit's own theme.
    if pressed and on and st.context.theme.type == "dark":
        st.toast("To make the rest of the page light too, choose **Light** in the ⋮ menu.")


def share_button(settings: Settings[Any]) -> None:
    key = f"{settings.page}-share"
    popover = st.popover("Share", icon=":material/link:", key=key, on_change="rerun")
    if st.session_state.pop(_QR_ASKED, False):
        _qr_dialog(settings.link)
    if not popover.open:
        return
    with popover:
        st.write("This link opens exactly these settings.")
        st.code(settings.link, language=None, wrap_lines=True)
        if is_local(settings.link):
            st.write(
                "**It works on this computer only.** To serve the room, start the app with "
                "`swarm-lab --address 0.0.0.0` or `streamlit run app.py --server.address 0.0.0.0`. "
                "Then open the address that it prints for students, and share from there."
            )
        # The popover closes, or it would cover the code.
        st.button(
            "Show its QR code",
            icon=":material/qr_code:",
            on_click=st.session_state.update,
            args=({key: False, _QR_ASKED: True},),
        )
        _presenting(settings)


def is_local(link: str) -> bool:
    return is_this_computer(urlsplit(link).hostname or "localhost")


def qr_picture(link: str) -> bytes | None:
    """None if the link is too long for a QR code."""
    try:
        code = segno.make_qr(link, error="l")
    except segno.DataOverflowError:
        return None
    picture = io.BytesIO()
    code.save(picture, kind="png", scale=8)
    return picture.getvalue()


@st.dialog("Scan to open this page")
def _qr_dialog(link: str) -> None:
    if picture := qr_picture(link):
        st.image(picture, width=_QR_WIDTH)
    else:
        st.write("This link is too long for a QR code. Shorten the formula, or send the link itself.")
    if is_local(link):
        st.write("**Phones cannot open this one:** it points at this computer only. Share says how to serve the room.")


def _presenting(settings: Settings[Any]) -> None:
    def set_size(large: bool) -> None:
        settings.change({"size": "large" if large else "normal"})

    st.toggle("Large type and marks", **bound(settings, "size", settings.large, set_size))
    hidden = list(settings["hide"] or ())
    fields = [name for name in settings.fields.values if name not in PRESENTATION_FIELDS]
    names = list(dict.fromkeys([*fields, MORE, *hidden]))
    binding = bound(settings, "hide", hidden, shape=tuple(names), start={"default": hidden})
    st.multiselect("Hide these controls", names, format_func=partial(_label, settings), **binding)


def _label(settings: Settings[Any], name: str) -> str:
    """An option's name in a link is not what its slider says."""
    panel, dot, option = name.rpartition(".")
    method = METHODS.get(settings.fields.values.get(f"{panel}{dot}method", ""))
    declared = method.parameters().get(option) if method else None
    return f"{declared.label} ({name})" if declared else name.capitalize()
