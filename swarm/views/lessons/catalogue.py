"""The list of lessons, including the visitor's uploaded one, and the links between them."""

from base64 import b64encode
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise

from swarm.core.fields import Fields
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import UPLOADED, link_to
from swarm.paths import ASSETS
from swarm.scenario.comparison import Subject, runs_of
from swarm.views.blocks import Box, Component, Html
from swarm.views.controls.items import Item, controls, page_button
from swarm.views.lessons.course import Course
from swarm.views.lessons.forms import LessonForm, lesson_key
from swarm.views.lessons.text import inline
from swarm.views.player.players import player


def start_picture(setup: Subject, key: str, details: Mapping[str, object]) -> Component:
    """The landscape and the starting positions of the subject's first run, which give no result away."""
    return player(replace(next(iter(runs_of(setup).values())), iterations=0), key, layout="teaser", **details)


@cache
def sketch(id: str) -> Html:
    """The drawing of a built-in lesson's question."""
    drawing = b64encode((ASSETS / "sketches" / f"{id}.svg").read_bytes()).decode()
    return Html(f'<img class="lesson-sketch" alt="" src="data:image/svg+xml;base64,{drawing}">')


def lesson_cards(course: Course, details: Mapping[str, object]) -> Box:
    """A card for each lesson, with its picture, its summary and a button that opens it.

    A built-in lesson has a sketch of its question. Any other has a player, to which `details` are passed.
    """

    def card(id: str, lesson: Lesson) -> Box:
        key, label = lesson_key(id, lesson), course.label(id, lesson)
        done = " · ✓ Done" if course.progress(id, lesson).solved else ""
        words = Html(
            f'<div class="lesson-head"><p>{label}{done}</p><h2>{inline(lesson.title)}</h2></div>'
            f'<p class="lesson-summary">{inline(lesson.summary)}</p>'
        )
        picture = (
            start_picture(lesson.scene.read(Fields({})), f"{key}-picture", details) if id == UPLOADED else sketch(id)
        )
        opener = controls(f"open-{key}", page_button(f"Open {label.lower()}", "lessons", link_to(id, lesson)))
        return Box("", [picture, words, opener], "card")

    return Box("lesson-cards", [card(id, lesson) for id, lesson in course.lessons])


def next_lesson_button(course: Course, form: LessonForm, solved: bool) -> Item:
    """A button to the next lesson of its kind, or to the list after the last. It is highlighted once this is solved."""
    links = [link_to(id, lesson) for id, lesson in course.lessons if (id == UPLOADED) == (form.id == UPLOADED)]
    link = next((following for this, following in pairwise(links) if this == link_to(form.id, form.lesson)), {})
    return page_button("Next lesson" if link else "Finish", "lessons", link, primary=solved)
