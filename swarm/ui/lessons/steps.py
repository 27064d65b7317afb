"""One lesson, a step at a time: predict, watch, understand, try."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import streamlit as st

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.scenario.comparison import Comparison, Subject, runs_of
from swarm.ui.controls.sharing import is_local
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.controls import FILE, LessonSettings, lesson_controls
from swarm.ui.lessons.progress import CHALLENGE, PREDICT, STEPS, WATCH, WHY, Progress, progress_in, save
from swarm.ui.lessons.text import inline, literal, prose
from swarm.ui.player.component import show_player
from swarm.ui.player.main import main_player
from swarm.ui.player.payloads import payload_for
from swarm.ui.shell.notices import notices
from swarm.ui.studies.race import race_section


def show_lesson(lesson: Lesson, settings: LessonSettings, kicker: str, onward: Callable[[bool], None]) -> None:
    """`onward` draws the way to the next lesson, given whether the challenge has been met."""
    progress = progress_in(settings.page, lesson)
    notices([*settings.problems, *settings.value.place.notes])
    with st.container(key="lesson-large" if settings.large else "lesson"):
        words, stage = st.columns([1, 3], gap="medium")
    # The player first, so that it does not wait for a challenge's many runs.
    with stage:
        _stage(settings, progress)
    with words, st.container(key="lesson-words", gap="xsmall"):
        _heading(lesson, kicker, progress)
        if progress.step == PREDICT:
            progress.arrival = settings.texts
            _predict(lesson, settings.page, progress)
        else:
            st.html(f'<div class="lesson-prose">{_words(lesson, progress)}</div>')
            if progress.step != WHY:
                lesson_controls(settings)
            if progress.step == CHALLENGE:
                _challenge(lesson, settings, progress)
            _buttons(settings, progress, onward)
    save(settings.page, progress, settings.texts)
    if isinstance(settings.value, Comparison) and progress.step != PREDICT:
        race_section(settings)


def _stage(settings: LessonSettings, progress: Progress) -> None:
    setup = settings.value
    if progress.step == PREDICT:
        with st.container(key="lesson-start", gap="xsmall"):
            show_start(setup, f"{settings.page}-start", settings.presentation)
            st.caption("The starting positions. Nobody moves until you have made your prediction.")
        return
    main_player(settings, setup)


def show_start(setup: Subject, key: str, details: Mapping[str, object]) -> None:
    """The landscape and the starting positions, which give nothing away."""
    start = replace(next(iter(runs_of(setup).values())), iterations=0)
    show_player(payload_for(start, layout="teaser", **details), key=key)


def _heading(lesson: Lesson, kicker: str, progress: Progress) -> None:
    current = ' aria-current="step"'
    steps = "".join(f"<li{current * (step == progress.step)}>{name}</li>" for step, name in enumerate(STEPS))
    st.html(
        f'<div class="lesson-head"><p>{kicker}</p><h1>{inline(lesson.title)}</h1>'
        f'<ol aria-label="Steps">{steps}</ol></div>'
    )


def _predict(lesson: Lesson, key: str, progress: Progress) -> None:
    st.html(f'<div class="lesson-prose">{prose(lesson.introduction)}</div>')
    with st.container(key="lesson-choices"):
        chosen = st.radio(
            literal(lesson.question),
            range(len(lesson.choices)),
            index=None,
            format_func=lambda index: literal(lesson.choices[index].text),
            key=f"{key}-prediction",
            width="stretch",
        )

    def commit() -> None:
        progress.prediction, progress.step = st.session_state[f"{key}-prediction"], WATCH

    st.button("Lock in and watch", type="primary", disabled=chosen is None, on_click=commit, width="stretch")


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


def _challenge(lesson: Lesson, settings: LessonSettings, progress: Progress) -> None:
    progress.solved |= scoreboard(Attempt(lesson.challenge, settings.value))
    if lesson.challenge.hint:
        with st.expander("A hint"):
            st.html(f'<div class="lesson-prose">{prose(lesson.challenge.hint)}</div>')
    _hand_in(settings.answer_link(progress.prediction), uploaded=FILE in settings.fields.values)


def _hand_in(link: str, uploaded: bool) -> None:
    with st.popover("Hand in", icon=":material/send:", width="stretch"):
        st.write("Send this link to your teacher. It opens your prediction and these values, and checks the challenge.")
        st.code(link, language=None, wrap_lines=True)
        if uploaded:
            st.write("The link does not hold this lesson's file. Your teacher needs the same file to open it.")
        if is_local(link):
            st.write("**It points at this computer.** Your teacher can put their own app's address before `/lessons`.")


def _buttons(settings: LessonSettings, progress: Progress, onward: Callable[[bool], None]) -> None:
    def go_to(step: int) -> None:
        if (progress.step, step) == (WHY, CHALLENGE) and not progress.solved:
            # Or exploring might have met the challenge before it was read.
            settings.change(progress.arrival, forget=settings.scene.controls)
        progress.step = step

    step = progress.step
    with st.container(key="lesson-watched" if step == WATCH else None, horizontal=True, gap="xsmall"):
        if step > WATCH:
            st.button("Back", on_click=go_to, args=(step - 1,))
        if step != WHY:
            st.button("Reset", on_click=settings.reset)
        if step == CHALLENGE:
            onward(progress.solved)
        else:
            label = "Explain it" if step == WATCH else "Try the challenge"
            st.button(label, type="primary", on_click=go_to, args=(step + 1,), width="stretch")
