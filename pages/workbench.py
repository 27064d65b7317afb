"""Where a student works out their answer to a class's challenge or rule. Their screen shows it in a frame."""

import streamlit as st

from swarm.classroom.activities import ClassChallenge
from swarm.lessons.challenge import Attempt
from swarm.scenario.links import query_of
from swarm.ui.classroom.forms import WorkbenchForm
from swarm.ui.drawing import draw
from swarm.ui.session import visit
from swarm.views.blocks import Box, Html, notice, notices
from swarm.views.controls.groups import shift_boxes
from swarm.views.controls.items import button, controls, row
from swarm.views.lessons.challenge import current_score
from swarm.views.lessons.steps import hint_menu, player_options, text_and_player
from swarm.views.lessons.text import prose
from swarm.views.player.players import main_player

INVENT_TASK = "Type a rule for where each creature goes next, press Enter, and watch. Send the one that ends {goal}."

settings = visit().settings
if not isinstance(settings.form, WorkbenchForm):
    draw(notice("This round is not open just now. Your screen follows the teacher's as soon as it can."))
    st.stop()

activity = settings.form.activity
lesson = activity.lesson if isinstance(activity, ClassChallenge) else None
task = lesson.challenge.task if lesson else INVENT_TASK.format(goal=settings.value.place.goal)
score = Box("", current_score(visit(), Attempt(lesson.challenge, settings.value)) if lesson else [], "tight")
# An invalid value is sent too, so that the student is told why it was not counted.
values = query_of({name: settings.text(name) for name in activity.scene.controls})
send = {"kind": "send", "label": "Send to the class", "link": values}
buttons = row(button("Reset", {"kind": "reset"}, fit=True), hint_menu(lesson) if lesson else None, send)
words = [
    Html(f'<div class="lesson-prose">{prose(task)}</div>'),
    controls("workbench-controls", shift_boxes(settings)),
    Box("lesson-foot", [score, controls("workbench-buttons", buttons)], "tight"),
]
stage = main_player(visit(), settings.value, strips=False, **player_options(lesson, settings) if lesson else {})
draw(notices(settings.problems, floating=True), Box("workbench", [text_and_player(settings, words, stage)]))
