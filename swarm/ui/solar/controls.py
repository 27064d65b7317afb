"""The solar page's sidebar."""

from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.presentation import MORE
from swarm.scenario.run import ITERATIONS
from swarm.scenario.settings import Settings
from swarm.solar.choices import CURVE, OWN_FILE, Choices
from swarm.solar.curve import Choice
from swarm.solar.examples import EXAMPLES
from swarm.solar.fit import BOUNDS, CELLS, MODEL, POPULATION, TEMPERATURE, field_of_option
from swarm.solar.ranges import MODELS
from swarm.solar.reading.curve_file import read_curve
from swarm.ui.controls.groups import method_list, seed_and_reset
from swarm.ui.controls.items import (
    Item,
    choice_buttons,
    choice_list,
    field_item,
    number_box,
    row,
    section,
    show_controls,
)
from swarm.ui.controls.sharing import share_menu
from swarm.ui.player.sliders import option_items
from swarm.ui.visit.session import visit

_UPLOADER, _UPLOAD = "solar-uploader", "solar-upload"


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)


def uploaded() -> Upload | None:
    """Kept apart from the uploader, which forgets its file while another curve or page is on show."""
    return st.session_state.get(_UPLOAD)


def sidebar(settings: Settings[Choices]) -> None:
    own = settings.text(CURVE.name) == OWN_FILE
    st.write("Which parameters make a solar cell's equation pass through its points? Each line is one guess.")
    curves = {id: example.name for id, example in EXAMPLES.items()} | {OWN_FILE: "Your own file…"}
    show_controls("solar-curve", choice_list(settings, CURVE.name, CURVE.label, curves))
    with st.container():  # always one slot, so that the controls below keep their place
        if own:
            _uploader()
    show_controls(
        "solar-fitting",
        *(_parts_of_the_file(settings) if own else []),
        row(number_box(settings, TEMPERATURE), number_box(settings, CELLS)),
        choice_buttons(settings, MODEL),
        method_list(settings, list(METHODS), "Method"),
        *([] if settings.hides(MORE) else [_bounds(settings), _more(settings, own)]),
        *seed_and_reset(settings),
        share_menu(settings),
    )


def _bounds(settings: Settings[Choices]) -> Item | None:
    labels = {
        BOUNDS + unknown.name: f"{unknown.label} ({', '.join(filter(None, (unknown.symbol, unknown.unit)))})"
        for unknown in MODELS[settings.fields.values["model"]]
    }
    hint = "From the data, or low,high"
    return section("Bounds", *(field_item(settings, "text", name, labels[name], hint=hint) for name in labels))


def _more(settings: Settings[Choices], own: bool) -> Item | None:
    fitting, label = settings.value.fitting, "Columns of voltage and current"
    return section(
        "More",
        field_item(settings, "text", "columns", label, hint="By their headings, or 1,2") if own else None,
        number_box(settings, POPULATION, 10),
        number_box(settings, ITERATIONS, 100),
        *option_items(settings, fitting.method, fitting.method.options, 1.0, fitting.population, field_of_option),
    )


def _uploader() -> None:
    def keep() -> None:
        file = st.session_state[_UPLOADER]
        if uploaded():
            visit().set(columns=None, sheet=None, sweep=None)  # they were the last file's
        st.session_state[_UPLOAD] = file and Upload(file.name, file.getvalue())

    # Any extension will do: instruments have their own.
    st.file_uploader("Measured curve", key=_UPLOADER, on_change=keep, label_visibility="collapsed")


def _parts_of_the_file(settings: Settings[Choices]) -> list[Item | None]:
    """Lists of its sheets and sweeps, if it has several. They stay when the chosen one cannot be read."""
    chosen = settings.value
    if upload := uploaded():
        for sheet in (chosen.sheet, None):
            with suppress(ValueError):
                return [
                    _part_list(settings, each) for each in read_curve(upload.data, chosen.columns, None, sheet).choices
                ]
    return []


def _part_list(settings: Settings[Choices], choice: Choice) -> Item | None:
    titles = {number: f"{number}: {title}" for number, title in enumerate(choice.titles, start=1)}
    value = settings.text(choice.name) or str(choice.taken)
    return choice_list(settings, choice.name, choice.name.capitalize(), titles, value=value)
