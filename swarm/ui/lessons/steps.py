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
from swarm.ui.lessons.catalogue import lesson_label, next_lesson_button, show_start
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.forms import LessonForm
from swarm.ui.lessons.progress import CHALLENGE, PREDICT, STEPS, WATCH, Progress
from swarm.ui.lessons.text import inline, prose
from swarm.ui.player.main import main_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.race import race_section
from swarm.ui.visit.session import visit


def show_lesson(form: LessonForm, settings: Settings[Any]) -> None:
    """Draw the lesson at the visitor's current step, and record it as solved once its challenge is met."""
    lesson, course = form.lesson, visit().course
    progress = course.progress(form.id, lesson)
    words, stage = notices_and_columns(settings)
    # The player is drawn first, so that it does not wait for a challenge's many runs.
    with stage:
        _show_player(form, settings, progress)
    with words:
        _show_heading(lesson, lesson_label(form.id), progress)
        if progress.step == PREDICT:
            st.html(f'<div class="lesson-prose">{prose(lesson.introduction)}</div>')
            show_controls(f"{form.name}-question", _question_item(lesson))
            return
        st.html(f'<div class="lesson-prose">{_step_text_html(lesson, progress)}{_reset_note_html(progress)}</div>')
        show_controls(f"{form.name}-controls", shift_boxes(settings))
        with st.container(key="lesson-foot", gap="xsmall"):
            with st.container(gap="xsmall"):  # always one slot, so that the buttons keep their place
                met = progress.step == CHALLENGE and scoreboard(Attempt(lesson.challenge, settings.value))
            if met and not progress.solved:
                course.solve(form)
                st.rerun()  # the player was drawn without strips, and may now show them
            show_controls(f"{form.name}-buttons", _step_buttons(form, settings, progress))
    if isinstance(settings.value, Comparison):
        race_section(settings)


def notices_and_columns(settings: Settings[Subject]) -> tuple[DeltaGenerator, DeltaGenerator]:
    """Show the settings' problems and the landscape's notes, then return the columns for the text and the player."""
    notices([*settings.problems, *settings.value.place.notes])
    return text_and_player_columns(settings)


def text_and_player_columns(settings: Settings[Subject]) -> tuple[DeltaGenerator, DeltaGenerator]:
    """Lay out a lesson, and return its narrow column for the text and its wide one for the player."""
    with st.container(key="lesson-large" if settings.presentation.large else "lesson"):
        words, stage = st.columns([1, 3], gap="medium")
    return words.container(key="lesson-words", gap="xsmall"), stage


def player_options(lesson: Lesson, settings: Settings[Subject]) -> dict[str, Any]:
    """The display options for a lesson's players: its terrain and curve, overridden by the visitor's own options."""
    return {"terrain": lesson.terrain, "curve": lesson.curve} | settings.presentation.details


def _show_player(form: LessonForm, settings: Settings[Subject], progress: Progress) -> None:
    """Show only the starting positions until the prediction is made, and then the full player."""
    if progress.step == PREDICT:
        with st.container(key="lesson-start", gap="xsmall"):
            show_start(settings.value, f"{form.name}-start", player_options(form.lesson, settings))
            st.caption("The starting positions. Nobody moves until you have made your prediction.")
        return
    # Until the challenge is met, strips would give its answer away.
    measure = form.lesson.challenge.goals[0].measure
    main_player(
        settings, settings.value, strips=progress.solved, measure=measure, **player_options(form.lesson, settings)
    )


def _show_heading(lesson: Lesson, label: str, progress: Progress) -> None:
    """Show the label, the title and the list of steps, with the current step marked."""
    current = ' aria-current="step"'
    steps = "".join(f"<li{current if step == progress.step else ''}>{name}</li>" for step, name in enumerate(STEPS))
    st.html(
        f'<div class="lesson-head"><p>{label}</p><h1>{inline(lesson.title)}</h1>'
        f'<ol aria-label="Steps">{steps}</ol></div>'
    )


def _question_item(lesson: Lesson) -> Item:
    """The control that asks the lesson's multiple-choice question."""
    question, *choices = (text.replace("`", "") for text in (lesson.question, *(each.text for each in lesson.choices)))
    return {"kind": "question", "label": question, "choices": choices}


def _step_text_html(lesson: Lesson, progress: Progress) -> str:
    """The text of the current step: what to watch, the verdict on the prediction with its explanation, or the task."""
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


def _reset_note_html(progress: Progress) -> str:
    """A note that the challenge resets the controls, so that this is no surprise. Empty when it does not apply."""
    if progress.resets_for_challenge and progress.values != progress.arrival:
        return (
            '<p class="lesson-aside">The challenge starts afresh: it puts the controls back to their first values.</p>'
        )
    if progress.step == CHALLENGE and not progress.solved:
        return '<p class="lesson-aside">It began with the lesson’s first values.</p>'
    return ""


def _lesson_hand_in_menu(form: LessonForm, settings: Settings[Subject], prediction: int) -> Item | None:
    """The menu that offers a hand-in link with the student's prediction and current values."""
    link = {**link_to(form.id, form.lesson), ANSWER: prediction + 1, **form.controls_in(settings)}
    needs_file = note("The link does not hold this lesson's file. Your teacher needs the same file to open it.")
    what = "your prediction and these values, and checks the challenge"
    return hand_in_menu(link, what, needs_file if form.id == UPLOADED else None)


def hint_menu(lesson: Lesson) -> Item | None:
    """A menu with the challenge's hint, or None if it has no hint."""
    hint = lesson.challenge.hint.replace("`", "")
    return menu("Hint", note(hint) if hint else None, fit=True)


def _step_buttons(form: LessonForm, settings: Settings[Subject], progress: Progress) -> Item | None:
    step = progress.step
    back = button("Back", {"kind": "step", "step": step - 1}, fit=True) if step > WATCH else None
    reset = button("Reset", {"kind": "reset"}, fit=True)
    if step == CHALLENGE:
        aids = hint_menu(form.lesson), _lesson_hand_in_menu(form, settings, progress.prediction)
        return row(back, reset, *aids, next_lesson_button(form.id, progress.solved))
    label = "Explain it" if step == WATCH else "Try the challenge"
    return row(back or reset, button(label, {"kind": "step", "step": step + 1}, primary=True))
