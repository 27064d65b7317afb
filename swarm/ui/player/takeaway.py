"""A player whose "Take away" button opens a dialog of files."""

from dataclasses import replace

import streamlit as st

from swarm.core.tables import BYTE_ORDER_MARK
from swarm.export.request import ExportRequest, request_from
from swarm.scenario.comparison import Subject
from swarm.ui.controls.items import why_not_passed_on
from swarm.ui.player.component import show_player
from swarm.ui.shell.notices import notice
from swarm.ui.shell.waiting import FILES
from swarm.ui.visit.session import visit


def exportable_player(subject: Subject, key: str, **details: object) -> None:
    """Draw a player with a Take away button, and the export dialog if that button has been pressed."""
    show_player(subject, key, exportable=key, **details)
    if (command := visit().export) and command["player"] == key:
        # Only a live player follows the page's settings. Any other shows a finished study's run.
        if "live" in details and (refusal := why_not_passed_on()):
            _refusal_dialog(refusal)
        else:
            _export_dialog(request_from(subject, command["place"]))


def _close_dialog() -> None:
    visit().export = None


@st.dialog("Take it away", on_dismiss=_close_dialog)
def _refusal_dialog(refusal: str) -> None:
    notice(refusal)


@st.dialog("Take it away", width="large", on_dismiss=_close_dialog)
def _export_dialog(request: ExportRequest) -> None:
    """Draw the dialog in which the visitor chooses a file format and makes the file."""
    from swarm.export.formats import FORMATS, STILLS  # noqa: PLC0415  (matplotlib would slow every first visit)

    choice, outcome = st.columns([2, 3], gap="medium")
    extension = choice.radio(
        "Kind of file",
        list(FORMATS),
        format_func=lambda each: f"**{FORMATS[each].name}** (.{each})",
        captions=[each.purpose for each in FORMATS.values()],
        key="take-away-format",
        label_visibility="collapsed",
    )
    with outcome:
        st.text(f"{request.summary_line}\n{_paused_at(request)}")
        if request.zoomed and extension in ("gif", *STILLS) and st.toggle("Show the whole box, not the present view"):
            request = replace(request, view=None)
        if extension in ("gif", *STILLS):
            st.caption("It shows the flat map, even if the player is in 3-D.")
        _make_and_offer_file(request, extension)


def _paused_at(request: ExportRequest) -> str:
    """Return a sentence that names the iteration and phase at which each film is paused."""
    positions = [
        f"iteration {film['frames']['iteration'][frame]}, {film['phases'][film['frames']['phase'][frame]]['name']}"
        for film, frame in zip(request.films, request.shown_frames, strict=True)
    ]
    return f"Paused at {'; '.join(positions)}."


def _make_and_offer_file(request: ExportRequest, extension: str) -> None:
    """Draw the "Make the file" button. Once it is pressed, export the file and show a download button and a preview."""
    from swarm.export.formats import FORMATS, export  # noqa: PLC0415

    actions, status = st.container(horizontal=True), st.empty()
    if not actions.button("Make the file", icon=":material/build:"):
        return
    percent = 0

    def advance(done: int, total: int) -> None:
        nonlocal percent
        if percent < (percent := 100 * done // total):
            status.progress(percent, f"Frame {done:,} of {total:,}")

    with FILES.turn(status):
        status.progress(0, "Making the file…")
        content = export(request, extension, advance)
    name, size = f"{request.stem}.{extension}", len(content)
    actions.download_button(
        f"Download ({size / 1e6:.1f} MB)" if size >= 1e6 else f"Download ({-(-size // 1000)} kB)",
        BYTE_ORDER_MARK.encode() + content if extension == "csv" else content,
        name,
        FORMATS[extension].mime,
        on_click="ignore",  # a rerun would take the file away again
        type="primary",
        icon=":material/download:",
    )
    if extension in ("png", "gif"):
        status.image(content, name)
    elif extension == "py":
        status.code(content.decode(), height=360)
    elif extension == "csv":
        status.code("\n".join(content[:2000].decode(errors="ignore").splitlines()[:8]), language=None)
    else:
        status.success(f"{name} is ready.")
