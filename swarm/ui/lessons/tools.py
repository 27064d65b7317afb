"""The row of buttons under a lesson."""

import streamlit as st

from swarm.lessons.lesson import Lesson
from swarm.scenario.comparison import read_subject
from swarm.scenario.links import spell_link
from swarm.scenario.run import Scenario
from swarm.scenario.scenes import DEFAULT_METHOD
from swarm.ui.controls.sharing import projector_button, share_button
from swarm.ui.lessons.catalogue import open_lesson
from swarm.ui.lessons.controls import LessonSettings
from swarm.ui.shell.menus import page_file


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
        _link_to_the_lab(settings)


def _link_to_the_lab(settings: LessonSettings) -> None:
    fields = settings.scene.fields_with({name: settings.fields.values[name] for name in settings.scene.controls})
    setup = read_subject(fields)
    page = setup.method.family if isinstance(setup, Scenario) else "compare"
    if page in (*DEFAULT_METHOD, "compare"):
        st.page_link(
            page_file(page), label="Open with every control", icon=":material/tune:", query_params=spell_link(fields)
        )
