"""The page on which one family of methods is watched."""

import streamlit as st

from swarm.algorithms.rule import Rule
from swarm.classroom.activities import shared_rule_fields
from swarm.core.changes import SHIFT, Changes
from swarm.explain.goal import reword_for_goal
from swarm.paths import ASSETS
from swarm.scenario.run import CHANGES, ITERATIONS, POPULATION, Scenario
from swarm.scenario.settings import Settings
from swarm.ui.controls import groups
from swarm.ui.controls.items import Item, page_button
from swarm.ui.controls.sharing import ask_the_class
from swarm.ui.player.main import main_player
from swarm.ui.studies.origin import origin_check
from swarm.ui.visit.forms import methods_of
from swarm.ui.visit.session import page_settings

_RIVALS = {"panels": "4", "b.method": "cso", "c.method": "gso", "d.method": "cs"}


def family_page(family: str) -> None:
    """Draw a family's page: the toolbar, the player, the explanatory notes and the origin check."""
    settings: Settings[Scenario] = page_settings()
    scenario = settings.value
    groups.toolbar(
        settings,
        groups.scene_buttons(settings),
        groups.method_list(settings, methods_of(family), "Variant", short=True),
        groups.landscape_list(settings, scenario.place),
        groups.settings_menu(settings, [(POPULATION, 10), (ITERATIONS, 10)]),
        _race_button(settings),
        ask_the_class(shared_rule_fields(settings.link), of_settings=True)
        if isinstance(scenario.method, Rule)
        else None,
        place=scenario.place,
    )
    main_player(settings, scenario)

    _show_notes(family, scenario)
    origin_check(settings, [scenario])


def _race_button(settings: Settings[Scenario]) -> Item | None:
    """Return a button that opens Compare with the typed rule in the first panel, against three other methods.

    There is no button if the method is not a typed rule, or if the link hides controls.
    """
    if not isinstance(settings.value.method, Rule) or settings.presentation.hidden:
        return None
    own = {"method", CHANGES, *settings.value.method.parameters()}
    fields = {f"a.{name}" if name in own else name: text for name, text in settings.link.items()}
    if shifts := (changes := settings.value.changes).shifts:  # the optimum moves for the rivals too
        fields[CHANGES] = str(Changes(tuple((when, SHIFT, shift) for when, shift in shifts.items())))
        fields[f"a.{CHANGES}"] = str(changes.of_options)
        fields["clock"] = "iterations"  # so that all meet the move at the same time
    unit = fields.get("clock", "evaluations")
    help = f"Against cockroaches, glowworms and cuckoos, with the same number of {unit}."
    return page_button("Race it", "compare", fields | _RIVALS, icon="flag", help=help, of_settings=True)


def _show_notes(family: str, scenario: Scenario) -> None:
    """Draw the text under the player: the family's idea and equations, and a description of the landscape."""
    landscape = scenario.place.build()
    notes = reword_for_goal((ASSETS / "families" / f"{family}.md").read_text("utf-8"), landscape.sign)
    idea, equations, choices = notes.split("\n---\n")
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown(idea, anchors=False)
        st.subheader(f"The landscape: {landscape.name}", anchor=False)
        st.write(landscape.difficulty)
        st.latex(landscape.latex)
        st.markdown(choices, anchors=False)
    right.markdown(equations, anchors=False)
