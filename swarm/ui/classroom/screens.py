"""The teacher's projected screen at each stage of a class."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from swarm.classroom.activities import ClassChallenge, ClassHunt, Invention, Prediction, Status
from swarm.classroom.results import SEEDS, RuleResults
from swarm.classroom.rounds import Classroom, Round
from swarm.core.fields import Fields
from swarm.scenario.comparison import Comparison
from swarm.ui.classroom.homework import homework_box
from swarm.ui.classroom.hosting import show_join_panel
from swarm.ui.classroom.views import choices_html, csv_download_button, show_activity_results, tallies_html
from swarm.ui.drawing import draw, show_controls
from swarm.ui.session import visit
from swarm.views.blocks import Html
from swarm.views.controls.groups import shift_boxes
from swarm.views.controls.items import AnySettings, controls, page_button
from swarm.views.lessons.catalogue import sketch, start_picture
from swarm.views.lessons.steps import player_options, text_and_player
from swarm.views.lessons.text import inline, prose
from swarm.views.player.players import main_player
from swarm.views.studies.race import race_section


def show_lobby(classroom: Classroom | None) -> None:
    """Draw the screen with no activity open: links for choosing one, the box for homework, and how to join."""
    words, join_column = st.columns([2, 1], gap="large")
    with words:
        st.html(
            '<div class="class-words"><p class="class-question">Students join once, and their phones follow you.</p>'
            "<p>Press <b>Ask the class</b> on a lesson, a hunt or Invent.</p></div>"
        )
        buttons = (
            page_button("Choose a lesson", "lessons", {}),
            page_button("Choose a hunt", "hunt", {}),
            page_button("Invent", "invent", {}),
        )
        show_controls("class-ways", *buttons, layout="bar")
        homework_box()
    if classroom:
        with join_column:
            show_join_panel(classroom, is_asking=False)


def show_open_round(classroom: Classroom, rounds: Sequence[Round], settings: AnySettings) -> None:
    """Draw the screen of an open round: the question or task, and how to join. Nothing on it depends on the answers."""
    activity, details = rounds[-1].activity, settings.presentation.details
    about, task, join_column = st.columns([2, 3, 3], gap="medium")
    with join_column:
        show_join_panel(classroom)
    if isinstance(activity, Prediction | ClassChallenge):
        lesson = activity.lesson
        with about:
            opening = lesson.scene.read(Fields({}))
            draw(start_picture(opening, f"{settings.form.name}-start", player_options(lesson, settings)))
            st.html(f'<div class="class-scene">{prose(lesson.introduction)}</div>')
        if isinstance(activity, Prediction):
            again = "<p>Talk it over with a neighbour, then vote again.</p>" if len(rounds) > 1 else ""
            words = f'{again}<p class="class-question">{inline(lesson.question)}</p>{choices_html(lesson)}'
        else:
            words = f'<p class="class-question">The challenge</p>{prose(lesson.challenge.task)}'
            words += "<p>Try it on your phone, then press <b>Send to the class</b>.</p>"
    elif isinstance(activity, ClassHunt):
        about.html(sketch("hidden").markup)
        words = (
            '<p class="class-question">Find the lowest point</p><p>Everyone has the same hidden terrain. Tap a point '
            f"to learn its value. You have {activity.hunt.budget} tries.</p><p>Do not call out what you find.</p>"
        )
    elif isinstance(activity, Invention):
        race = RuleResults(activity, {})
        with about:
            draw(start_picture(race.world, "class-invent-start", details))
        words = (
            f'<p class="class-question">Invent the rule that ends {race.world.place.goal}</p>'
            "<p>Try rules on your phone, then press <b>Send to the class</b>.</p>"
            f"<p>They race the three families on {escape(race.world.place.build().name)}, "
            f"over {SEEDS} seeds with {race.allowance}.</p>"
        )
    task.html(f'<div class="class-words">{words}</div>')


def show_round_results(classroom: Classroom, rounds: Sequence[Round], settings: AnySettings) -> None:
    """Draw the screen of a closed round: the votes or other results, and a CSV download.

    A prediction also gets the lesson's run and text, once the teacher plays it.
    """
    answered = [
        (each.activity, {str(classroom.students[id]): answer.text for id, answer in dict(each.answers).items()})
        for each in rounds
    ]
    *earlier, (activity, _) = answered
    status, details = rounds[-1].status, settings.presentation.details
    if not isinstance(activity, Prediction):
        show_activity_results(answered, "class", details)
        if earlier:
            st.html(tallies_html(earlier, explained=True))
        return
    if status == Status.SHOWN:
        votes, join_column = st.columns([3, 1], gap="large")
        votes.html(tallies_html(answered, explained=False))
        with join_column:
            show_join_panel(classroom)
    else:
        lesson = activity.lesson
        story = lesson.watch if status == Status.PLAYING else lesson.explanation
        words = [
            Html(tallies_html(answered, explained=status == Status.EXPLAINED)),
            Html(f'<div class="lesson-prose">{prose(story)}</div>'),
            controls(f"{settings.form.name}-controls", shift_boxes(settings)),
        ]
        stage = main_player(visit(), settings.value, strips=False, **player_options(lesson, settings))
        is_race = isinstance(settings.value, Comparison)
        race = race_section(visit(), in_more_dimensions=lesson.challenge.dim > 2) if is_race else []
        draw(text_and_player(settings, words, stage), *race)
    csv_download_button(answered, [], "class")
