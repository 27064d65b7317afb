"""Choosing, copying and removing a comparison's panels."""

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.comparison import LETTERS, PANELS, Comparison
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import open_section

_OPEN_PANEL = "compare-panel"


def panel_controls(settings: Settings[Comparison]) -> None:
    letters = LETTERS[: settings["panels"]]
    if st.session_state.get(_OPEN_PANEL, "?") not in letters:
        st.session_state[_OPEN_PANEL] = letters[0]
    letter = st.segmented_control(
        "Panel to change", list(letters), format_func=str.upper, key=_OPEN_PANEL, required=True, width="stretch"
    )
    with st.container(border=True):
        _controls_of(settings, str(letter))


def _controls_of(settings: Settings[Comparison], letter: str) -> None:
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
