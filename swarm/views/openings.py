"""The runs behind the strips of each page's first scene, which both hosts make before anybody asks."""

from swarm.effects.survey import Job
from swarm.scenario.settings import settings_from_link
from swarm.views.forms import FORMS
from swarm.views.player.effects import survey_for
from swarm.views.player.sliders import live_details

_FULL_STRIPS = 2  # the step of a survey


def opening_jobs() -> list[Job]:
    """The jobs for the strips and bands of each page's first scene, unless they are cached."""
    openings = [settings_from_link(form, {}) for form in FORMS.values() if form.scenes]
    return [job for each in openings for job in survey_for(live_details(each, each.value), {}).jobs(_FULL_STRIPS)]
