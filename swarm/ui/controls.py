"""The groups of controls that pages share."""

import secrets
from typing import Any

import streamlit as st

from swarm.core.method import Method
from swarm.landscapes import CATALOGUE
from swarm.scenario import PRESET, SEED, Place
from swarm.ui.widgets import AnySettings, choice_buttons, choice_list, number_pair, parameter_widget, whole_number

# A change of preset sets everything else afresh.
_NOT_OF_THE_PRESET = ("method", "landscape", "shift", "seed")


def landscape_choice(settings: AnySettings) -> None:
    choice_list(
        settings,
        "landscape",
        "Landscape",
        list(CATALOGUE),
        lambda id: CATALOGUE[id].name,
        help=CATALOGUE[settings["landscape"]].difficulty,
        forget=("box", "shift"),
    )


def preset_choice(settings: AnySettings) -> None:
    choice_buttons(settings, PRESET, forget=[name for name in settings.chosen if name not in _NOT_OF_THE_PRESET])


def method_options(
    settings: AnySettings, method: type[Method[Any]], place: Place, *, prominent: bool, prefix: str = ""
) -> None:
    for p in method.parameters().values():
        if p.prominent == prominent:
            parameter_widget(settings, p, place.width, settings.fields.values["population"], prefix)


def box_controls(settings: AnySettings) -> None:
    number_pair(settings, "box", ("Box from", "Box to"), "The range of both x and y. No creature leaves it.", 1.0)


def seed_and_share(settings: AnySettings) -> None:
    def new_seed() -> None:
        settings.change({"seed": secrets.choice([seed for seed in range(1, 10_000) if seed != settings["seed"]])})

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        whole_number(settings, SEED)
        st.button("New seed", on_click=new_seed)
    with st.container(horizontal=True, gap="xsmall"):
        with st.popover("Share", icon=":material/link:", width="stretch"):
            st.write("This link opens exactly these settings.")
            st.code(settings.link, language=None, wrap_lines=True)
        st.button("Reset", icon=":material/undo:", on_click=settings.reset, width="stretch")
