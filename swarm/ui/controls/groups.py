"""The groups of controls that pages share."""

import secrets
from collections.abc import Sequence
from typing import Any

import streamlit as st

from swarm.algorithms import METHODS
from swarm.core.method import Method
from swarm.explain.looks import title_of
from swarm.landscapes import CATALOGUE
from swarm.scenario.comparison import TOLERANCE
from swarm.scenario.run import GOAL, LANDSCAPE, PRESET, SEED, TYPED, Place
from swarm.ui.controls.sharing import share_button
from swarm.ui.controls.widgets import (
    AnySettings,
    bound,
    bound_list,
    choice_buttons,
    choice_list,
    number_pair,
    parameter_widget,
    whole_number,
)

_FORMULA_HELP = (
    "Write it as in maths: `2x`, `x²` or `x^2`, `sin x`, `|y|`, `√x`, `π`, `e`. `log` is the natural logarithm. "
    "The box is under More."
)


def method_choice(
    settings: AnySettings, methods: Sequence[str], label: str, prefix: str = "", names_options: Sequence[str] = ()
) -> None:
    """`names_options` are fields whose values are names of the method's options."""
    name = prefix + "method"
    if settings.hides(name):
        return
    old = METHODS[settings[name]]

    def change(id: str) -> None:
        new = METHODS[id]
        gone = [field for field in names_options if settings[field] not in new.parameters()]
        # A glowworm's step is no cockroach's step: options carry over only to methods that mean the same by them.
        unlike = [
            option
            for option, p in new.parameters().items()
            if option not in old.parameters() or old.parameters()[option].label != p.label
        ]
        foreign = [prefix + option for option in unlike if new.family != old.family or option in old.parameters()]
        settings.change({name: id}, forget=[*gone, *foreign])

    binding = bound_list(settings, name, methods, change)
    st.selectbox(label, format_func=lambda id: title_of(METHODS[id]), help=f"Source: {old.source}.", **binding)


def landscape_choice(settings: AnySettings, place: Place) -> None:
    choice_list(
        settings,
        "landscape",
        "Landscape",
        [TYPED, *(id for id in LANDSCAPE.choices if id != TYPED)],
        lambda id: "Your own formula…" if id == TYPED else CATALOGUE[id].name,
        help=place.build().difficulty,
        forget=("box", "shift"),
    )
    if settings["landscape"] != TYPED:
        return
    if not settings.hides("formula"):
        st.text_input("f(x, y) =", help=_FORMULA_HELP, **bound(settings, "formula", settings["formula"]))
    if place.landscape == TYPED:
        with st.container(key="typeset"):
            st.markdown(f"${place.build().latex.strip()}$")  # inline, so that a long formula wraps
    choice_buttons(settings, GOAL)


def preset_choice(settings: AnySettings) -> None:
    options = {name for method in METHODS.values() for name in method.parameters()}
    preset_sets = {*options, "box", "population", "iterations"}
    choice_buttons(
        settings,
        PRESET,
        forget=[name for name in settings.chosen if name.split(".")[-1] in preset_sets and not settings.hides(name)],
    )


def method_options(
    settings: AnySettings,
    method: type[Method[Any]],
    place: Place,
    *,
    prominent: bool,
    prefix: str = "",
    without: Sequence[str] = (),
) -> None:
    for p in method.parameters().values():
        if p.prominent == prominent and p.name not in without:
            parameter_widget(settings, p, place.width, settings.fields.values["population"], prefix)


def place_controls(settings: AnySettings) -> None:
    number_pair(settings, "box", ("Box from", "Box to"), "The range of both x and y. No creature leaves it.", 1.0)
    number_pair(settings, "shift", ("Shift in x", "Shift in y"), "Moves the optimum. You can also drag it.", 0.5)


def tolerance(settings: AnySettings, place: Place) -> None:
    if place.has_optimum and not settings.hides(TOLERANCE.name):
        binding = bound(settings, TOLERANCE.name, settings[TOLERANCE.name])
        st.number_input(TOLERANCE.title, step=0.01, format="%g", help=TOLERANCE.help, **binding)


def seed_and_share(settings: AnySettings) -> None:
    def new_seed() -> None:
        settings.change({"seed": secrets.choice([seed for seed in range(1, 10_000) if seed != settings["seed"]])})

    if not settings.hides(SEED.name):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            whole_number(settings, SEED)
            st.button("New seed", on_click=new_seed)
    with st.container(horizontal=True, gap="xsmall"):
        share_button(settings)
        st.button("Reset", icon=":material/undo:", on_click=settings.reset, width="stretch")
