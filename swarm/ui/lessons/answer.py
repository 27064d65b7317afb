"""A handed-in answer. Its link holds a prediction and values, never a verdict, and opening it stores nothing."""

from html import escape

import streamlit as st

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.controls import ANSWER, AnswerSettings
from swarm.ui.lessons.storage import open_lesson
from swarm.ui.lessons.text import inline, prose
from swarm.ui.player.main import main_player
from swarm.ui.shell.notices import notices


def show_answer(id: str, lesson: Lesson, settings: AnswerSettings, kicker: str) -> None:
    notices([*settings.problems, *settings.value.place.notes])
    with st.container(key="lesson-large" if settings.large else "lesson"):
        words, stage = st.columns([1, 3], gap="medium")
    with stage:
        main_player(settings, settings.value)
    with words, st.container(key="lesson-words", gap="xsmall"):
        values = ", ".join(f"<code>{escape(f'{name} = {text}')}</code>" for name, text in settings.texts.items())
        st.html(f'<div class="lesson-head"><p>{kicker} · Handed-in answer</p><h1>{inline(lesson.title)}</h1></div>')
        st.html(
            f"{_prediction(lesson, settings.fields.values[ANSWER])}"
            f'<div class="lesson-prose">{prose(lesson.challenge.task)}<p>Their values: {values}</p></div>'
        )
        scoreboard(Attempt(lesson.challenge, settings.value), handed_in=True)
        st.caption("The server checks these values itself. Your own progress is untouched.")
        st.button("Do this lesson yourself", on_click=open_lesson, args=(id,), width="stretch")


def _prediction(lesson: Lesson, number: int) -> str:
    if not number:
        return '<div class="lesson-card"><p>The link gives no prediction.</p></div>'
    choice = lesson.choices[number - 1]
    tone, verdict = ("good", "Right") if choice.correct else ("miss", "Wrong")
    return f'<div class="lesson-card {tone}"><p><strong>{verdict} prediction:</strong> {inline(choice.text)}</p></div>'
