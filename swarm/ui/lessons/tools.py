"""The rows of buttons under a lesson and under the list."""

import streamlit as st

from swarm.lessons.links import link_to
from swarm.scenario.comparison import Subject, read_subject
from swarm.scenario.links import versioned_fields
from swarm.scenario.run import Scenario
from swarm.scenario.settings import Settings
from swarm.ui.controls.items import Item, button, menu, note, page_button, show_controls
from swarm.ui.controls.sharing import ask_the_class, projector_button, share_menu
from swarm.ui.lessons.course import Course
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.lessons.progress import PREDICT
from swarm.ui.lessons.upload import uploader
from swarm.ui.shell.internals import component


def lesson_tools(form: LessonForm, settings: Settings[Subject], course: Course) -> None:
    """Draw the toolbar under a lesson, and the section in which authors download or upload a lesson file."""
    begun = not form.is_answer and course.progress(form.id, form.lesson).step != PREDICT
    with st.container(key="lesson-tools", gap="xsmall"):
        show_controls(
            "lesson-toolbar",
            page_button("All lessons", "lessons", {}, icon="left"),
            button("Start again", {"kind": "again"}, icon="restart") if begun else None,
            _all_controls_button(form, settings),
            ask_the_class(link_to(form.id, form.lesson)),
            projector_button(settings),
            share_menu(settings),
            layout="bar",
        )
        with st.expander("For authors: download this lesson, or upload your own"):
            st.download_button(
                "Download this lesson",
                form.lesson.source,
                file_name=f"{form.id}.toml",
                mime="application/toml",
                icon=":material/download:",
                on_click="ignore",
            )
            uploader()


def clear_button() -> None:
    """Draw the menu that clears all progress and the uploaded lesson from this browser."""
    warning = note("This removes every prediction, value and tick from this browser, and your uploaded lesson.")
    clear = button("Clear it all", {"kind": "clear"}, primary=True, closes=True)
    where = note("Your progress is kept in this browser only.")
    show_controls("lesson-clear", menu("Clear progress", warning, clear), where, layout="bar")


def sync_browser_storage(course: Course) -> None:
    """Draw the component that reads and writes the course in the browser's storage.

    Call this after the last write. It shows a warning if the browser stores nothing.
    """
    orders = {"read": not course.loaded, "cleared": course.cleared, "writes": course.writes}
    component("page/storage.js")(key="lesson-storage", data=orders)


def _all_controls_button(form: LessonForm, settings: Settings[Subject]) -> Item:
    """A button that opens the lesson's current run on its family's page or on Compare, with every control."""
    fields = form.lesson.scene.fields_with(form.controls_in(settings))
    setup = read_subject(fields)
    page = setup.method.family if isinstance(setup, Scenario) else "compare"
    return page_button("Open with every control", page, versioned_fields(fields), of_settings=True)
