"""Which fields each of a student's pages has."""

from functools import partial
from typing import Any

from swarm.algorithms import METHODS
from swarm.core.fields import Fields
from swarm.scenario.comparison import read_comparison
from swarm.scenario.presentation import PRESENTATION_FIELDS
from swarm.scenario.run import read_scenario
from swarm.scenario.scenes import DEFAULT_METHOD, scenes_of
from swarm.scenario.settings import Form
from swarm.studies.hunt import TRIES_FIELD, read_hunt_page
from swarm.studies.tuning import read_tuning
from swarm.views.demo.shelf import read_position


def methods_of(family: str) -> list[str]:
    return [id for id, method in METHODS.items() if method.family == family]


def bare_form(name: str) -> Form[None]:
    """Return a form for a page with no settings of its own. It accepts any field of the link, and keeps it as text."""

    def read(fields: Fields) -> None:
        for each in fields.given:
            if each not in PRESENTATION_FIELDS:
                fields.take(each, None, str)

    return Form(name, read)


_FORMS: list[Form[Any]] = [
    *(
        Form(
            family,
            partial(read_scenario, methods=methods_of(family), default_method=default_method),
            scenes_of(family),
            has_measure=True,
            has_view=True,
        )
        for family, default_method in DEFAULT_METHOD.items()
    ),
    Form("compare", read_comparison, scenes_of("compare"), has_view=True),
    Form("tune", read_tuning, has_view=True, option_name_fields=("dial", "across", "up")),
    Form("hunt", read_hunt_page, resets=dict.fromkeys(("level", "seed", "evaluations"), (TRIES_FIELD,))),
    Form("demo", read_position),
    bare_form("home"),
    bare_form("lessons"),
]
FORMS = {form.name: form for form in _FORMS}
