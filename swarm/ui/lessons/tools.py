"""The rows of buttons under a lesson and under the list."""

import streamlit as st

from swarm.lessons.lesson import Lesson
from swarm.scenario.comparison import read_subject
from swarm.scenario.links import spell_link
from swarm.scenario.run import Scenario
from swarm.scenario.scenes import DEFAULT_METHOD
from swarm.ui.controls.sharing import projector_button, share_button
from swarm.ui.lessons.controls import AnswerSettings, LessonSettings
from swarm.ui.lessons.progress import PREDICT, forget, forget_all, progress_in
from swarm.ui.lessons.storage import open_lesson, storage
from swarm.ui.lessons.upload import forget_upload
from swarm.ui.shell.menus import page_file

_CLEAR = "lesson-clear"
_NOT_KEPT = "This browser's storage is blocked or full, so a reload will lose your progress."


def lesson_tools(id: str, lesson: Lesson, settings: LessonSettings) -> None:
    with st.container(key="lesson-tools", horizontal=True, gap="xsmall", vertical_alignment="center"):
        st.button("All lessons", icon=":material/arrow_back:", on_click=open_lesson, args=(None,))
        projector_button(settings)
        share_button(settings)
        st.download_button(
            "Download this lesson",
            lesson.source,
            file_name=f"{id}.toml",
            mime="application/toml",
            icon=":material/download:",
            on_click="ignore",
        )
        if not isinstance(settings, AnswerSettings) and progress_in(settings.page, lesson).step != PREDICT:
            st.button("Start again", icon=":material/replay:", on_click=_start_again, args=(settings,))
        _link_to_the_lab(settings)
        if storage().refused:
            st.caption(_NOT_KEPT)


def _start_again(settings: LessonSettings) -> None:
    forget(settings.page)
    settings.reset()


def clear_button() -> None:
    def clear() -> None:
        forget_all()
        forget_upload()
        st.session_state[_CLEAR] = False
        st.toast("Your progress is cleared.")

    with st.container(horizontal=True, vertical_alignment="center"):
        with st.popover("Clear progress", icon=":material/delete:", key=_CLEAR, on_change="rerun"):
            st.write("This removes every prediction, value and tick from this browser, and your uploaded lesson.")
            st.button("Clear it all", type="primary", on_click=clear)
        st.caption(_NOT_KEPT if storage().refused else "Your progress is kept in this browser only.")


def _link_to_the_lab(settings: LessonSettings) -> None:
    fields = settings.scene.fields_with({name: settings.fields.values[name] for name in settings.scene.controls})
    setup = read_subject(fields)
    page = setup.method.family if isinstance(setup, Scenario) else "compare"
    if page in (*DEFAULT_METHOD, "compare"):
        st.page_link(
            page_file(page), label="Open with every control", icon=":material/tune:", query_params=spell_link(fields)
        )
