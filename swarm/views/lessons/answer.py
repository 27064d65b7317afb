"""A handed-in answer. Its link holds a prediction and values, never a verdict, and opening it stores nothing."""

from html import escape

from swarm.lessons.challenge import Attempt
from swarm.lessons.lesson import Lesson
from swarm.lessons.links import ANSWER, link_to
from swarm.views.blocks import Blocks, Html, Markdown, notices
from swarm.views.controls.items import controls, page_button
from swarm.views.lessons.challenge import scoreboard
from swarm.views.lessons.forms import LessonForm
from swarm.views.lessons.steps import player_options, text_and_player
from swarm.views.lessons.text import inline, prose
from swarm.views.player.players import main_player
from swarm.views.visit import Visit


def handed_in_answer(visit: Visit, form: LessonForm) -> Blocks:
    """A student's hand-in: their run, their prediction, their values, and whether these meet the challenge."""
    lesson, settings = form.lesson, visit.settings
    given = form.controls_in(settings).items()
    values = ", ".join(f"<code>{escape(f'{name} = {text}')}</code>" for name, text in given)
    kicker = f"{visit.course.label(form.id, lesson)} · Handed-in answer"
    words = [
        Html(f'<div class="lesson-head"><p>{kicker}</p><h1>{inline(lesson.title)}</h1></div>'),
        Html(
            f"{_prediction_html(lesson, settings.fields.values[ANSWER])}"
            f'<div class="lesson-prose">{prose(lesson.challenge.task)}<p>Their values: {values}</p></div>'
        ),
        *scoreboard(Attempt(lesson.challenge, settings.value), handed_in=True),
        Markdown("These values are checked afresh here. Your own progress is untouched.", small=True),
        controls("do-it", page_button("Do this lesson yourself", "lessons", link_to(form.id, lesson))),
    ]
    stage = main_player(visit, settings.value, **player_options(lesson, settings))
    return [notices([*settings.problems, *settings.value.place.notes]), text_and_player(settings, words, stage)]


def _prediction_html(lesson: Lesson, number: int) -> str:
    """A card that says whether the predicted choice is right. `number` counts from 1, and 0 means no prediction."""
    if not number:
        return '<div class="lesson-card"><p>The link gives no prediction.</p></div>'
    choice = lesson.choices[number - 1]
    tone, verdict = ("good", "Right") if choice.correct else ("miss", "Wrong")
    return f'<div class="lesson-card {tone}"><p><strong>{verdict} prediction:</strong> {inline(choice.text)}</p></div>'
