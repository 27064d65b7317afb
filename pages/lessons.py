"""The Lessons page: the lesson or handed-in answer that the link names, or else the list and an upload box."""

import streamlit as st

from swarm.lessons.links import UPLOADED, why_missing
from swarm.ui.lessons.answer import show_answer
from swarm.ui.lessons.catalogue import lesson_cards
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.lessons.steps import show_lesson
from swarm.ui.lessons.tools import clear_button, lesson_tools, sync_browser_storage
from swarm.ui.lessons.upload import uploader, warn_author
from swarm.ui.shell.internals import add_style, scroll_to_top
from swarm.ui.shell.notices import notice, notices
from swarm.ui.visit.session import visit

add_style("lessons")
settings, course = visit().settings, visit().course
form, id = settings.form, settings.link.get("lesson", "")
step = course.progress(id, form.lesson).step if isinstance(form, LessonForm) else None
scroll_to_top((form.name, step))  # Streamlit would keep the scroll position, as the page is the same
warning = st.container() if id == UPLOADED else None

if isinstance(form, LessonForm):
    (show_answer if form.is_answer else show_lesson)(form, settings)
    lesson_tools(form, settings, course)
else:
    with st.container(key="lesson-list"):
        st.title("Lessons", anchor=False)
        st.html('<p class="lead">About five minutes each. Predict, watch, find out why, then try a challenge.</p>')
        if id:
            notice(why_missing(id))
        notices(settings.problems)
        lesson_cards(course, settings.presentation.details)
        clear_button()
        st.subheader("Teach with your own", anchor=False)
        st.write(
            "Every lesson is a small text file. Open one, download it, change it in any editor, and upload it here."
        )
        uploader()

sync_browser_storage(course)
if warning and isinstance(form, LessonForm):
    with warning:  # last, because it may take many runs
        warn_author(form.lesson)
