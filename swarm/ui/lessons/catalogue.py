"""The lessons on offer, the visitor's own among them, and the ways from one to another."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import streamlit as st

from swarm.core.fields import Fields
from swarm.lessons.files import read_lesson, shipped_lessons
from swarm.lessons.lesson import Lesson
from swarm.ui.lessons.steps import progress_in, show_start
from swarm.ui.lessons.text import inline
from swarm.ui.shell.notices import notice

UPLOADED = "uploaded"  # the id of the visitor's own lesson
_FILE = "lesson-file"


@dataclass
class _Upload:
    lesson: Lesson | None = None
    count: int = 0  # each upload starts afresh
    problem: str = ""  # shown once


def own_upload() -> _Upload:
    upload: _Upload = st.session_state.setdefault("lesson-upload", _Upload())
    return upload


def key_of(id: str) -> str:
    return f"lesson-{id}-{own_upload().count}" if id == UPLOADED else f"lesson-{id}"


def kicker_of(id: str) -> str:
    return "Your own lesson" if id == UPLOADED else f"Lesson {list(shipped_lessons()).index(id) + 1}"


def open_lesson(id: str | None) -> None:
    st.query_params.from_dict({"lesson": id} if id else {})


def lesson_cards(lessons: dict[str, Lesson], details: Mapping[str, object]) -> None:
    """`details` are for the players that draw the pictures."""
    with st.container(key="lesson-cards"):
        for id, lesson in lessons.items():
            with st.container(border=True, gap="xsmall"):
                show_start(lesson.scene.read(Fields({})), f"{key_of(id)}-picture", details)
                done = " · ✓ Done" if progress_in(key_of(id)).solved else ""
                st.html(
                    f'<div class="lesson-head"><p>{kicker_of(id)}{done}</p><h2>{inline(lesson.title)}</h2></div>'
                    f'<p class="lesson-summary">{inline(lesson.summary)}</p>'
                )
                st.button(f"Open {kicker_of(id).lower()}", on_click=open_lesson, args=(id,), width="stretch")


def onward_button(id: str, solved: bool) -> None:
    following = dict(pairwise(shipped_lessons())).get(id)
    label = "Next lesson" if following else "Finish"
    st.button(
        label, type="primary" if solved else "secondary", on_click=open_lesson, args=(following,), width="stretch"
    )


def uploader() -> None:
    upload = own_upload()

    def load() -> None:
        if (file := st.session_state[_FILE]) is None:
            return
        try:
            upload.lesson = read_lesson(file.getvalue())
        except ValueError as error:
            upload.problem = str(error)
        else:
            upload.count += 1
            open_lesson(UPLOADED)

    # Any extension will do: editors like to add .txt.
    st.file_uploader("Upload a lesson file", key=_FILE, on_change=load, width=520)
    if upload.problem:
        notice(f"That file was not opened, and nothing here has changed.\n{upload.problem}")
        upload.problem = ""
