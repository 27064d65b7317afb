"""Where a student works out their answer to a class's challenge or rule. Their screen shows it in a frame."""

import streamlit as st

from swarm.classroom.activities import ClassChallenge
from swarm.lessons.challenge import Attempt
from swarm.scenario.links import query_of
from swarm.ui.classroom.forms import WorkbenchForm
from swarm.ui.controls.groups import shift_boxes
from swarm.ui.controls.items import button, row, show_controls
from swarm.ui.lessons.challenge import scoreboard
from swarm.ui.lessons.steps import hint_menu, player_options, text_and_player_columns
from swarm.ui.lessons.text import prose
from swarm.ui.player.main import main_player
from swarm.ui.shell.internals import add_style
from swarm.ui.shell.notices import notice, notices
from swarm.ui.visit.session import page_settings

INVENT_TASK = "Type a rule for where each creature goes next, press Enter, and watch. Send the one that ends {goal}."

add_style("lessons")
add_style("classroom")
settings = page_settings()
if not isinstance(settings.form, WorkbenchForm):
    notice("This round is not open just now. Your screen follows the teacher's as soon as it can.")
    st.stop()

activity = settings.form.activity
lesson = activity.lesson if isinstance(activity, ClassChallenge) else None
notices(settings.problems, floating=True)
with st.container(key="workbench"):
    words, stage = text_and_player_columns(settings)
with stage:
    main_player(settings, settings.value, strips=False, **player_options(lesson, settings) if lesson else {})
with words:
    task = lesson.challenge.task if lesson else INVENT_TASK.format(goal=settings.value.place.goal)
    st.html(f'<div class="lesson-prose">{prose(task)}</div>')
    show_controls("workbench-controls", shift_boxes(settings))
    with st.container(key="lesson-foot", gap="xsmall"):
        with st.container(gap="xsmall"):
            if lesson:
                scoreboard(Attempt(lesson.challenge, settings.value))
        # An invalid value is sent too, so that the student is told why it was not counted.
        values = query_of({name: settings.text(name) for name in activity.scene.controls})
        send = {"kind": "send", "label": "Send to the class", "link": values}
        reset = button("Reset", {"kind": "reset"}, fit=True)
        show_controls("workbench-buttons", row(reset, hint_menu(lesson) if lesson else None, send))
