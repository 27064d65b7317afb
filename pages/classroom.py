"""The teacher's screen: how to join the class, the current question, and the class's answers."""

import streamlit as st

from swarm.classroom.activities import Status, activity_at, kind_at
from swarm.lessons.links import FILE, UPLOADED
from swarm.ui.classroom.forms import teacher_form
from swarm.ui.classroom.homework import homework_box, homework_results
from swarm.ui.classroom.hosting import host_bar, hosted_class
from swarm.ui.classroom.screens import show_lobby, show_open_round, show_round_results
from swarm.ui.drawing import draw, show_controls
from swarm.ui.session import visit
from swarm.ui.shell.internals import scroll_to_top
from swarm.views.blocks import notices
from swarm.views.controls.sharing import projector_button
from swarm.views.lessons.tools import browser_storage, uploader

settings, course, classroom = visit().settings, visit().course, hosted_class()
if (form := teacher_form(settings.link, course.own)) and form.name != settings.form.name:
    visit().reopen()  # the link names an uploaded lesson that has only now come back with its class
    st.rerun()
held = classroom.uploaded_lesson(settings.link.get(FILE, "")) if classroom else None
activity, problems = None, settings.problems
try:
    activity = activity_at(settings.link, held or course.own) if kind_at(settings.link) else None
except ValueError as error:
    problems.append(str(error))

scroll_to_top(activity and activity.link)
host_bar(activity)
draw(notices(problems))
is_lobby = not activity and settings.link.get("lesson") != UPLOADED
with st.container(key="class-screen"):
    rounds = classroom.rounds_at(activity.link) if classroom and activity else ()
    if is_lobby:
        show_lobby(classroom)
    elif not activity:
        draw(*uploader(visit()))
    elif classroom and rounds and rounds[-1].status == Status.OPEN:
        show_open_round(classroom, rounds, settings)
    elif classroom and rounds:
        show_round_results(classroom, rounds, settings)
with st.container(key="lesson-tools"):
    show_controls("class-toolbar", projector_button(visit()), layout="bar")
    if not is_lobby:
        homework_box()
    homework_results(settings.presentation.details)
draw(browser_storage(course))
