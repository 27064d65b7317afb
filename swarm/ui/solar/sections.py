"""The text and tables that the solar page shows beside its player."""

import streamlit as st

from swarm.core.tables import csv_for_download
from swarm.core.version import VERSION
from swarm.solar.diodes import residuals
from swarm.solar.fit import Fit, FitConfig

_SAMPLE_FILE = "V,Current [mA]\n0.00,512\n0.20,509\n0.40,486\n…"
_SECOND_DIODE = r" - I_{02}\left(e^{v/(n_2 V_t)} - 1\right)"


def upload_instructions() -> None:
    """Draw the instructions for uploading a curve, with a sample file."""
    st.subheader("Fit your own curve")
    st.write(
        "Upload a text, CSV or Excel file in the sidebar, with a voltage and a current in each row. Then set the "
        "cells' temperature and how many are in series. A link carries the settings, but not the file."
    )
    st.code(_SAMPLE_FILE, language=None, width=320)
    st.caption("Any usual separator will do, and so will decimal commas, title rows and extra columns.")


def points_section(fit: Fit, config: FitConfig, title: str) -> None:
    """Draw a table of the points and their residuals, and buttons to download it and the parameters as CSV."""
    curve = fit.space.curve
    st.subheader("The points and the final fit")
    (errors,) = residuals(fit.space.parameters(fit.result.x[None]), fit.space.device, curve.voltage, curve.current)
    points = [
        {"Voltage (V)": v, "Current (A)": i, "Residual (A)": r}
        for v, i, r in zip(curve.voltage.tolist(), curve.current.tolist(), errors.tolist(), strict=True)
    ]
    units = {unknown.name: unknown.unit.replace("Ω", "ohm") for unknown in fit.space.unknowns}
    parameter_rows = [
        {"curve": title, "rmse_A": fit.result.fun}
        | {f"{name}_{units[name]}".rstrip("_"): value for name, value in fit.parameters.items()}
        | {"temperature_C": config.device.temperature, "cells": config.device.cells, "method": config.method.id}
        | {name: getattr(config, name) for name in ("population", "iterations", "seed")}
        | {"cautions": " ".join(fit.cautions()), "version": VERSION}
    ]
    st.dataframe(points, height=250, column_config={"Residual (A)": st.column_config.NumberColumn(format="%.2e")})
    with st.container(horizontal=True):
        for label, rows in (("Parameters", parameter_rows), ("Points", points)):
            name = f"solar-{label.lower()}.csv"
            st.download_button(
                f"{label} as CSV",
                csv_for_download(rows),
                name,
                "text/csv",
                icon=":material/download:",
                on_click="ignore",
            )


def model_section(config: FitConfig) -> None:
    """Draw the chosen diode model's equation, and explain the residual and the RMSE."""
    st.subheader("The model")
    st.write("Light drives a current. Some of it leaks back through a diode and a shunt, and the rest flows out.")
    second = _SECOND_DIODE if config.model == "double" else ""
    st.latex(rf"I = I_{{ph}} - I_0\left(e^{{v/(n V_t)}} - 1\right){second} - \frac{{v}}{{R_{{sh}}}}")
    st.latex(r"v = \frac{V}{N_s} + I R_s \qquad V_t = \frac{kT}{q}")
    st.write(
        f"Here $N_s$ = {config.device.cells:,} and $V_t$ = {1000 * config.device.thermal_voltage:.2f} mV. "
        "Each member of the swarm is one set of parameters, and so one curve. A point's **residual** is the right "
        "side minus the left, with that point's own $V$ and $I$ on both. The swarm lowers their root mean square, "
        "the **RMSE**, which is the figure that the papers report."
    )
