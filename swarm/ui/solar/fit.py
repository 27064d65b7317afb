"""The page on which a swarm fits a diode model to a solar cell's curve."""

from dataclasses import dataclass, replace
from functools import lru_cache

import streamlit as st

from swarm.core.tables import csv_text
from swarm.core.version import VERSION
from swarm.film.packing import pack
from swarm.solar.curve import Curve
from swarm.solar.diodes import residuals
from swarm.solar.examples import EXAMPLES
from swarm.solar.film import film_of_fit
from swarm.solar.fit import Fit, Fitting
from swarm.solar.reading.curve_file import read_curve
from swarm.ui.controls.settings import Settings
from swarm.ui.player.component import show_fit
from swarm.ui.shell.notices import notices
from swarm.ui.solar.controls import Choices, read_choices, sidebar, uploaded

_SAMPLE_FILE = "V,Current [mA]\n0.00,512\n0.20,509\n0.40,486\n…"
_SECOND_DIODE = r" - I_{02}\left(e^{v/(n_2 V_t)} - 1\right)"


@dataclass(frozen=True)
class _Source:
    curve: Curve
    title: str
    points: str  # what the legend calls them
    truth: tuple[float, ...] | None = None


def solar_page() -> None:
    settings = Settings("solar", read_choices)
    fitting = settings.value.fitting
    with st.sidebar:
        sidebar(settings)
    try:
        source = _source(settings.value)
        if source is None:
            notices(settings.problems)
            _invitation()
            return
        fit, payload = _fitted(fitting, source, bool(settings.presentation))
    except ValueError as error:
        notices([*settings.problems, f"No fit was made. {error}"])
        if settings.value.curve not in EXAMPLES:
            _invitation()
        return
    notices([*settings.problems, *fit.cautions()])
    show_fit(payload)
    left, right = st.columns(2, gap="large")
    with left:
        _points(fit, fitting, source.title)
    with right:
        _model(fitting)


def _source(choices: Choices) -> _Source | None:
    if example := EXAMPLES.get(choices.curve):
        comparable = (choices.fitting.model, choices.fitting.device) == ("single", example.device)
        return _Source(example.curve, example.name, "Synthetic points", example.parameters if comparable else None)
    if upload := uploaded():
        return _Source(read_curve(upload.data, choices.columns), upload.name, "Measured points")
    return None


@lru_cache(maxsize=8)
def _fitted(fitting: Fitting, source: _Source, large: bool) -> tuple[Fit, bytes]:
    fit = fitting.run(source.curve, record=True)
    details = {"title": source.title, "pointsName": source.points, "truth": source.truth, "large": large}
    return replace(fit, result=replace(fit.result, trace=None)), pack(film_of_fit(fitting, fit) | details)


def _invitation() -> None:
    st.subheader("Fit your own curve")
    st.write(
        "Upload a text or CSV file in the sidebar, with a voltage and a current in each row. Then set the cells' "
        "temperature and how many are in series. A link carries the settings, but not the file."
    )
    st.code(_SAMPLE_FILE, language=None, width=320)
    st.caption("Any usual separator will do, and so will decimal commas, title rows and extra columns.")


def _points(fit: Fit, fitting: Fitting, title: str) -> None:
    curve = fit.search.curve
    st.subheader("The points and the final fit")
    (missed,) = residuals(fit.search.parameters(fit.result.x[None]), fit.search.device, curve.voltage, curve.current)
    points = [
        {"Voltage (V)": v, "Current (A)": i, "Residual (A)": r}
        for v, i, r in zip(curve.voltage.tolist(), curve.current.tolist(), missed.tolist(), strict=True)
    ]
    units = {unknown.name: unknown.unit.replace("Ω", "ohm") for unknown in fit.search.unknowns}
    found = [
        {"curve": title, "rmse_A": fit.result.fun}
        | {f"{name}_{units[name]}".rstrip("_"): value for name, value in fit.parameters.items()}
        | {"temperature_C": fitting.device.temperature, "cells": fitting.device.cells, "method": fitting.method.id}
        | {name: getattr(fitting, name) for name in ("population", "iterations", "seed")}
        | {"cautions": " ".join(fit.cautions()), "version": VERSION}
    ]
    st.dataframe(points, height=250, column_config={"Residual (A)": st.column_config.NumberColumn(format="%.2e")})
    with st.container(horizontal=True):
        for label, rows in (("Parameters", found), ("Points", points)):
            name = f"solar-{label.lower()}.csv"
            st.download_button(
                f"{label} as CSV", csv_text(rows), name, "text/csv", icon=":material/download:", on_click="ignore"
            )


def _model(fitting: Fitting) -> None:
    st.subheader("The model")
    st.write("Light drives a current. Some of it leaks back through a diode and a shunt, and the rest flows out.")
    second = _SECOND_DIODE if fitting.model == "double" else ""
    st.latex(rf"I = I_{{ph}} - I_0\left(e^{{v/(n V_t)}} - 1\right){second} - \frac{{v}}{{R_{{sh}}}}")
    st.latex(r"v = \frac{V}{N_s} + I R_s \qquad V_t = \frac{kT}{q}")
    st.write(
        f"Here $N_s$ = {fitting.device.cells:,} and $V_t$ = {1000 * fitting.device.thermal_voltage:.2f} mV. "
        "Each member of the swarm is one set of parameters, and so one curve. A point's **residual** is the right "
        "side minus the left, with that point's own $V$ and $I$ on both. The swarm lowers their root mean square, "
        "the **RMSE**, which is the figure that the papers report."
    )
