"""The lessons on offer, the visitor's own among them, and the ways from one to another."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import streamlit as st

from swarm.core.fields import Fields
from swarm.lessons.files import shipped_lessons
from swarm.lessons.links import UPLOADED, link_to
from swarm.scenario.comparison import Subject, runs_of
from swarm.server.files import files_path
from swarm.ui.controls.items import Item, go, show_controls
from swarm.ui.lessons.course import Course
from swarm.ui.lessons.forms import key_of
from swarm.ui.lessons.text import inline
from swarm.ui.player.component import show_player


def kicker_of(id: str) -> str:
    return "Your own lesson" if id == UPLOADED else f"Lesson {list(shipped_lessons()).index(id) + 1}"


def show_start(setup: Subject, key: str, details: Mapping[str, object]) -> None:
    """The landscape and the starting positions, which give nothing away."""
    show_player(replace(next(iter(runs_of(setup).values())), iterations=0), key, layout="teaser", **details)


def lesson_cards(course: Course, details: Mapping[str, object]) -> None:
    """`details` are for the player that pictures the visitor's own lesson. Ours have a sketch of their question."""
    with st.container(key="lesson-cards"):
        for id, lesson in course.lessons.items():
            with st.container(border=True, gap="xsmall"):
                if id == UPLOADED:
                    show_start(lesson.scene.read(Fields({})), f"{key_of(id, lesson)}-picture", details)
                else:
                    st.html(f'<img class="lesson-sketch" alt="" src="{files_path()}/sketches/{id}.svg">')
                done = " · ✓ Done" if course.progress(id, lesson).solved else ""
                st.html(
                    f'<div class="lesson-head"><p>{kicker_of(id)}{done}</p><h2>{inline(lesson.title)}</h2></div>'
                    f'<p class="lesson-summary">{inline(lesson.summary)}</p>'
                )
                show_controls(f"open-{id}", go(f"Open {kicker_of(id).lower()}", "lessons", link_to(id, lesson)))


def onward_button(id: str, solved: bool) -> Item:
    following = dict(pairwise(shipped_lessons())).get(id)
    link = {"lesson": following} if following else {}
    return go("Next lesson" if following else "Finish", "lessons", link, primary=solved)
