"""The box into which a teacher pastes hand-in links."""

from collections.abc import Mapping

import streamlit as st

from swarm.classroom.activities import Prediction
from swarm.classroom.homework import read_homework
from swarm.classroom.results import WHO
from swarm.ui.classroom.views import download, tallies, view_of
from swarm.ui.lessons.text import inline
from swarm.ui.shell.internals import scroll_to
from swarm.ui.shell.notices import notice
from swarm.ui.visit.session import visit

_MOST_ACTIVITIES = 20


def homework_section(details: Mapping[str, object]) -> None:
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
    for piles in groups[_MOST_ACTIVITIES:]:
        lines = ", ".join(piles[-1].answers)
        problems.append(f"Line {lines}: only the first {_MOST_ACTIVITIES} different activities are shown.")
    with st.container(key="homework-problems"):
        if is_pressed:
            scroll_to("homework-top", pasted)
        if problems:
            notice("\n".join(problems))
    unread = [{WHO: str(line), "problem": problem} for line, problem in homework.unread]
    for number, piles in enumerate(groups[:_MOST_ACTIVITIES], 1):
        key, answered = f"homework-{number}", [(pile.activity, pile.answers) for pile in piles]
        activity, answers = next(each for each in answered if not isinstance(each[0], Prediction))
        st.html(f'<div class="lesson-head"><h2>{inline(activity.title)}</h2></div>{tallies(answered, explained=True)}')
        download(answered, [*view_of(activity, answers, key, details), *unread], key, who="line")
