"""The Lessons page: the list, the lesson or the answer that the link names, and a teacher's own."""

import streamlit as st

from swarm.core.checks import shown, suggestion
from swarm.lessons.files import shipped_lessons
from swarm.ui.controls.room import enter_room
from swarm.ui.lessons.answer import show_answer
from swarm.ui.lessons.catalogue import key_of, kicker_of, lesson_cards, onward_button
from swarm.ui.lessons.controls import ANSWER, UPLOADED, AnswerSettings, LessonSettings
from swarm.ui.lessons.progress import progress_in, resume
from swarm.ui.lessons.steps import show_lesson
from swarm.ui.lessons.storage import sync_storage
from swarm.ui.lessons.tools import clear_button, lesson_tools
from swarm.ui.lessons.upload import own_lesson, uploader, warn_author
from swarm.ui.shell.internals import add_style, scroll_to_top
from swarm.ui.shell.notices import notice, notices

add_style("lessons")
own = own_lesson()
lessons = shipped_lessons() | ({UPLOADED: own} if own else {})
id = st.query_params.get("lesson", "")
key = key_of(id, lessons[id]) if id in lessons else ""
warning = st.container() if id == UPLOADED else None
step = None

if id in lessons and ANSWER in st.query_params:
    answer = AnswerSettings(f"{key}-answer", id, lessons[id])
    show_answer(id, lessons[id], answer, kicker_of(id))
    lesson_tools(id, lessons[id], answer)
    uploader()
elif id in lessons:
    resume(key, lessons[id])
    settings = LessonSettings(key, id, lessons[id])
    show_lesson(lessons[id], settings, kicker_of(id), lambda solved: onward_button(id, solved))
    step = progress_in(key, lessons[id]).step
    lesson_tools(id, lessons[id], settings)
    uploader()
else:
    details, problems = enter_room()
    with st.container(key="lesson-list"):
        st.title("Lessons", anchor=False)
        st.html('<p class="lead">About five minutes each. Predict, watch, find out why, then try a challenge.</p>')
        if id == UPLOADED:
            notice("This link is to an uploaded lesson, and a link does not hold the file. Upload it below to go on.")
        elif id:
            notice(f"There is no lesson {shown(id)}.{suggestion(id, lessons)}")
        notices(problems)
        lesson_cards(lessons, details)
        clear_button()
        st.subheader("Teach with your own", anchor=False)
        st.write(
            "Every lesson is a small text file. Open one, download it, change it in any editor, and upload it here."
        )
        uploader()

scroll_to_top((key, step))  # Streamlit keeps the position within a page
sync_storage()
if warning and own:
    with warning:  # last, because it may take many runs
        warn_author(own)
