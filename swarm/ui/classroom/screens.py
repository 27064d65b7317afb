"""What the projector shows of a class, from step to step."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from swarm.classroom.activities import ClassChallenge, ClassHunt, Invention, Prediction, Status
from swarm.classroom.results import SEEDS, RuleResults
from swarm.classroom.rounds import Classroom, Round
from swarm.core.fields import Fields
from swarm.scenario.comparison import Comparison
from swarm.server.files import files_path
from swarm.ui.classroom.hosting import door
from swarm.ui.classroom.views import choices_list, download, tallies, view_of
from swarm.ui.controls.groups import shift_boxes
from swarm.ui.controls.items import AnySettings, go, show_controls
from swarm.ui.lessons.catalogue import show_start
from swarm.ui.lessons.steps import looks_of, words_and_stage
from swarm.ui.lessons.text import inline, prose
from swarm.ui.player.main import main_player
from swarm.ui.studies.race import race_section


def lobby(classroom: Classroom) -> None:
    words, way_in = st.columns([2, 1], gap="large")
    with words:
        st.html(
            '<div class="class-words"><p class="class-question">Students join once, and their phones follow you.</p>'
            "<p>Press <b>Ask the class</b> on a lesson, a hunt or Invent."
            " For homework, paste its links below.</p></div>"
        )
        ways = go("Choose a lesson", "lessons", {}), go("Choose a hunt", "hunt", {}), go("Invent", "invent", {})
        show_controls("class-ways", *ways, layout="bar")
    with way_in:
        door(classroom)


def asking(classroom: Classroom, rounds: Sequence[Round], settings: AnySettings) -> None:
    """Nothing here depends on the answers."""
    activity, details = rounds[-1].activity, settings.presentation.details
    about, task, way_in = st.columns([2, 3, 3], gap="medium")
    with way_in:
        door(classroom)
    if isinstance(activity, Prediction | ClassChallenge):
        lesson = activity.lesson
        with about:
            show_start(lesson.scene.read(Fields({})), f"{settings.form.name}-start", looks_of(lesson, settings))
            st.html(f'<div class="class-scene">{prose(lesson.introduction)}</div>')
        if isinstance(activity, Prediction):
            again = "<p>Talk it over with a neighbour, then vote again.</p>" * (len(rounds) > 1)
            words = f'{again}<p class="class-question">{inline(lesson.question)}</p>{choices_list(lesson)}'
        else:
            words = f'<p class="class-question">The challenge</p>{prose(lesson.challenge.task)}'
            words += "<p>Try it on your phone, then press <b>Send to the class</b>.</p>"
    elif isinstance(activity, ClassHunt):
        about.html(f'<img class="lesson-sketch" alt="" src="{files_path()}/sketches/hidden.svg">')
        words = (
            '<p class="class-question">Find the lowest point</p><p>Everyone has the same hidden terrain. Tap a point '
            f"to learn its value. You have {activity.hunt.budget} tries.</p><p>Do not call out what you find.</p>"
        )
    elif isinstance(activity, Invention):
        race = RuleResults(activity, {})
        with about:
            show_start(race.world, "class-invent-start", details)
        words = (
            '<p class="class-question">Invent the rule that ends lowest</p>'
            "<p>Try rules on your phone, then press <b>Send to the class</b>.</p>"
            f"<p>They race the three families on {escape(race.world.place.build().name)}, "
            f"over {SEEDS} seeds with {race.budget:,} evaluations each.</p>"
        )
    task.html(f'<div class="class-words">{words}</div>')


def results(classroom: Classroom, rounds: Sequence[Round], settings: AnySettings) -> None:
    answered = [
        (each.activity, {str(classroom.students[id]): answer.text for id, answer in dict(each.answers).items()})
        for each in rounds
    ]
    *earlier, (activity, answers) = answered
    status, details = rounds[-1].status, settings.presentation.details
    if not isinstance(activity, Prediction):
        table = view_of(activity, answers, "class", details)
        if earlier:
            st.html(tallies(earlier, explained=True))
        download(answered, table, "class")
        return
    if status == Status.SHOWN:
        votes, way_in = st.columns([3, 1], gap="large")
        votes.html(tallies(answered, explained=False))
        with way_in:
            door(classroom)
    else:
        lesson = activity.lesson
        words, player = words_and_stage(settings)
        with player:
            main_player(settings, settings.value, strips=False, **looks_of(lesson, settings))
        with words:
            st.html(tallies(answered, explained=status == Status.EXPLAINED))
            story = lesson.watch if status == Status.PLAYING else lesson.explanation
            st.html(f'<div class="lesson-prose">{prose(story)}</div>')
            show_controls(f"{settings.form.name}-controls", shift_boxes(settings))
        if isinstance(settings.value, Comparison):
            race_section(settings)
    download(answered, [], "class")
