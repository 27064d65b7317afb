"""The upload of a visitor's own lesson, and warnings for its author."""

from dataclasses import dataclass

import streamlit as st

from swarm.core.fields import Fields
from swarm.core.text import encoding_doubt
from swarm.lessons.challenge import Attempt
from swarm.lessons.files import read_lesson
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, FILE, UPLOADED, link_to
from swarm.ui.lessons.challenge import readings_of
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.shell.notices import notice
from swarm.ui.visit.session import visit

_WIDGET = "lesson-file"


@dataclass
class _Upload:
    problem: str = ""  # shown once
    doubt: str = ""  # about its encoding
    met_at_opening: bool | None = None


def _upload() -> _Upload:
    upload: _Upload = st.session_state.setdefault("lesson-upload", _Upload())
    return upload


def uploader() -> None:
    upload, now = _upload(), visit()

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
        now.course.own, upload.doubt, upload.met_at_opening = lesson, encoding_doubt(file.getvalue()), None
        now.open(now.page, link if is_wanted else link_to(UPLOADED, lesson))
        if ANSWER not in now.settings.link:  # checking an answer stores nothing
            now.course.keep_own(lesson)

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
