"""Widgets for the fields of a page's settings, made from the fields' declarations."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.core.fields import as_text
from swarm.core.parameters import Parameter, number_in, tidy
from swarm.scenario.presentation import MORE
from swarm.ui.controls.settings import Settings

AnySettings = Settings[Any]


def bound(
    settings: AnySettings,
    name: str,
    value: object,
    changed: Callable[[Any], None] | None = None,
    shape: object = None,
    start: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """The arguments that make a widget show `value` and report edits to the settings.

    Streamlit resets a widget when its range or options change, so pass those as `shape`.
    A widget that a slow browser first draws after a second run sees only its default, so that is the value too:
    `start` gives it for a widget that has no `value` argument.
    """
    key = f"{settings.page}-{name}"
    if st.session_state.get(key, value) != value:
        settings.note_replaced(key, st.session_state[key])
    # Writing an unchanged value would pull the widget back under a visitor who has moved it again.
    if key not in st.session_state or (st.session_state[key], st.session_state.get(f"shape:{key}")) != (value, shape):
        st.session_state[key], st.session_state[f"shape:{key}"] = value, shape
    report = changed or (lambda new: settings.change({name: new}))
    known, options = value, (start or {}).get("options")

    def on_change() -> None:
        # A browser that is behind also reports widgets that have gone, and entries that a list no longer has.
        nonlocal known
        new = st.session_state[key]
        if new != known and (options is None or new in options) and not settings.is_echo(key, new):
            known = new
            report(new)

    return {"key": key, "on_change": on_change, **(start or {"value": value})}


def bound_list(
    settings: AnySettings, name: str, choices: Sequence[Any], changed: Callable[[Any], None] | None = None
) -> dict[str, Any]:
    """As `bound`, for a select box."""
    value = settings[name]
    return bound(settings, name, value, changed, tuple(choices), {"options": choices, "index": choices.index(value)})


def open_section(settings: AnySettings, label: str = "More") -> DeltaGenerator | None:
    """An expander, if it is open. A closed one is left empty, because every widget slows every slider."""
    if settings.hides(MORE):
        return None
    expander = st.expander(label, key=f"{settings.page}-{label}", on_change="rerun")
    return expander if expander.open else None


def open_popover(settings: AnySettings, label: str, icon: str) -> DeltaGenerator | None:
    """As `open_section`, for the toolbar."""
    popover = st.popover(label, icon=f":material/{icon}:", key=f"{settings.page}-{label}", on_change="rerun")
    return popover if popover.open else None


def parameter_widget(settings: AnySettings, p: Parameter, width: float, population: int) -> None:
    """For a page with no swarm on its screen. Elsewhere the sliders are the player's."""
    name = p.name
    if settings.hides(name):
        return
    value = settings.fields.values[name]
    if p.kind == "switch":
        st.toggle(p.title, help=p.help, **bound(settings, name, value))
    elif p.kind == "choice":
        choice_buttons(settings, p, name)
    elif p.kind == "text":
        st.text_input(p.title, help=p.help, **bound(settings, name, settings[name]))
    else:
        low, high = p.slider_range(width, population)
        step = 10.0 ** math.floor(math.log10((high - low) / 100))
        # A value from a link may lie beyond the usual range; the slider then reaches out to it.
        low, high = min(low, value), max(high, value)
        ends: Any = (int(low), int(high), 1) if p.whole else (float(low), float(high), step)
        st.slider(
            p.title,
            min_value=ends[0],
            max_value=ends[1],
            step=ends[2],
            format="%d" if p.whole else "%g",
            help=p.help,
            **bound(settings, name, value, lambda new: settings.change({name: tidy(new, 12)}), (low, high, step)),
        )


def choice_buttons(settings: AnySettings, p: Parameter, name: str = "", forget: Iterable[str] = ()) -> None:
    name = name or p.name
    if settings.hides(name):
        return
    value = settings.fields.values[name]
    st.segmented_control(
        p.title,
        p.choices,
        format_func=lambda choice: "Lévy" if choice == "levy" else choice.capitalize(),
        help=p.help,
        required=True,
        width="stretch",
        **bound(settings, name, value, lambda new: settings.change({name: new}, forget), start={"default": value}),
    )


def choice_list(
    settings: AnySettings,
    name: str,
    label: str,
    choices: Sequence[str],
    title: Callable[[str], str],
    help: str | None = None,
    forget: Iterable[str] = (),
) -> None:
    if settings.hides(name):
        return
    binding = bound_list(settings, name, choices, lambda new: settings.change({name: new}, forget))
    st.selectbox(label, format_func=title, help=help, **binding)


def number_box(settings: AnySettings, p: Parameter) -> None:
    """A text box, because a browser's number box drops a comma, and so turns 2,5 into 25.

    The settings answer a wrong number with a message, and it stays in the box to be mended.
    """
    if not settings.hides(p.name):
        binding = bound(settings, p.name, as_text(settings[p.name]), lambda new: settings.change({p.name: _typed(new)}))
        st.text_input(p.title, help=p.help, **binding)


def whole_number(settings: AnySettings, p: Parameter, step: int = 1) -> None:
    if settings.hides(p.name):
        return
    value = settings[p.name] if isinstance(settings[p.name], int) else settings.fields.values[p.name]

    def add(by: int) -> None:
        latest = settings.chosen.get(p.name)  # a quick second click comes before the page is drawn again
        settings.change({p.name: max(int(p.low), (latest if isinstance(latest, int) else value) + by)})

    key = f"stepper-{settings.page}-{p.name}"
    with st.container(key=key, horizontal=True, vertical_alignment="bottom", gap=None, wrap=False):
        number_box(settings, p)
        for label, by in (("−", -step), ("\\+", step)):
            st.button(label, f"{key}-{by > 0}", on_click=add, args=(by,), type="tertiary", width=24)


def number_pair(settings: AnySettings, name: str, labels: Sequence[str], help: str) -> None:
    if settings.hides(name):
        return
    pair = settings[name]

    def replace(index: int) -> Callable[[str], None]:
        return lambda new: settings.change({name: (*pair[:index], _typed(new), *pair[index + 1 :])})

    for index, column in enumerate([*st.columns(2, gap="xsmall")] * (len(labels) // 2)):
        binding = bound(settings, f"{name}-{index}", as_text(pair[index]), replace(index))
        column.text_input(labels[index], help=help, **binding)


def _typed(text: str) -> int | float | str:
    """As `withPoint` in the player's control.js: 2,5 is 2.5, but 1,000 has two readings and is left to be refused."""
    if re.fullmatch(r"\s*[-−+]?[1-9]\d{0,2},\d{3}\s*", text):
        return text
    number = number_in(text.replace(",", "."))
    return text if isinstance(number, str) else number
