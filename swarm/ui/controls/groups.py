"""The groups of controls that pages share."""

import secrets
from collections.abc import Sequence
from html import escape
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.algorithms import METHODS
from swarm.core.method import Method
from swarm.core.parameters import Parameter
from swarm.explain.looks import title_of
from swarm.landscapes import CATALOGUE
from swarm.scenario.comparison import TOLERANCE
from swarm.scenario.presentation import MORE
from swarm.scenario.run import CHANGES, GOAL, LANDSCAPE, PRESET, SEED, TYPED, Place
from swarm.ui.controls.widgets import (
    AnySettings,
    bound,
    bound_list,
    choice_buttons,
    choice_list,
    number_box,
    number_pair,
    open_popover,
    whole_number,
)

_FORMULA_HELP = (
    "Write it as in maths: `2x`, `x²` or `x^2`, `sin x`, `|y|`, `√x`, `π`, `e`. `log` is the natural logarithm. "
    "You can also paste from LaTeX, Python, MATLAB or a spreadsheet. The box is under Settings."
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
        settings.change({name: id} | _sorted_changes(settings, prefix, new, foreign), forget=[*gone, *foreign])

    binding = bound_list(settings, name, methods, change)
    st.selectbox(label, format_func=lambda id: title_of(METHODS[id]), help=f"Source: {old.source}.", **binding)


def _sorted_changes(
    settings: AnySettings, prefix: str, method: type[Method[Any]], foreign: Sequence[str]
) -> dict[str, object]:
    """Changes to options that this variant lacks wait, as those options do, for one that has them."""
    names = prefix + CHANGES, f"{prefix}waiting {CHANGES}"
    parts: tuple[list[str], list[str]] = [], []
    for part in filter(None, ";".join(str(settings.chosen.get(name) or "") for name in names).split(";")):
        option = part.partition(":")[2].partition("=")[0]
        if prefix + option not in foreign:
            parts[option not in method.parameters()].append(part)
    return {name: ";".join(each) for name, each in zip(names, parts, strict=True)}


def toolbar() -> DeltaGenerator:
    """The row over a page's player."""
    return st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall")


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


def formula_row(settings: AnySettings, place: Place) -> None:
    """Always takes one slot, so that the player keeps its place on the page."""
    with st.container(key="formula", horizontal=True, vertical_alignment="bottom"):
        if settings["landscape"] != TYPED:
            return
        if not settings.hides("formula"):
            st.text_input("f(x, y) =", help=_FORMULA_HELP, **bound(settings, "formula", settings["formula"]))
        if place.landscape == TYPED:
            with st.container(key="typeset"):
                st.markdown(f"${place.build().latex.strip()}$")  # inline, so that a long formula wraps
        if notes := place.notes:
            lines = "<br>".join(map(escape, notes))
            st.html(f'<p class="notice" role="status">{lines}</p>')
        with st.container(width=200):
            choice_buttons(settings, GOAL)


def preset_choice(settings: AnySettings) -> None:
    options = {name for method in METHODS.values() for name in method.parameters()}
    preset_sets = {*options, CHANGES, "box", "population", "iterations"}
    choice_buttons(
        settings,
        PRESET,
        forget=[name for name in settings.chosen if name.split(".")[-1] in preset_sets and not settings.hides(name)],
    )


def place_controls(settings: AnySettings) -> None:
    box = settings["box"]
    if len(box) == 2:
        number_pair(settings, "box", ("Box from", "Box to"), "The range of both x and y. No creature leaves it.")
    else:
        number_pair(settings, "box", ("x from", "x to", "y from", "y to"), "No creature leaves this range.")
    if not settings.hides("box"):
        binding = bound(settings, "box-apart", len(box) > 2, lambda on: settings.change({"box": box[:2] * (1 + on)}))
        st.toggle("Give y its own range", **binding)
    number_pair(settings, "shift", ("Shift in x", "Shift in y"), "Moves the optimum. You can also drag it.")


def tolerance(settings: AnySettings, place: Place) -> None:
    if place.has_optimum:
        number_box(settings, TOLERANCE)


def seed_and_reset(settings: AnySettings) -> None:
    def new_seed() -> None:
        settings.change({"seed": secrets.choice([seed for seed in range(1, 10_000) if seed != settings["seed"]])})

    if not settings.hides(SEED.name):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            whole_number(settings, SEED)
            st.button("New seed", on_click=new_seed)
    st.button("Reset", icon=":material/undo:", on_click=settings.reset, width="stretch")


def settings_menu(settings: AnySettings, counts: Sequence[tuple[Parameter, int]]) -> DeltaGenerator | None:
    """What seldom changes, with each count and its step. A page may add to what this gives, if it gives anything."""
    if not (menu := open_popover(settings, "Settings", "settings")):
        return None
    with menu, st.container(width=520, gap="xsmall"):
        preset_choice(settings)
        more = None if settings.hides(MORE) else st.container(gap="xsmall")
        if more:
            with more:
                for column, (count, step) in zip(st.columns(len(counts), gap="xsmall"), counts, strict=True):
                    with column:
                        whole_number(settings, count, step)
                place_controls(settings)
        seed_and_reset(settings)
    return more
