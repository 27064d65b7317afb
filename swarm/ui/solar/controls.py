"""The solar page's settings, and its sidebar."""

from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from swarm.algorithms import METHODS
from swarm.core.fields import Fields, as_text
from swarm.core.parameters import Parameter
from swarm.scenario.run import ITERATIONS
from swarm.solar.curve import Choice
from swarm.solar.examples import EXAMPLES
from swarm.solar.fit import (
    BOUNDS,
    CELLS,
    MODEL,
    POPULATION,
    TEMPERATURE,
    Fitting,
    read_columns,
    read_fitting,
    read_part,
)
from swarm.solar.ranges import MODELS
from swarm.solar.reading.columns import Columns
from swarm.solar.reading.curve_file import read_curve
from swarm.ui.controls import groups
from swarm.ui.controls.settings import Settings
from swarm.ui.controls.sharing import share_button
from swarm.ui.controls.widgets import (
    bound,
    choice_buttons,
    choice_list,
    number_box,
    open_section,
    parameter_widget,
    whole_number,
)

_OWN = "file"
_CURVE = Parameter("curve", "cell", "Curve", choices=(*EXAMPLES, _OWN))
_UPLOADER, _UPLOAD = "solar-uploader", "solar-upload"


@dataclass(frozen=True)
class Choices:
    curve: str
    columns: Columns | None
    fitting: Fitting
    sweep: int | None = None
    sheet: int | None = None


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)


def read_choices(fields: Fields) -> Choices:
    example = EXAMPLES.get(curve := fields.take_parameter(_CURVE))
    if example:
        return Choices(curve, None, read_fitting(fields, example.device, watched=True))
    columns, sheet, sweep = read_columns(fields), read_part(fields, "sheet"), read_part(fields, "sweep")
    return Choices(curve, columns, read_fitting(fields, watched=True), sweep, sheet)


def uploaded() -> Upload | None:
    """Kept apart from the uploader, which forgets its file while another curve or page is on show."""
    return st.session_state.get(_UPLOAD)


def sidebar(settings: Settings[Choices]) -> None:
    own = settings["curve"] == _OWN
    st.write("Which parameters make a solar cell's equation pass through its points? Each line is one guess.")
    choice_list(
        settings,
        _CURVE.name,
        _CURVE.label,
        _CURVE.choices,
        lambda id: EXAMPLES[id].name if id in EXAMPLES else "Your own file…",
        forget=[name for name in settings.chosen if name in ("temperature", "cells") or name.startswith(BOUNDS)],
    )
    if own:
        _uploader(settings)
        _parts_of_the_file(settings)
    with st.container(horizontal=True, gap="xsmall"):
        number_box(settings, TEMPERATURE)
        number_box(settings, CELLS)
    choice_buttons(settings, MODEL)
    groups.method_choice(settings, list(METHODS), "Method")
    if bounds := open_section(settings, "Bounds"):
        with bounds:
            for unknown in MODELS[settings["model"]]:
                label = f"{unknown.label} ({', '.join(filter(None, (unknown.symbol, unknown.unit)))})"
                _pair(settings, BOUNDS + unknown.name, label, "From the data, or low,high")
    if more := open_section(settings):
        with more:
            if own:
                _pair(settings, "columns", "Columns of voltage and current", "By their headings, or 1,2")
            whole_number(settings, POPULATION, step=10)
            whole_number(settings, ITERATIONS, step=100)
            idle = settings.value.fitting.method.idle_options - settings.fields.problems.keys()
            for option in METHODS[settings["method"]].parameters().values():
                if option.name not in idle:
                    parameter_widget(settings, option, 1.0, settings.fields.values["population"])
    groups.seed_and_reset(settings)
    share_button(settings)


def _uploader(settings: Settings[Choices]) -> None:
    def keep() -> None:
        file = st.session_state[_UPLOADER]
        if uploaded():
            settings.change({}, forget=["columns", "sheet", "sweep"])  # they were the last file's
        st.session_state[_UPLOAD] = file and Upload(file.name, file.getvalue())

    # Any extension will do: instruments have their own.
    st.file_uploader("Measured curve", key=_UPLOADER, on_change=keep, label_visibility="collapsed")


def _parts_of_the_file(settings: Settings[Choices]) -> None:
    """Lists of its sheets and sweeps, if it has several. They stay when the chosen one cannot be read."""
    if not (upload := uploaded()):
        return
    chosen = settings.value
    for sheet in (chosen.sheet, None):
        with suppress(ValueError):
            for choice in read_curve(upload.data, chosen.columns, None, sheet).choices:
                _part_list(settings, choice)
            return


def _part_list(settings: Settings[Choices], choice: Choice) -> None:
    name, numbers = choice.name, range(1, len(choice.titles) + 1)
    if settings.hides(name):
        return
    given = getattr(settings.value, name) or choice.taken
    number = given if given in numbers else None
    binding = bound(
        settings,
        name,
        number,
        lambda new: settings.change({name: new}, forget=["sweep"]),
        choice.titles,
        {"options": numbers, "index": number and number - 1},
    )
    st.selectbox(name.capitalize(), format_func=lambda each: f"{each}: {choice.titles[each - 1]}", **binding)


def _pair(settings: Settings[Choices], name: str, label: str, placeholder: str) -> None:
    if not settings.hides(name):
        st.text_input(label, placeholder=placeholder, **bound(settings, name, as_text(settings[name] or "")))
