"""The Projector and Share buttons: how the page is presented, and its link."""

from collections.abc import Mapping
from urllib.parse import urlsplit

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.links import LINK_VERSION, query_of
from swarm.scenario.presentation import MORE, PRESENTATION_FIELDS
from swarm.server.addresses import is_this_computer
from swarm.ui.controls.items import AnySettings, Item, go, menu, note

_IF_LOCAL = (
    "It works on this computer only. To serve the room, start the app with “swarm-lab --address 0.0.0.0”. "
    "Then open the address that it prints for students, and share from there."
)


def projector_button(settings: AnySettings) -> Item:
    looks = {name: settings.link.get(name) for name in ("size", "theme")}
    # An app cannot choose Streamlit's own theme.
    advice = "To make the rest of the page light too, choose Light in the ⋮ menu."
    return {"kind": "projector", "label": "Projector", **looks, "advice": advice * (st.context.theme.type == "dark")}


def share_menu(settings: AnySettings) -> Item | None:
    hidden = settings.presentation.hidden
    fields = [name for name in settings.fields.values if name not in PRESENTATION_FIELDS]
    options = [(name, _label(settings, name)) for name in dict.fromkeys([*fields, MORE, *hidden])]
    return menu(
        "Share",
        note("This link opens exactly these settings."),
        link_box(settings.link, _IF_LOCAL),
        {"kind": "large", "label": "Large type and marks", "value": settings.link.get("size", "")},
        {
            "kind": "ticks",
            "name": "hide",
            "label": "Hide these controls",
            "value": ",".join(hidden),
            "options": options,
        },
        icon="link",
    )


def ask_the_class(link: Mapping[str, object], **details: object) -> Item:
    help = "Everyone answers on their phone, and the answers come to the projector."
    return go("Ask the class", "classroom", link, help=help, **details)


def hand_in_menu(link: Mapping[str, object], what: str, *more: Item | None) -> Item | None:
    if_local = "It points at this computer. Your teacher can still paste it under Classroom and homework."
    intro = note(f"Send this link to your teacher. It opens {what}.")
    return menu("Hand in", intro, link_box({**link, "v": LINK_VERSION}, if_local), *more, fit=True)


def link_box(link: Mapping[str, object], if_local: str) -> Item:
    """A link to this page, to copy or to scan."""
    return {
        "kind": "link",
        "label": "Link",
        "link": query_of(link),
        "warning": if_local * is_local(st.context.url or ""),
    }


def is_local(address: str) -> bool:
    return is_this_computer(urlsplit(address).hostname or "localhost")


def _label(settings: AnySettings, name: str) -> str:
    """An option's name in a link is not what its slider says."""
    panel, dot, option = name.rpartition(".")
    method = METHODS.get(settings.fields.values.get(f"{panel}{dot}method", ""))
    declared = method.parameters().get(option) if method else None
    return f"{declared.label} ({name})" if declared else name.capitalize()
