"""One lesson, a step at a time: predict, watch, understand, try."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, link_to
from swarm.scenario.comparison import Comparison, Subject
from swarm.scenario.settings import Settings
from swarm.ui.controls.groups import shift_boxes
from swarm.ui.controls.items import Item, button, menu, note, row, show_controls
from swarm.ui.controls.sharing import hand_in_menu
from swarm.ui.lessons.catalogue import kicker_of, onward_button, show_start
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.lessons.progress import CHALLENGE, PREDICT, STEPS, WATCH, WHY, Progress
from swarm.ui.lessons.text import inline, prose
from swarm.ui.player.main import main_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.race import race_section
from swarm.ui.visit.session import visit


def show_lesson(form: LessonForm, settings: Settings[Any]) -> None:
    lesson, course = form.lesson, visit().course
    progress = course.progress(form.id, lesson)
    words, stage = lesson_columns(settings)
    # The player first, so that it does not wait for a challenge's many runs.
    with stage:
        _stage(form, settings, progress)
    with words:
        _heading(lesson, kicker_of(form.id), progress)
        if progress.step == PREDICT:
            st.html(f'<div class="lesson-prose">{prose(lesson.introduction)}</div>')
            show_controls(f"{form.name}-question", _question(lesson))
            return
        st.html(f'<div class="lesson-prose">{_words(lesson, progress)}{_fresh_start(progress)}</div>')
        show_controls(f"{form.name}-controls", shift_boxes(settings))
        with st.container(key="lesson-foot", gap="xsmall"):
            with st.container(gap="xsmall"):  # always one slot, so that the buttons keep their place
                met = progress.step == CHALLENGE and scoreboard(Attempt(lesson.challenge, settings.value))
            if met and not progress.solved:
                course.solve(form)
                st.rerun()  # the player is drawn already, and now gets its strips
            show_controls(f"{form.name}-buttons", _buttons(form, settings, progress))
    if isinstance(settings.value, Comparison):
        race_section(settings)


def lesson_columns(settings: Settings[Subject]) -> tuple[DeltaGenerator, DeltaGenerator]:
    notices([*settings.problems, *settings.value.place.notes])
    return words_and_stage(settings)


def words_and_stage(settings: Settings[Subject]) -> tuple[DeltaGenerator, DeltaGenerator]:
    with st.container(key="lesson-large" if settings.presentation.large else "lesson"):
        words, stage = st.columns([1, 3], gap="medium")
    return words.container(key="lesson-words", gap="xsmall"), stage


def looks_of(lesson: Lesson, settings: Settings[Subject]) -> dict[str, Any]:
    """The details for its players."""
    return {"terrain": lesson.terrain, "curve": lesson.curve} | settings.presentation.details


def _stage(form: LessonForm, settings: Settings[Subject], progress: Progress) -> None:
    if progress.step == PREDICT:
        with st.container(key="lesson-start", gap="xsmall"):
            show_start(settings.value, f"{form.name}-start", looks_of(form.lesson, settings))
            st.caption("The starting positions. Nobody moves until you have made your prediction.")
        return
    # Until the challenge is met, strips would give its answer away.
    measure = form.lesson.challenge.goals[0].measure
    main_player(settings, settings.value, strips=progress.solved, measure=measure, **looks_of(form.lesson, settings))


def _heading(lesson: Lesson, kicker: str, progress: Progress) -> None:
    current = ' aria-current="step"'
    steps = "".join(f"<li{current * (step == progress.step)}>{name}</li>" for step, name in enumerate(STEPS))
    st.html(
        f'<div class="lesson-head"><p>{kicker}</p><h1>{inline(lesson.title)}</h1>'
        f'<ol aria-label="Steps">{steps}</ol></div>'
    )


def _question(lesson: Lesson) -> Item:
    question, *choices = (text.replace("`", "") for text in (lesson.question, *(each.text for each in lesson.choices)))
    return {"kind": "question", "label": question, "choices": choices}


def _words(lesson: Lesson, progress: Progress) -> str:
    choice = lesson.choices[progress.prediction]
    if progress.step == WATCH:
        return f'<div class="lesson-card"><p>You predicted “{inline(choice.text)}”</p></div>{prose(lesson.watch)}'
    if progress.step == CHALLENGE:
        return prose(lesson.challenge.task)
    verdict = (
        f"<p><strong>{'Well predicted.' if choice.correct else 'Not quite.'}</strong> {inline(choice.feedback)}</p>"
    )
    if not choice.correct:
        answer = next(each for each in lesson.choices if each.correct)
        verdict += f"<p>The answer: {inline(answer.text)}</p>"
    tone = "good" if choice.correct else "miss"
    return f'<div class="lesson-card {tone}" role="status">{verdict}</div>{prose(lesson.explanation)}'


def _fresh_start(progress: Progress) -> str:
    """The challenge puts the controls back, and nobody should have to find that out."""
    if progress.step == WHY and not progress.solved and progress.values != progress.arrival:
        return (
            '<p class="lesson-aside">The challenge starts afresh: it puts the controls back to their first values.</p>'
        )
    if progress.step == CHALLENGE and not progress.solved:
        return '<p class="lesson-aside">You start from the lesson’s first values.</p>'
    return ""


def _hand_in(form: LessonForm, settings: Settings[Subject], prediction: int) -> Item | None:
    link = {**link_to(form.id, form.lesson), ANSWER: prediction + 1, **form.controls_in(settings)}
    needs_file = note("The link does not hold this lesson's file. Your teacher needs the same file to open it.")
    what = "your prediction and these values, and checks the challenge"
    return hand_in_menu(link, what, needs_file if form.id == UPLOADED else None)


def hint_menu(lesson: Lesson) -> Item | None:
    hint = lesson.challenge.hint.replace("`", "")
    return menu("Hint", note(hint) if hint else None, fit=True)


def _buttons(form: LessonForm, settings: Settings[Subject], progress: Progress) -> Item | None:
    step = progress.step
    back = button("Back", {"kind": "step", "step": step - 1}, fit=True) if step > WATCH else None
    reset = button("Reset", {"kind": "reset"}, fit=True)
    if step == CHALLENGE:
        aids = hint_menu(form.lesson), _hand_in(form, settings, progress.prediction)
        return row(back, reset, *aids, onward_button(form.id, progress.solved))
    label = "Explain it" if step == WATCH else "Try the challenge"
    return row(back or reset, button(label, {"kind": "step", "step": step + 1}, primary=True))
