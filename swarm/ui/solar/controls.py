"""The solar page's sidebar."""

from contextlib import suppress
from dataclasses import dataclass, field

import streamlit as st

from swarm.algorithms import METHODS
from swarm.scenario.presentation import MORE
from swarm.scenario.run import ITERATIONS
from swarm.scenario.settings import Settings
from swarm.solar.curve import FileParts
from swarm.solar.examples import EXAMPLES
from swarm.solar.fit import BOUNDS_PREFIX, CELLS, MODEL, POPULATION, TEMPERATURE, field_of_option
from swarm.solar.form import CURVE, OWN_FILE, SolarRequest
from swarm.solar.ranges import MODELS
from swarm.solar.reading.curve_file import read_curve
from swarm.ui.drawing import show_controls
from swarm.ui.session import visit
from swarm.views.controls.groups import method_list, seed_and_reset
from swarm.views.controls.items import (
    Item,
    choice_buttons,
    choice_list,
    field_item,
    number_box,
    row,
    section,
)
from swarm.views.controls.sharing import share_menu
from swarm.views.player.sliders import option_items

_UPLOADER_KEY, _UPLOAD_KEY = "solar-uploader", "solar-upload"


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)


def uploaded() -> Upload | None:
    """Return the file that the visitor uploaded, if any.

    It is stored apart from the upload widget, which forgets its file while another curve or page is shown.
    """
    return st.session_state.get(_UPLOAD_KEY)


def sidebar(settings: Settings[SolarRequest]) -> None:
    """Draw the solar page's controls: the curve or its upload, the device, the model and the method."""
    is_own_file = settings.text(CURVE.name) == OWN_FILE
    st.write("Which parameters make a solar cell's equation pass through its points? Each line is one guess.")
    curves = {id: example.name for id, example in EXAMPLES.items()} | {OWN_FILE: "Your own file…"}
    show_controls("solar-curve", choice_list(settings, CURVE.name, CURVE.label, curves))
    with st.container():  # always one slot, so that the controls below keep their place
        if is_own_file:
            _uploader()
    show_controls(
        "solar-fitting",
        *(_sheet_and_sweep_lists(settings) if is_own_file else []),
        row(number_box(settings, TEMPERATURE), number_box(settings, CELLS)),
        choice_buttons(settings, MODEL),
        method_list(settings, list(METHODS), "Method"),
        *([] if settings.hides(MORE) else [_bounds_section(settings), _more_section(settings, is_own_file)]),
        *seed_and_reset(settings),
        share_menu(visit()),
    )


def _bounds_section(settings: Settings[SolarRequest]) -> Item | None:
    """Return the Bounds section, with a text box for the search range of each of the model's parameters."""
    labels = {
        BOUNDS_PREFIX + unknown.name: f"{unknown.label} ({', '.join(filter(None, (unknown.symbol, unknown.unit)))})"
        for unknown in MODELS[settings.fields.values["model"]]
    }
    hint = "From the data, or low,high"
    return section("Bounds", *(field_item(settings, "text", name, labels[name], hint=hint) for name in labels))


def _more_section(settings: Settings[SolarRequest], is_own_file: bool) -> Item | None:
    """Return the More section: an uploaded file's columns, the population, the iterations and the method's options."""
    config, label = settings.value.config, "Columns of voltage and current"
    return section(
        "More",
        field_item(settings, "text", "columns", label, hint="By their headings, or 1,2") if is_own_file else None,
        number_box(settings, POPULATION, 10),
        number_box(settings, ITERATIONS, 100),
        *option_items(settings, config.method, config.method.options, 1.0, config.population, field_of_option),
    )


def _uploader() -> None:
    """Draw the upload widget, which stores its file for `uploaded`."""

    def store_upload() -> None:
        """Store the widget's file, and clear the columns, sheet and sweep that were chosen for the previous one."""
        file = st.session_state[_UPLOADER_KEY]
        if uploaded():
            visit().set(columns=None, sheet=None, sweep=None)
        st.session_state[_UPLOAD_KEY] = file and Upload(file.name, file.getvalue())

    # Any extension will do: instruments have their own.
    st.file_uploader("Measured curve", key=_UPLOADER_KEY, on_change=store_upload, label_visibility="collapsed")


def _sheet_and_sweep_lists(settings: Settings[SolarRequest]) -> list[Item | None]:
    """Return lists for choosing the uploaded file's sheet and sweep, if it has several.

    The lists stay when the chosen sheet or sweep cannot be read, so that the visitor can choose another.
    """
    chosen = settings.value
    if upload := uploaded():
        for sheet in (chosen.sheet, None):
            with suppress(ValueError):
                return [
                    _part_list(settings, each)
                    for each in read_curve(upload.data, chosen.columns, None, sheet).file_parts
                ]
    return []


def _part_list(settings: Settings[SolarRequest], parts: FileParts) -> Item | None:
    """Return the list for choosing a sheet or a sweep. It shows the visitor's choice, or else the one that was read."""
    titles = {number: f"{number}: {title}" for number, title in enumerate(parts.titles, start=1)}
    value = settings.text(parts.name) or str(parts.selected)
    return choice_list(settings, parts.name, parts.name.capitalize(), titles, value=value)
