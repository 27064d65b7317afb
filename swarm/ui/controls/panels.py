"""Choosing, copying and removing a comparison's panels."""

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.comparison import LETTERS, PANELS, Comparison
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.widgets import open_popover


def panel_controls(settings: Settings[Comparison]) -> None:
    """Each panel's method. Its sliders are under it, in the player."""
    if not (menu := open_popover(settings, "Methods", "view_column")):
        return
    letters = LETTERS[: settings["panels"]]
    with menu, st.container(width=640, gap="xsmall"):
        for letter in letters:
            with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
                groups.method_choice(settings, list(METHODS), f"Method {letter.upper()}", f"{letter}.")
                if not settings.hides(PANELS.name):
                    _copy_and_remove(settings, letters, letter)


def _copy_and_remove(settings: Settings[Comparison], letters: str, letter: str) -> None:
    st.button(
        f"Copy {letter.upper()}",
        on_click=_arrange,
        args=(settings, letters + letter),
        disabled=len(letters) == PANELS.high,
        help="Adds a twin, to change one parameter or the method. There is room for four panels.",
    )
    remaining = letters.replace(letter, "")
    st.button(
        f"Remove {letter.upper()}", on_click=_arrange, args=(settings, remaining), disabled=len(letters) == PANELS.low
    )


def _arrange(settings: Settings[Comparison], sources: str) -> None:
    """Make the panels A, B, ... copies of the present ones with these letters."""
    values: dict[str, object] = {"panels": len(sources)}
    for letter, source in zip(LETTERS, sources, strict=False):
        values |= {letter + name[1:]: value for name, value in settings.chosen.items() if name.startswith(f"{source}.")}
        values[f"{letter}.method"] = settings[f"{source}.method"]
    settings.change(values, forget=[name for name in settings.chosen if "." in name])
