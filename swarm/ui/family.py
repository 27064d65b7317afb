"""The page on which one family of methods is watched."""

from functools import partial

import streamlit as st

from swarm.algorithms import METHODS
from swarm.algorithms.rule import Rule
from swarm.explain.goal import turned
from swarm.paths import ASSETS
from swarm.scenario.links import fields_of
from swarm.scenario.run import CHANGES, ITERATIONS, POPULATION, Scenario, read_scenario
from swarm.scenario.scenes import DEFAULT_METHOD
from swarm.ui.controls import groups
from swarm.ui.controls.scenes import SceneSettings, scene_pills
from swarm.ui.controls.sharing import projector_button, share_button
from swarm.ui.player.main import main_player
from swarm.ui.shell.menus import page_file
from swarm.ui.shell.notices import notices
from swarm.ui.studies.origin import origin_check

_RIVALS = {"panels": "4", "b.method": "cso", "c.method": "gso", "d.method": "cs"}


def family_page(family: str) -> None:
    methods = [id for id, method in METHODS.items() if method.family == family]
    settings = SceneSettings(family, partial(read_scenario, methods=methods, opening=DEFAULT_METHOD[family]))
    scenario = settings.value

    with groups.toolbar():
        scene_pills(settings)
        if len(methods) > 1:
            groups.method_choice(settings, methods, "Variant")
        groups.landscape_choice(settings, scenario.place)
        groups.settings_menu(settings, [(POPULATION, 10), (ITERATIONS, 10)])
        if isinstance(scenario.method, Rule):
            _race_link(settings)
        projector_button(settings)
        share_button(settings)
    groups.formula_row(settings, scenario.place)
    notices(settings.problems)

    main_player(settings, scenario, **settings.note)

    _notes(family, scenario)
    origin_check(settings, [scenario])


def _race_link(settings: SceneSettings[Scenario]) -> None:
    """Compare, with this run in its first panel."""
    if settings.hides_any:
        return
    own = {"method", CHANGES, *settings.value.method.parameters()}
    fields = {f"a.{name}" if name in own else name: text for name, text in fields_of(settings.link).items()}
    st.page_link(
        page_file("compare"),
        label="Race it",
        icon=":material/flag:",
        help="Against cockroaches, glowworms and cuckoos, with the same number of evaluations.",
        query_params=fields | _RIVALS,
    )


def _notes(family: str, scenario: Scenario) -> None:
    landscape = scenario.place.build()
    notes = turned((ASSETS / "families" / f"{family}.md").read_text("utf-8"), landscape.sign)
    idea, equations, choices = notes.split("\n---\n")
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown(idea, anchors=False)
        st.subheader(f"The landscape: {landscape.name}", anchor=False)
        st.write(landscape.difficulty)
        st.latex(landscape.latex)
        st.markdown(choices, anchors=False)
    right.markdown(equations, anchors=False)
