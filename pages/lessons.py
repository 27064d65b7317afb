"""The Lessons page: the list, the lesson that the link names, and a teacher's own."""

import streamlit as st

from swarm.core.checks import shown, suggestion
from swarm.lessons.files import shipped_lessons
from swarm.ui.controls.room import enter_room
from swarm.ui.lessons.catalogue import UPLOADED, key_of, kicker_of, lesson_cards, onward_button, own_upload, uploader
from swarm.ui.lessons.controls import LessonSettings
from swarm.ui.lessons.steps import show_lesson
from swarm.ui.lessons.tools import lesson_tools
from swarm.ui.shell.internals import add_style, scroll_to_top
from swarm.ui.shell.notices import notice, notices

add_style("lessons")
upload = own_upload()
lessons = shipped_lessons() | ({UPLOADED: upload.lesson} if upload.lesson else {})
id = st.query_params.get("lesson", "")

if id in lessons:
    settings = LessonSettings(key_of(id), id, lessons[id].scene)
    show_lesson(lessons[id], settings, kicker_of(id), lambda solved: onward_button(id, solved))
    lesson_tools(id, lessons[id], settings)
    uploader()
else:
    details, problems = enter_room()
    with st.container(key="lesson-list"):
        st.title("Lessons", anchor=False)
        st.html('<p class="lead">About five minutes each. Predict, watch, find out why, then try a challenge.</p>')
        if id == UPLOADED:
            notice("An uploaded lesson stays in the tab where it was opened. Upload its file below to open it here.")
        elif id:
            notice(f"There is no lesson {shown(id)}.{suggestion(id, lessons)}")
        notices(problems)
        lesson_cards(lessons, details)
        st.subheader("Teach with your own", anchor=False)
        st.write(
            "Every lesson is a small text file. Open one, download it, change it in any editor, and upload it here."
        )
        uploader()

scroll_to_top(key_of(id) if id in lessons else "")  # Streamlit keeps the position within a page
