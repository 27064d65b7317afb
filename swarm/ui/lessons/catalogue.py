"""The lessons on offer, the visitor's own among them, and the ways from one to another."""

from collections.abc import Mapping
from itertools import pairwise

import streamlit as st

from swarm.core.fields import Fields
from swarm.lessons.files import shipped_lessons
from swarm.lessons.lesson import Lesson
from swarm.ui.lessons.controls import UPLOADED
from swarm.ui.lessons.progress import progress_in
from swarm.ui.lessons.steps import show_start
from swarm.ui.lessons.storage import open_lesson
from swarm.ui.lessons.text import inline


def key_of(id: str, lesson: Lesson) -> str:
    """Stored progress goes by this name. An edited file is another lesson."""
    return f"lesson-{id}-{lesson.digest}" if id == UPLOADED else f"lesson-{id}"


def kicker_of(id: str) -> str:
    return "Your own lesson" if id == UPLOADED else f"Lesson {list(shipped_lessons()).index(id) + 1}"


def lesson_cards(lessons: dict[str, Lesson], details: Mapping[str, object]) -> None:
    """`details` are for the players that draw the pictures."""
    with st.container(key="lesson-cards"):
        for id, lesson in lessons.items():
            with st.container(border=True, gap="xsmall"):
                show_start(lesson.scene.read(Fields({})), f"{key_of(id, lesson)}-picture", details)
                done = " · ✓ Done" if progress_in(key_of(id, lesson), lesson).solved else ""
                st.html(
                    f'<div class="lesson-head"><p>{kicker_of(id)}{done}</p><h2>{inline(lesson.title)}</h2></div>'
                    f'<p class="lesson-summary">{inline(lesson.summary)}</p>'
                )
                st.button(f"Open {kicker_of(id).lower()}", on_click=open_lesson, args=(id,), width="stretch")


def onward_button(id: str, solved: bool) -> None:
    following = dict(pairwise(shipped_lessons())).get(id)
    label = "Next lesson" if following else "Finish"
    st.button(
        label, type="primary" if solved else "secondary", on_click=open_lesson, args=(following,), width="stretch"
    )
