"""The page on which one family of methods is watched."""

from functools import partial

import streamlit as st

from swarm.algorithms import METHODS
from swarm.paths import ASSETS
from swarm.scenario.run import ITERATIONS, POPULATION, Scenario, read_scenario
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import open_section, whole_number
from swarm.ui.player.main import main_details, shift_handler
from swarm.ui.player.payloads import payload_for
from swarm.ui.player.takeaway import exportable_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.origin import origin_check

OPENING_METHOD = {"cockroach": "icso", "glowworm": "gso", "cuckoo": "cs", "classics": "pso"}


def family_page(family: str) -> None:
    methods = [id for id, method in METHODS.items() if method.family == family]
    settings = Settings(family, partial(read_scenario, methods=methods, opening=OPENING_METHOD[family]))
    notices(settings.problems)
    payload = payload_for(settings.value, **main_details(settings, settings.value.place))
    exportable_player(payload, f"{family}-player", settings.value, on_shift=shift_handler(settings))
    with st.sidebar:
        _sidebar(settings, methods)
    _notes(family, settings.value)
    origin_check(settings, [settings.value])


def _sidebar(settings: Settings[Scenario], methods: list[str]) -> None:
    method, place = METHODS[settings["method"]], settings.value.place
    groups.method_choice(settings, methods, "Variant")
    groups.landscape_choice(settings, place)
    groups.preset_choice(settings)
    groups.method_options(settings, method, place, prominent=True)
    if more := open_section(settings):
        with more:
            groups.method_options(settings, method, place, prominent=False)
            whole_number(settings, POPULATION, step=10)
            whole_number(settings, ITERATIONS, step=10)
            groups.place_controls(settings)
    groups.seed_and_share(settings)


def _notes(family: str, scenario: Scenario) -> None:
    idea, equations, choices = (ASSETS / "families" / f"{family}.md").read_text("utf-8").split("\n---\n")
    landscape = scenario.place.build()
    left, right = st.columns(2, gap="large")
    with left:
        st.markdown(idea, anchors=False)
        st.subheader(f"The landscape: {landscape.name}", anchor=False)
        st.write(landscape.difficulty)
        st.latex(landscape.latex)
        st.markdown(choices, anchors=False)
    right.markdown(equations, anchors=False)
