"""A handed-in answer. Its link holds a prediction and values, never a verdict, and opening it stores nothing."""

from html import escape

import streamlit as st

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, link_to
from swarm.scenario.comparison import Subject
from swarm.scenario.settings import Settings
from swarm.ui.controls.items import page_button, show_controls
from swarm.ui.lessons.catalogue import lesson_label
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.lessons.steps import notices_and_columns, player_options
from swarm.ui.lessons.text import inline, prose
from swarm.ui.player.main import main_player


def show_answer(form: LessonForm, settings: Settings[Subject]) -> None:
    """Draw a student's hand-in: their run, their prediction, their values, and whether these meet the challenge."""
    lesson = form.lesson
    words, stage = notices_and_columns(settings)
    with stage:
        main_player(settings, settings.value, **player_options(lesson, settings))
    with words:
        controls = form.controls_in(settings).items()
        values = ", ".join(f"<code>{escape(f'{name} = {text}')}</code>" for name, text in controls)
        kicker = f"{lesson_label(form.id)} · Handed-in answer"
        st.html(f'<div class="lesson-head"><p>{kicker}</p><h1>{inline(lesson.title)}</h1></div>')
        st.html(
            f"{_prediction_html(lesson, settings.fields.values[ANSWER])}"
            f'<div class="lesson-prose">{prose(lesson.challenge.task)}<p>Their values: {values}</p></div>'
        )
        scoreboard(Attempt(lesson.challenge, settings.value), handed_in=True)
        st.caption("The server checks these values itself. Your own progress is untouched.")
        show_controls("do-it", page_button("Do this lesson yourself", "lessons", link_to(form.id, lesson)))


def _prediction_html(lesson: Lesson, number: int) -> str:
    """A card that says whether the predicted choice is right. `number` counts from 1, and 0 means no prediction."""
    if not number:
        return '<div class="lesson-card"><p>The link gives no prediction.</p></div>'
    choice = lesson.choices[number - 1]
    tone, verdict = ("good", "Right") if choice.correct else ("miss", "Wrong")
    return f'<div class="lesson-card {tone}"><p><strong>{verdict} prediction:</strong> {inline(choice.text)}</p></div>'
