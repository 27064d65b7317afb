"""The Projector and Share buttons: how the page is presented, and its link."""

from collections.abc import Mapping

from swarm.algorithms import METHODS
from swarm.lessons.demo_files import SLIDE_PAGES
from swarm.scenario.links import LINK_VERSION, query_of
from swarm.scenario.presentation import MORE, PRESENTATION_FIELDS, STRIPS
from swarm.scenario.view import CAPTION, VIEW_FIELDS
from swarm.views.controls.items import AnySettings, Item, menu, note, page_button, section
from swarm.views.host import Host
from swarm.views.menus import TITLES
from swarm.views.visit import Visit

_LOCAL_WARNING = (
    "It works on this computer only. To serve the room, start the app with “swarm-lab --address 0.0.0.0”. "
    "Then open the address that it prints for students, and share from there."
)


def projector_button(visit: Visit) -> Item:
    """Describe the button that switches to large type and a light theme, for showing the page on a projector."""
    display = {name: visit.settings.link.get(name) for name in ("size", "theme")}
    # An app cannot choose Streamlit's own theme.
    advice = "To make the rest of the page light too, choose Light in the ⋮ menu."
    return {"kind": "projector", "label": "Projector", **display, "advice": advice if visit.host.is_dark else ""}


def share_menu(visit: Visit) -> Item | None:
    """Describe the Share menu: the page's link, Add to demo, and options for large type and for hiding controls."""
    settings, host = visit.settings, visit.host
    hidden = settings.presentation.hidden
    has_view = settings.form.has_view
    fields = [
        name
        for name in settings.fields.values
        if name not in (*PRESENTATION_FIELDS, *(VIEW_FIELDS if has_view else ()))
    ]
    hideable = [*fields, MORE, *([STRIPS] if has_view else []), *hidden]
    options = [(name, _field_label(settings, name)) for name in dict.fromkeys(hideable)]
    link = _link_box(host, settings.link_without_view, _local_warning(host)) | {
        "has_view": has_view,
        "caption": settings.presentation.view.get(CAPTION, ""),
        "is_slide": visit.page in SLIDE_PAGES,
    }
    return menu(
        "Share",
        note("This link opens exactly these settings."),
        link,
        {"kind": "large", "label": "Large type and marks", "value": settings.link.get("size", "")},
        {
            "kind": "ticks",
            "name": "hide",
            "label": "Hide these controls",
            "value": ",".join(hidden),
            "options": options,
        },
        section("Open a link", {"kind": "opener", "label": "A link from the app or a lab file", "choices": [*TITLES]}),
        _lab_file_section(host) if host.is_app else None,
        icon="link",
    )


def _local_warning(host: Host) -> str:
    """What to know about a shared link that would not work on another device."""
    if host.is_app:
        return _LOCAL_WARNING
    start = "It names only this file, not its folder." if host.is_on_disk else "It works on this computer only."
    return f"{start} Others can paste it under Share, in their own copy or in the app."


def _lab_file_section(host: Host) -> Item | None:
    """Tell a teacher how to make the lab file, and offer it if that needs no download."""
    return section(
        "The lab in one file, for home",
        note("Students can open it with no server. To make it, run these in your clone:"),
        {"kind": "code", "label": 'pip install ".[pack]"\nswarm-lab pack --output lab.html'},
        note("Add --lesson FILE or --demo FILE for each one of your own."),
        {"kind": "file", "label": "Download lab.html", "link": "api/lab.html"} if host.can_pack else None,
    )


def ask_the_class(host: Host, link: Mapping[str, object], **details: object) -> Item | None:
    """Describe a button that opens the Classroom page with this link's activity. Only the app has a class."""
    help = "Everyone answers on their phone, and the answers come to the projector."
    return page_button("Ask the class", "classroom", link, help=help, **details) if host.is_app else None


def hand_in_menu(host: Host, link: Mapping[str, object], what: str, *more: Item | None) -> Item | None:
    """Describe the menu with the link that a student sends to the teacher. `what` says what the link opens."""
    where = "It names only this file, not its folder." if host.is_on_disk else "It points at this computer."
    local_warning = f"{where} Your teacher can still paste it under Classroom and homework."
    intro = note(f"Send this link to your teacher. It opens {what}.")
    page = "lessons" if "lesson" in link else "hunt"  # on a slide, the address names the demo's page
    box = _link_box(host, {**link, "v": LINK_VERSION}, local_warning) | {"page": page}
    return menu("Hand in", intro, box, *more, fit=True)


def _link_box(host: Host, link: Mapping[str, object], local_warning: str) -> Item:
    """Describe a link to this page, to copy or to scan. The warning shows only if the page's address is local."""
    warning = local_warning if host.is_local else ""
    return {"kind": "link", "label": "Link", "link": query_of(link), "warning": warning, "scans": host.is_app}


def _field_label(settings: AnySettings, name: str) -> str:
    """Return a field's label in the list of controls to hide.

    A method's option gets its slider's label as well as its field name, because the two differ.
    """
    panel, dot, option = name.rpartition(".")
    method = METHODS.get(settings.fields.values.get(f"{panel}{dot}method", ""))
    declared = method.parameters().get(option) if method else None
    return f"{declared.label} ({name})" if declared else name.capitalize()
