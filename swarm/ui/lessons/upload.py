"""The visitor's own lesson: its upload, its return after a reload, and warnings for its author."""

from contextlib import suppress
from dataclasses import dataclass

import streamlit as st

from swarm.core.fields import Fields
from swarm.core.text import encoding_doubt
from swarm.lessons.challenge import Attempt
from swarm.lessons.files import read_lesson
from swarm.lessons.lesson import Lesson
from swarm.ui.lessons.challenge import readings_of
from swarm.ui.lessons.controls import ANSWER, FILE, UPLOADED
from swarm.ui.lessons.storage import open_lesson, storage
from swarm.ui.shell.notices import notice

_WIDGET = "lesson-file"
_ENTRY = "upload"
_LONGEST_KEPT = 50_000  # characters


@dataclass
class _Upload:
    lesson: Lesson | None = None
    problem: str = ""  # shown once
    doubt: str = ""  # about its encoding
    met_at_opening: bool | None = None


def _upload() -> _Upload:
    upload: _Upload = st.session_state.setdefault("lesson-upload", _Upload())
    return upload


def own_lesson() -> Lesson | None:
    """The one uploaded last, unless the link asks for another file."""
    upload, entry = _upload(), storage().entries.get(_ENTRY)
    source = entry.get("source") if isinstance(entry, dict) else None
    if not upload.lesson and isinstance(source, str) and len(source) <= _LONGEST_KEPT:
        with suppress(ValueError):
            upload.lesson = read_lesson(source.encode())
    lesson = upload.lesson
    return lesson if lesson and st.query_params.get(FILE, lesson.digest) == lesson.digest else None


def forget_upload() -> None:
    st.session_state.pop("lesson-upload", None)


def uploader() -> None:
    upload = _upload()

    def load() -> None:
        if (file := st.session_state[_WIDGET]) is None:
            return
        try:
            lesson = read_lesson(file.getvalue())
        except ValueError as error:
            upload.problem = str(error)
            return
        if st.query_params.get(FILE) != lesson.digest:
            if ANSWER in st.query_params and FILE in st.query_params and not own_lesson():
                upload.problem = "This answer is to another file, or to another edit of it. Upload the student's copy."
                return
            open_lesson(UPLOADED)
        upload.lesson, upload.doubt, upload.met_at_opening = lesson, encoding_doubt(file.getvalue()), None
        if ANSWER not in st.query_params:  # checking an answer stores nothing
            storage().write(_ENTRY, {"source": lesson.source} if len(lesson.source) <= _LONGEST_KEPT else None)

    # Any extension will do: editors like to add .txt.
    st.file_uploader("Upload a lesson file", key=_WIDGET, on_change=load, width=520)
    if upload.problem:
        notice(f"That file was not opened, and nothing here has changed.\n{upload.problem}")
        upload.problem = ""


def warn_author(lesson: Lesson) -> None:
    upload = _upload()
    if upload.doubt:
        notice(upload.doubt)
    if upload.met_at_opening is None:
        readings = readings_of(Attempt(lesson.challenge, lesson.scene.read(Fields({}))))
        upload.met_at_opening = all(reading.met for reading in readings) if readings else None
    if upload.met_at_opening:
        notice(
            "This lesson's challenge is already met at its opening values, so students have nothing to change. "
            "Tighten a [[goal]], or start the [scene] from other values."
        )
