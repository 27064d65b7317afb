"""A handed-in answer. Its link holds a prediction and values, never a verdict, and opening it stores nothing."""

from html import escape

import streamlit as st

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, link_to
from swarm.scenario.comparison import Subject
from swarm.scenario.settings import Settings
from swarm.ui.controls.items import go, show_controls
from swarm.ui.lessons.catalogue import kicker_of
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.lessons.steps import lesson_columns, looks_of
from swarm.ui.lessons.text import inline, prose
from swarm.ui.player.main import main_player


def show_answer(form: LessonForm, settings: Settings[Subject]) -> None:
    lesson = form.lesson
    words, stage = lesson_columns(settings)
    with stage:
        main_player(settings, settings.value, **looks_of(lesson, settings))
    with words:
        controls = form.controls_in(settings).items()
        values = ", ".join(f"<code>{escape(f'{name} = {text}')}</code>" for name, text in controls)
        kicker = f"{kicker_of(form.id)} · Handed-in answer"
        st.html(f'<div class="lesson-head"><p>{kicker}</p><h1>{inline(lesson.title)}</h1></div>')
        st.html(
            f"{_prediction(lesson, settings.fields.values[ANSWER])}"
            f'<div class="lesson-prose">{prose(lesson.challenge.task)}<p>Their values: {values}</p></div>'
        )
        scoreboard(Attempt(lesson.challenge, settings.value), handed_in=True)
        st.caption("The server checks these values itself. Your own progress is untouched.")
        show_controls("do-it", go("Do this lesson yourself", "lessons", link_to(form.id, lesson)))


def _prediction(lesson: Lesson, number: int) -> str:
    if not number:
        return '<div class="lesson-card"><p>The link gives no prediction.</p></div>'
    choice = lesson.choices[number - 1]
    tone, verdict = ("good", "Right") if choice.correct else ("miss", "Wrong")
    return f'<div class="lesson-card {tone}"><p><strong>{verdict} prediction:</strong> {inline(choice.text)}</p></div>'
