"""The box into which a teacher pastes hand-in links."""

from collections.abc import Mapping
from itertools import groupby
from operator import itemgetter

import streamlit as st

from swarm.classroom.homework import MAX_BYTES, MAX_CHARACTERS, TOO_LONG
from swarm.classroom.results import STUDENT_COLUMN
from swarm.ui.classroom.views import show_activity_results, tallies_html
from swarm.ui.drawing import draw, show_controls
from swarm.ui.session import visit
from swarm.ui.shell.internals import scroll_to
from swarm.views.blocks import notice
from swarm.views.lessons.text import inline

_MAX_ACTIVITIES = 20


def homework_box() -> None:
    """Draw the box for pasting hand-in links, and under it the lines that could not be read."""
    st.container(key="homework-top").subheader("Homework", anchor=False)
    paste = visit().paste
    box = {
        "kind": "homework",
        "label": "Paste hand-in links, a line for each student. Names and other text round them are passed over.",
        "limit": {"characters": MAX_CHARACTERS, "bytes": MAX_BYTES, "message": TOO_LONG},
        "received": paste is not None,
    }
    show_controls("homework-box", box)
    if not paste:
        return
    homework = paste.homework(visit().course.own)
    groups, problems = homework.by_link(), homework.problems
    for link_groups in groups[_MAX_ACTIVITIES:]:
        lines = ", ".join(link_groups[-1].answers)
        problems.append(f"Line {lines}: only the first {_MAX_ACTIVITIES} different activities are shown.")
    if paste.text.strip() and not groups and not problems:
        problems.append("This text holds no hand-in link.")
    with st.container(key="homework-problems"):
        if paste.wants_scroll:
            scroll_to("homework-top", visit().applied)
            paste.wants_scroll = False
        if problems:
            draw(notice("\n".join(problems)))


def homework_results(details: Mapping[str, object]) -> None:
    """Draw the results and a CSV download for each activity in the pasted links."""
    if not (paste := visit().paste):
        return
    homework = paste.homework(visit().course.own)
    error_rows = [
        {STUDENT_COLUMN: str(line), "problem": " Also, ".join(problem for _, problem in errors)}
        for line, errors in groupby(homework.errors, key=itemgetter(0))
    ]
    for number, link_groups in enumerate(homework.by_link()[:_MAX_ACTIVITIES], 1):
        key, answered = f"homework-{number}", [(group.activity, group.answers) for group in link_groups]
        title = inline(answered[0][0].title)
        st.html(f'<div class="lesson-head"><h2>{title}</h2></div>{tallies_html(answered, explained=True)}')
        show_activity_results(answered, key, details, error_rows, student_heading="line")
