"""One lesson, a step at a time: predict, watch, understand, try."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import streamlit as st

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.scenario.comparison import Comparison, Subject, runs_of
from swarm.ui.controls.settings import Settings
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.controls import LessonSettings, lesson_controls
from swarm.ui.lessons.text import inline, literal, prose
from swarm.ui.player.component import show_player
from swarm.ui.player.main import main_player
from swarm.ui.player.payloads import payload_for
from swarm.ui.shell.notices import notices
from swarm.ui.studies.race import race_section

_STEPS = ("Predict", "Watch", "Why", "Challenge")
_PREDICT, _WATCH, _WHY, _CHALLENGE = range(len(_STEPS))


@dataclass
class Progress:
    step: int = _PREDICT
    prediction: int = 0  # counts once the first step is over
    solved: bool = False
    arrival: dict[str, object] = field(default_factory=dict)  # the values in the link that opened the lesson


def progress_in(key: str) -> Progress:
    progress: Progress = st.session_state.setdefault(f"progress:{key}", Progress())
    return progress


def show_lesson(lesson: Lesson, settings: LessonSettings, kicker: str, onward: Callable[[bool], None]) -> None:
    """`onward` draws the way to the next lesson, given whether the challenge has been met."""
    progress = progress_in(settings.page)
    notices(settings.problems)
    with st.container(key="lesson-large" if settings.large else "lesson"):
        words, stage = st.columns([1, 3], gap="medium")
    # The player first, so that it does not wait for a challenge's many runs.
    with stage:
        _stage(settings, progress)
    with words, st.container(key="lesson-words", gap="xsmall"):
        _heading(lesson, kicker, progress)
        if progress.step == _PREDICT:
            progress.arrival = {name: settings[name] for name in lesson.scene.controls}
            _predict(lesson, settings.page, progress)
        else:
            st.html(f'<div class="lesson-prose">{_words(lesson, progress)}</div>')
            if progress.step != _WHY:
                lesson_controls(settings)
            if progress.step == _CHALLENGE:
                _challenge(lesson, settings, progress)
            _buttons(settings, progress, onward)
    if isinstance(settings.value, Comparison) and progress.step != _PREDICT:
        race_section(settings)


def _stage(settings: LessonSettings, progress: Progress) -> None:
    setup = settings.value
    if progress.step == _PREDICT:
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
    steps = "".join(f"<li{current * (step == progress.step)}>{name}</li>" for step, name in enumerate(_STEPS))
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
        progress.prediction, progress.step = st.session_state[f"{key}-prediction"], _WATCH

    st.button("Lock in and watch", type="primary", disabled=chosen is None, on_click=commit, width="stretch")


def _words(lesson: Lesson, progress: Progress) -> str:
    choice = lesson.choices[progress.prediction]
    if progress.step == _WATCH:
        return f'<div class="lesson-card"><p>You predicted “{inline(choice.text)}”</p></div>{prose(lesson.watch)}'
    if progress.step == _CHALLENGE:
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


def _buttons(settings: Settings[object], progress: Progress, onward: Callable[[bool], None]) -> None:
    def go_to(step: int) -> None:
        if (progress.step, step) == (_WHY, _CHALLENGE) and not progress.solved:
            settings.change(progress.arrival)  # or exploring might have met the challenge before it was read
        progress.step = step

    step = progress.step
    with st.container(key="lesson-watched" if step == _WATCH else None, horizontal=True, gap="xsmall"):
        if step > _WATCH:
            st.button("Back", on_click=go_to, args=(step - 1,))
        if step != _WHY:
            st.button("Reset", on_click=settings.reset)
        if step == _CHALLENGE:
            onward(progress.solved)
        else:
            label = "Explain it" if step == _WATCH else "Try the challenge"
            st.button(label, type="primary", on_click=go_to, args=(step + 1,), width="stretch")
