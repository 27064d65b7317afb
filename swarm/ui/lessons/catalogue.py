"""The Lessons page: the list, the lesson that the link names, and a teacher's own."""

from dataclasses import dataclass
from itertools import pairwise

import streamlit as st

from swarm.core.checks import shown, suggestion
from swarm.lessons.files import read_lesson, shipped_lessons
from swarm.lessons.lesson import Lesson
from swarm.lessons.scene import read_setup
from swarm.paths import ASSETS
from swarm.scenario.links import spell_link
from swarm.scenario.run import Scenario
from swarm.ui.controls.sharing import share_button
from swarm.ui.family import OPENING_METHOD
from swarm.ui.lessons.controls import LessonSettings
from swarm.ui.lessons.steps import progress_in, show_lesson
from swarm.ui.lessons.text import inline
from swarm.ui.shell.internals import scroll_to_top
from swarm.ui.shell.navigation import page_file
from swarm.ui.shell.notices import notice

_UPLOADED = "uploaded"  # the id of the visitor's own lesson
_FILE = "lesson-file"


@dataclass
class _Upload:
    lesson: Lesson | None = None
    count: int = 0  # each upload starts afresh
    problem: str = ""  # shown once


def lessons_page() -> None:
    st.html(ASSETS / "lessons.css")
    upload: _Upload = st.session_state.setdefault("lesson-upload", _Upload())
    lessons = shipped_lessons() | ({_UPLOADED: upload.lesson} if upload.lesson else {})
    id = st.query_params.get("lesson")
    if id in lessons:
        _lesson_page(id, lessons[id], upload)
    else:
        with st.container(key="lesson-list"):
            _list_page(lessons, id, upload)
    scroll_to_top(_key(id, upload) if id in lessons else "")  # Streamlit keeps the position within a page


def _key(id: str, upload: _Upload) -> str:
    return f"lesson-{id}-{upload.count}" if id == _UPLOADED else f"lesson-{id}"


def _kicker(id: str) -> str:
    return "Your own lesson" if id == _UPLOADED else f"Lesson {list(shipped_lessons()).index(id) + 1}"


def _open(id: str | None) -> None:
    st.query_params.from_dict({"lesson": id} if id else {})


def _list_page(lessons: dict[str, Lesson], wanted: str | None, upload: _Upload) -> None:
    st.title("Lessons", anchor=False)
    st.html('<p class="lead">About five minutes each. Predict, watch, find out why, then try a challenge.</p>')
    if wanted == _UPLOADED:
        notice("An uploaded lesson stays in the tab where it was opened. Upload its file below to open it here.")
    elif wanted:
        notice(f"There is no lesson {shown(wanted)}.{suggestion(wanted, lessons)}")
    with st.container(key="lesson-cards"):
        for id, lesson in lessons.items():
            with st.container(border=True, gap="xsmall"):
                done = " · ✓ Done" if progress_in(_key(id, upload)).solved else ""
                st.html(
                    f'<div class="lesson-head"><p>{_kicker(id)}{done}</p><h2>{inline(lesson.title)}</h2></div>'
                    f'<p class="lesson-summary">{inline(lesson.summary)}</p>'
                )
                st.button(f"Open {_kicker(id).lower()}", on_click=_open, args=(id,), width="stretch")
    st.subheader("Teach with your own", anchor=False)
    st.write("Every lesson is a small text file. Open one, download it, change it in any editor, and upload it here.")
    _uploader(upload)


def _lesson_page(id: str, lesson: Lesson, upload: _Upload) -> None:
    ids = list(shipped_lessons())
    following = dict(pairwise(ids)).get(id)

    def onward(solved: bool) -> None:
        label = "Next lesson" if following else "Finish"
        st.button(label, type="primary" if solved else "secondary", on_click=_open, args=(following,), width="stretch")

    settings = LessonSettings(_key(id, upload), id, lesson.scene)
    show_lesson(lesson, settings, _kicker(id), onward)
    with st.container(key="lesson-tools", horizontal=True, gap="xsmall", vertical_alignment="center"):
        st.button("All lessons", icon=":material/arrow_back:", on_click=_open, args=(None,))
        with st.container(width=130):
            share_button(settings)
        st.download_button(
            "Download this lesson",
            lesson.source,
            file_name=f"{id}.toml",
            mime="application/toml",
            icon=":material/download:",
            on_click="ignore",
        )
        _link_to_the_lab(settings)
    _uploader(upload)


def _link_to_the_lab(settings: LessonSettings) -> None:
    fields = settings.scene.fields_with({name: settings.fields.values[name] for name in settings.scene.controls})
    setup = read_setup(fields)
    page = setup.method.family if isinstance(setup, Scenario) else "compare"
    if page in (*OPENING_METHOD, "compare"):
        st.page_link(
            page_file(page), label="Open with every control", icon=":material/tune:", query_params=spell_link(fields)
        )


def _uploader(upload: _Upload) -> None:
    def load() -> None:
        if (file := st.session_state[_FILE]) is None:
            return
        try:
            upload.lesson = read_lesson(file.getvalue())
        except ValueError as error:
            upload.problem = str(error)
        else:
            upload.count += 1
            _open(_UPLOADED)

    # Any extension will do: editors like to add .txt.
    st.file_uploader("Upload a lesson file", key=_FILE, on_change=load, width=520)
    if upload.problem:
        notice(f"That file was not opened, and nothing here has changed.\n{upload.problem}")
        upload.problem = ""
