"""The box into which a teacher pastes hand-in links."""

from collections.abc import Mapping

import streamlit as st

from swarm.classroom.activities import Prediction
from swarm.classroom.homework import read_homework
from swarm.classroom.results import STUDENT_COLUMN
from swarm.ui.classroom.views import csv_download_button, show_activity_results, tallies_html
from swarm.ui.lessons.text import inline
from swarm.ui.shell.internals import scroll_to
from swarm.ui.shell.notices import notice
from swarm.ui.visit.session import visit

_MAX_ACTIVITIES = 20


def homework_section(details: Mapping[str, object]) -> None:
    """Draw the box for pasting hand-in links, then the results and a CSV download for each activity in them."""
    st.container(key="homework-top").subheader("Homework", anchor=False)
    with st.form("homework", border=False):
        pasted = st.text_area(
            "Paste hand-in links, a line for each student. Names and other text round them are passed over.",
            st.session_state.get("homework-kept", ""),
            key="homework-links",
        )
        is_pressed = st.form_submit_button("Read the links")
    st.session_state["homework-kept"] = pasted  # Streamlit forgets a widget when its page is left
    homework = read_homework(pasted, visit().course.own)
    groups, problems = homework.by_link(), homework.problems
    for link_groups in groups[_MAX_ACTIVITIES:]:
        lines = ", ".join(link_groups[-1].answers)
        problems.append(f"Line {lines}: only the first {_MAX_ACTIVITIES} different activities are shown.")
    with st.container(key="homework-problems"):
        if is_pressed:
            scroll_to("homework-top", pasted)
        if problems:
            notice("\n".join(problems))
    error_rows = [{STUDENT_COLUMN: str(line), "problem": problem} for line, problem in homework.errors]
    for number, link_groups in enumerate(groups[:_MAX_ACTIVITIES], 1):
        key, answered = f"homework-{number}", [(group.activity, group.answers) for group in link_groups]
        activity, answers = next(each for each in answered if not isinstance(each[0], Prediction))
        st.html(
            f'<div class="lesson-head"><h2>{inline(activity.title)}</h2></div>{tallies_html(answered, explained=True)}'
        )
        csv_download_button(
            answered,
            [*show_activity_results(activity, answers, key, details), *error_rows],
            key,
            student_heading="line",
        )
