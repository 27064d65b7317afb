"""The page on which methods run side by side."""

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.comparison import BUDGET, CLOCK, LETTERS, PANELS, Comparison, read_comparison
from swarm.scenario.run import ITERATIONS, POPULATION
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import choice_buttons, open_section, whole_number
from swarm.ui.player.payloads import payload_for
from swarm.ui.player.takeaway import exportable_player
from swarm.ui.shell.notices import notices
from swarm.ui.studies.origin import main_details, origin_check, shift_handler
from swarm.ui.studies.race import race_section

_OPEN_PANEL = "compare-panel"


def compare_page() -> None:
    settings = Settings("compare", read_comparison)
    comparison = settings.value
    notices(settings.problems)
    payload = payload_for(comparison, **main_details(settings, comparison.place))
    exportable_player(payload, "compare-player", comparison, on_shift=shift_handler(settings))
    with st.sidebar:
        _sidebar(settings)
    race_section(settings)
    origin_check(settings, comparison.panels(), [f"{letter.upper()} · " for letter in LETTERS])


def _sidebar(settings: Settings[Comparison]) -> None:
    groups.landscape_choice(settings, settings.value.place)
    choice_buttons(settings, CLOCK)
    letters = LETTERS[: settings["panels"]]
    if st.session_state.get(_OPEN_PANEL, "?") not in letters:
        st.session_state[_OPEN_PANEL] = letters[0]
    letter = st.segmented_control(
        "Panel to change", list(letters), format_func=str.upper, key=_OPEN_PANEL, required=True, width="stretch"
    )
    with st.container(border=True):
        _panel_controls(settings, str(letter))
    if more := open_section(settings, "More, for all panels"):
        with more:
            groups.preset_choice(settings)
            whole_number(settings, POPULATION, step=10)
            whole_number(settings, BUDGET, step=500)
            if settings["clock"] == "iterations" or "iterations" in settings.fields.problems:
                whole_number(settings, ITERATIONS, step=10)
            groups.place_controls(settings)
    groups.seed_and_share(settings)


def _panel_controls(settings: Settings[Comparison], letter: str) -> None:
    prefix, count, place = f"{letter}.", settings["panels"], settings.value.place
    method = METHODS[settings[prefix + "method"]]
    groups.method_choice(settings, list(METHODS), "Method", prefix)
    groups.method_options(settings, method, place, prominent=True, prefix=prefix)
    if any(not p.prominent for p in method.parameters().values()) and (more := open_section(settings)):
        with more:
            groups.method_options(settings, method, place, prominent=False, prefix=prefix)

    if settings.hides(PANELS.name):
        return

    def copy() -> None:
        _arrange(settings, LETTERS[:count] + letter)
        st.session_state[_OPEN_PANEL] = LETTERS[count]

    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Copy this panel",
            on_click=copy,
            disabled=count == PANELS.high,
            help="Adds a twin, to change one parameter or the method. There is room for four panels.",
        )
        remaining = LETTERS[:count].replace(letter, "")
        st.button("Remove", on_click=_arrange, args=(settings, remaining), disabled=count == PANELS.low)


def _arrange(settings: Settings[Comparison], sources: str) -> None:
    """Make the panels A, B, ... copies of the present ones with these letters."""
    values: dict[str, object] = {"panels": len(sources)}
    for letter, source in zip(LETTERS, sources, strict=False):
        values |= {letter + name[1:]: value for name, value in settings.chosen.items() if name.startswith(f"{source}.")}
        values[f"{letter}.method"] = settings[f"{source}.method"]
    settings.change(values, forget=[name for name in settings.chosen if "." in name])
