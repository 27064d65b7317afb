"""The dialog that a player's "Take away" button opens in the app."""

from concurrent.futures import CancelledError, wait
from dataclasses import replace
from threading import Event

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.core.tables import BYTE_ORDER_MARK
from swarm.export.formats import FORMATS, STILLS, export
from swarm.export.request import ExportRequest
from swarm.jobs import Priority
from swarm.ui.session import visit
from swarm.views.blocks import TakeAway, notice
from swarm.views.player.takeaway import SHRINK, Document, documents, look_note

_POLL_SECONDS = 0.3
_MIME = {"svg": FORMATS["svg"].mime, "html": FORMATS["html"].mime, "toml": "application/toml"}


def take_away_dialog(block: TakeAway) -> None:
    if block.refusal:
        _refusal_dialog(block.refusal)
    else:
        _export_dialog(block.request)


def _close_dialog() -> None:
    visit().export = None


@st.dialog("Take it away", on_dismiss=_close_dialog)
def _refusal_dialog(refusal: str) -> None:
    st.html(notice(refusal).markup)


@st.dialog("Take it away", width="large", on_dismiss=_close_dialog)
def _export_dialog(request: ExportRequest) -> None:
    """Draw the dialog in which the visitor chooses a file format and makes the file."""
    choice, outcome = st.columns([2, 3], gap="medium")
    extras = {each.name: each for each in documents(visit(), request)}
    labels = {extension: f"**{each.name}** (.{extension})" for extension, each in FORMATS.items()}
    labels |= {name: f"**{name}** (.{each.extension})" for name, each in extras.items()}
    kind = choice.radio(
        "Kind of file",
        list(labels),
        format_func=labels.__getitem__,
        captions=[each.purpose for each in FORMATS.values()] + [each.purpose for each in extras.values()],
        key="take-away-format",
        label_visibility="collapsed",
    )
    with outcome:
        st.text(f"{request.summary_line}\n{request.paused_at}")
        if kind in extras:
            _offer_document(extras[kind])
            return
        if request.zoomed and kind in ("gif", *STILLS) and st.toggle("Show the whole box, not the present view"):
            request = replace(request, view=None)
        if kind in ("html", "gif", *STILLS) and (note := look_note(request, kind)):
            st.caption(note)
        _make_and_offer_file(request, kind)


def _offer_document(document: Document) -> None:
    """Draw the document's download button and a preview, or else its problem."""
    if document.problem:
        st.html(notice(document.problem).markup)
        if document.shrink and st.button(SHRINK, type="primary"):
            for command in document.shrink:
                visit().take(command)
            st.rerun()
        return
    _download_button(st.container(), document.content.encode(), document.file_name, _MIME[document.extension])
    if document.extension == "svg":
        st.image(document.content)
    elif document.extension == "toml":
        st.code(document.content, language="toml", height=360)
    else:
        st.caption("Open it in a browser, and print it. The solution has a page of its own.")


def _download_button(place: DeltaGenerator, content: bytes, name: str, mime: str) -> None:
    size = len(content)
    place.download_button(
        f"Download ({size / 1e6:.1f} MB)" if size >= 1e6 else f"Download ({-(-size // 1000)} kB)",
        content,
        name,
        mime,
        on_click="ignore",  # a rerun would take the file away again
        type="primary",
        icon=":material/download:",
    )


def _make_and_offer_file(request: ExportRequest, extension: str) -> None:
    """Draw the "Make the file" button. Once it is pressed, export the file and show a download button and a preview."""
    actions, status = st.container(horizontal=True), st.empty()
    if not actions.button("Make the file", icon=":material/build:"):
        return
    content = _export_in_turn(request, extension, status)
    name, start = f"{request.stem}.{extension}", BYTE_ORDER_MARK.encode() if extension == "csv" else b""
    _download_button(actions, start + content, name, FORMATS[extension].mime)
    if extension in ("png", "gif"):
        status.image(content, name)
    elif extension == "py":
        status.code(content.decode(), height=360)
    elif extension == "csv":
        status.code("\n".join(content[:2000].decode(errors="ignore").splitlines()[:8]), language=None)
    else:
        status.success(f"{name} is ready.")


def _export_in_turn(request: ExportRequest, extension: str, status: DeltaGenerator) -> bytes:
    """Make the file when the visitor's turn comes, with its progress in `status`. It stops if the visitor leaves."""
    progress, left = (0.0, "Making the file…"), Event()

    def advance(done: int, total: int) -> None:
        nonlocal progress
        if left.is_set():
            raise CancelledError
        progress = done / total, f"Frame {done:,} of {total:,}"

    job = visit().workers.submit(Priority.EXPORT, export, request, extension, advance)
    try:
        while not wait([job], _POLL_SECONDS).done:
            status.progress(*progress if job.running() else (0.0, "Waiting for other visitors' files…"))
    finally:
        left.set()
        job.cancel()
    return job.result()
