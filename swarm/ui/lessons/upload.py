"""The upload of a visitor's own lesson, and warnings for its author."""

from dataclasses import dataclass

import streamlit as st

from swarm.core.fields import Fields
from swarm.core.text import encoding_doubt
from swarm.lessons.challenge import Attempt
from swarm.lessons.files import read_lesson
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, FILE, UPLOADED, link_to
from swarm.ui.lessons.challenge import check_attempt
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.shell.notices import notice
from swarm.ui.visit.session import visit

_WIDGET = "lesson-file"


@dataclass
class _UploadState:
    problem: str = ""  # why the last file was refused; shown once
    encoding_warning: str = ""
    met_at_opening: bool | None = None  # whether the opening values meet the challenge; None until checked


def _upload_state() -> _UploadState:
    """This visitor's upload state, created on first use."""
    upload: _UploadState = st.session_state.setdefault("lesson-upload", _UploadState())
    return upload


def uploader() -> None:
    """Draw the upload box for a lesson file. A valid file is opened, and an invalid one gets a notice."""
    upload, now = _upload_state(), visit()

    def load() -> None:
        if (file := st.session_state[_WIDGET]) is None:
            return
        try:
            lesson = read_lesson(file.getvalue())
        except ValueError as error:
            upload.problem = str(error)
            return
        link = now.settings.link
        is_wanted = link.get(FILE) == lesson.digest
        if ANSWER in link and FILE in link and not is_wanted and not isinstance(now.settings.form, LessonForm):
            upload.problem = "This answer is to another file, or to another edit of it. Upload the student's copy."
            return
        now.course.own, upload.encoding_warning, upload.met_at_opening = lesson, encoding_doubt(file.getvalue()), None
        now.open(now.page, link if is_wanted else link_to(UPLOADED, lesson))
        if ANSWER not in now.settings.link:  # checking an answer stores nothing
            now.course.store_upload(lesson)

    # Any extension will do: editors like to add .txt.
    st.file_uploader("Upload a lesson file", key=_WIDGET, on_change=load, width=520)
    if upload.problem:
        notice(f"That file was not opened, and nothing here has changed.\n{upload.problem}")
        upload.problem = ""


def warn_author(lesson: Lesson) -> None:
    """Warn if the uploaded file's encoding is doubtful, or if its opening values already meet its challenge."""
    upload = _upload_state()
    if upload.encoding_warning:
        notice(upload.encoding_warning)
    if upload.met_at_opening is None:
        readings = check_attempt(Attempt(lesson.challenge, lesson.scene.read(Fields({}))))
        upload.met_at_opening = all(reading.met for reading in readings) if readings else None
    if upload.met_at_opening:
        notice(
            "This lesson's challenge is already met at its opening values, so students have nothing to change. "
            "Tighten a [[goal]], or start the [scene] from other values."
        )
