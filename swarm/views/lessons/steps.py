"""One lesson, a step at a time: predict, watch, understand, try."""

from typing import Any

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, UPLOADED, link_to
from swarm.scenario.comparison import Comparison, Subject
from swarm.scenario.settings import Settings
from swarm.views.blocks import Blocks, Box, Columns, Html, Markdown, Redraw, notices
from swarm.views.controls.groups import shift_boxes
from swarm.views.controls.items import Item, button, controls, menu, note, row
from swarm.views.controls.sharing import hand_in_menu
from swarm.views.lessons.catalogue import next_lesson_button, start_picture
from swarm.views.lessons.challenge import current_score
from swarm.views.lessons.forms import LessonForm
from swarm.views.lessons.progress import CHALLENGE, PREDICT, STEPS, WATCH, Progress
from swarm.views.lessons.text import inline, prose
from swarm.views.player.players import main_player
from swarm.views.studies.race import race_section
from swarm.views.visit import Visit


def lesson_step(visit: Visit, form: LessonForm) -> Blocks:
    """The lesson at the visitor's current step."""
    lesson, settings = form.lesson, visit.settings
    progress = visit.course.progress(form.id, lesson)
    words = [_heading(lesson, visit.course.label(form.id, lesson), progress), *_words(visit, form, progress)]
    has_race = progress.step != PREDICT and isinstance(settings.value, Comparison)
    return [
        notices([*settings.problems, *settings.value.place.notes]),
        text_and_player(settings, words, _stage(visit, form, progress)),
        *(race_section(visit, in_more_dimensions=lesson.challenge.dim > 2) if has_race else ()),
    ]


def _words(visit: Visit, form: LessonForm, progress: Progress) -> Blocks:
    """The step's text and buttons. At the challenge it has the score, and records the lesson as solved once it is."""
    lesson, settings = form.lesson, visit.settings
    if progress.step == PREDICT:
        introduction = Html(f'<div class="lesson-prose">{prose(lesson.introduction)}</div>')
        return [introduction, controls(f"{form.name}-question", _question_item(lesson))]

    def solve() -> Blocks:
        if progress.solved:
            return []
        visit.course.solve(form)
        return [Redraw()]  # the player was drawn without strips, and may now show them

    attempt = Attempt(lesson.challenge, settings.value)
    score = Box("", current_score(visit, attempt, solve) if progress.step == CHALLENGE else [], "tight")
    return [
        Html(f'<div class="lesson-prose">{_step_text_html(lesson, progress)}{_reset_note_html(progress)}</div>'),
        controls(f"{form.name}-controls", shift_boxes(settings)),
        Box("lesson-foot", [score, controls(f"{form.name}-buttons", _step_buttons(visit, form, progress))], "tight"),
    ]


def text_and_player(settings: Settings[Any], words: Blocks, stage: Blocks) -> Box:
    """Lay out a lesson, with a narrow column for the text and a wide one for the player."""
    columns = Columns([1, 3], [[Box("lesson-words", words, "tight")], stage])
    return Box("lesson-large" if settings.presentation.large else "lesson", [columns])


def player_options(lesson: Lesson, settings: Settings[Subject]) -> dict[str, Any]:
    """The display options for a lesson's players: its terrain and curve, overridden by the visitor's own options."""
    return {"terrain": lesson.terrain, "curve": lesson.curve} | settings.presentation.details


def _stage(visit: Visit, form: LessonForm, progress: Progress) -> Blocks:
    """Only the starting positions until the prediction is made, and then the full player."""
    subject, options = visit.settings.value, player_options(form.lesson, visit.settings)
    if progress.step == PREDICT:
        caption = Markdown("The starting positions. Nobody moves until you have made your prediction.", small=True)
        return [Box("lesson-start", [start_picture(subject, f"{form.name}-start", options), caption], "tight")]
    # Until the challenge is met, strips would give its answer away.
    return main_player(
        visit, subject, strips=progress.solved, measure=form.lesson.challenge.goals[0].measure, **options
    )


def _heading(lesson: Lesson, label: str, progress: Progress) -> Html:
    """The label, the title and the list of steps, with the current step marked."""
    current = ' aria-current="step"'
    steps = "".join(f"<li{current if step == progress.step else ''}>{name}</li>" for step, name in enumerate(STEPS))
    return Html(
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
        verdict += f"<p>The answer is “{inline(answer.text)}”</p>"
    tone = "good" if choice.correct else "miss"
    return f'<div class="lesson-card {tone}" role="status">{verdict}</div>{prose(lesson.explanation)}'


def _reset_note_html(progress: Progress) -> str:
    """A note that the challenge resets the controls, so that this is no surprise. Empty when it does not apply."""
    if progress.resets_for_challenge and progress.values != progress.arrival:
        return (
            '<p class="lesson-aside">The challenge starts afresh: it puts the controls back to their first values.</p>'
        )
    if progress.step == CHALLENGE and not progress.solved:
        return '<p class="lesson-aside">The challenge began with the controls at their first values.</p>'
    return ""


def _lesson_hand_in_menu(visit: Visit, form: LessonForm, prediction: int) -> Item | None:
    """The menu that offers a hand-in link with the student's prediction and current values."""
    link = {**link_to(form.id, form.lesson), ANSWER: prediction + 1, **form.controls_in(visit.settings)}
    needs_file = note("The link does not hold this lesson's file. Your teacher needs the same file to open it.")
    what = "your prediction and these values, and checks the challenge"
    is_own = form.id == UPLOADED and not visit.course.is_packed(form.lesson)
    return hand_in_menu(visit.host, link, what, needs_file if is_own else None)


def hint_menu(lesson: Lesson) -> Item | None:
    """A menu with the challenge's hint, or None if it has no hint."""
    hint = lesson.challenge.hint.replace("`", "")
    return menu("Hint", note(hint) if hint else None, fit=True)


def _step_buttons(visit: Visit, form: LessonForm, progress: Progress) -> Item | None:
    step = progress.step
    back = button("Back", {"kind": "step", "step": step - 1}, fit=True) if step > WATCH else None
    reset = button("Reset", {"kind": "reset"}, fit=True)
    if step == CHALLENGE:
        aids = hint_menu(form.lesson), _lesson_hand_in_menu(visit, form, progress.prediction)
        return row(back, reset, *aids, next_lesson_button(visit.course, form, progress.solved))
    label = "Explain it" if step == WATCH else "Try the challenge"
    return row(back or reset, button(label, {"kind": "step", "step": step + 1}, primary=True))
