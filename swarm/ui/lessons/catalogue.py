"""The list of lessons, including the visitor's uploaded one, and the links between them."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import streamlit as st

from swarm.core.fields import Fields
from swarm.lessons.files import shipped_lessons
from swarm.lessons.links import UPLOADED, link_to
from swarm.scenario.comparison import Subject, runs_of
from swarm.server.files import files_path
from swarm.ui.controls.items import Item, page_button, show_controls
from swarm.ui.lessons.course import Course
from swarm.ui.lessons.forms import lesson_key
from swarm.ui.lessons.text import inline
from swarm.ui.player.component import show_player


def lesson_label(id: str) -> str:
    """The small line above a lesson's title, such as "Lesson 3"."""
    return "Your own lesson" if id == UPLOADED else f"Lesson {list(shipped_lessons()).index(id) + 1}"


def show_start(setup: Subject, key: str, details: Mapping[str, object]) -> None:
    """Show the landscape and the starting positions of the subject's first run, which give no result away."""
    show_player(replace(next(iter(runs_of(setup).values())), iterations=0), key, layout="teaser", **details)


def lesson_cards(course: Course, details: Mapping[str, object]) -> None:
    """Draw a card for each lesson, with its picture, its summary and a button that opens it.

    A built-in lesson has a sketch of its question. An uploaded one has a player, to which `details` are passed.
    """
    with st.container(key="lesson-cards"):
        for id, lesson in course.lessons.items():
            with st.container(border=True, gap="xsmall"):
                if id == UPLOADED:
                    show_start(lesson.scene.read(Fields({})), f"{lesson_key(id, lesson)}-picture", details)
                else:
                    st.html(f'<img class="lesson-sketch" alt="" src="{files_path()}/sketches/{id}.svg">')
                done = " · ✓ Done" if course.progress(id, lesson).solved else ""
                st.html(
                    f'<div class="lesson-head"><p>{lesson_label(id)}{done}</p><h2>{inline(lesson.title)}</h2></div>'
                    f'<p class="lesson-summary">{inline(lesson.summary)}</p>'
                )
                show_controls(
                    f"open-{id}", page_button(f"Open {lesson_label(id).lower()}", "lessons", link_to(id, lesson))
                )


def next_lesson_button(id: str, solved: bool) -> Item:
    """A button to the next lesson, or to the list after the last one. It is highlighted once this one is solved."""
    following = dict(pairwise(shipped_lessons())).get(id)
    link = {"lesson": following} if following else {}
    return page_button("Next lesson" if following else "Finish", "lessons", link, primary=solved)
