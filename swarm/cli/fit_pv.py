"""Fit a diode model to a solar cell's or module's measured current-voltage curve."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from swarm.algorithms import METHODS
from swarm.cli.flags import parse_assignments
from swarm.core.fields import read_strictly
from swarm.core.text import MOST_BYTES
from swarm.explain.looks import title_of
from swarm.solar.fit import (
    BOUNDS_PREFIX,
    POPULATION,
    Fit,
    FitConfig,
    field_of_option,
    read_columns,
    read_fit_config,
    read_part,
)
from swarm.solar.reading.curve_file import read_curve

_FIELD_HELP = {
    "temperature": "of the cells, in °C",
    "cells": "the number of cells in series (default: 1)",
    "model": "single (the default) or double: the number of diodes",
    "method": f"{', '.join(METHODS)} (default: agsccs)",
    "seed": "the same seed gives the same fit (default: 1)",
    "population": f"the number of agents (default: {POPULATION.default})",
    "iterations": "the number of iterations (default: 400, or 1,000 for two diodes)",
    "columns": "the voltage's and the current's, such as 3,2 (default: by their headings)",
    "sweep": "which to fit, if the file holds several (default: the first of a lit cell)",
    "sheet": "the number of a workbook's sheet (default: the first with a curve)",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a text file or .xlsx workbook with a voltage and a current in each row"
    )
    for name, help in _FIELD_HELP.items():
        parser.add_argument(f"--{name}", help=help, required=name == "temperature")
    for flag, metavar, help in (
        ("--bound", "NAME=LOW,HIGH", "the range of iph, rs, rsh, i0, n, i02 or n2 (default: from the data)"),
        ("--set", "NAME=VALUE", "one of the method's options"),
    ):
        parser.add_argument(flag, action="append", default=[], metavar=metavar, help=f"{help}; may be repeated")
    parser.add_argument("--json", action="store_true", help="print the result and every setting as JSON")


def execute(options: Namespace) -> None:
    """Read the curve from the file, fit the model that the flags describe, and print the result as text or JSON."""
    given = {name: value for name in _FIELD_HELP if (value := getattr(options, name)) is not None}
    method_parameters = METHODS[options.method].parameters() if options.method in METHODS else {}
    given |= {
        field_of_option(name) if name in method_parameters else name: text
        for name, text in parse_assignments("--set", options.set).items()
    }
    given |= parse_assignments("--bound", options.bound, BOUNDS_PREFIX)
    config, columns, sweep, sheet = read_strictly(
        lambda fields: (
            read_fit_config(fields),
            read_columns(fields),
            read_part(fields, "sweep"),
            read_part(fields, "sheet"),
        ),
        given,
    )
    with options.file.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise ValueError(f"A file may have at most {MOST_BYTES // 2**20} MB, and this one has more.")
    (_print_json if options.json else _print_text)(config, config.run(read_curve(data, columns, sweep, sheet)))


def _print_json(config: FitConfig, fit: Fit) -> None:
    report = {
        "rmse": fit.result.fun,
        "parameters": fit.parameters,
        "whole_module": fit.whole_module,
        "bounds": fit.space.ranges,
        "model": config.model,
        "temperature": config.device.temperature,
        "cells": config.device.cells,
        "method": config.method.id,
        "options": config.method.options,
        "population": config.population,
        "iterations": config.iterations,
        "seed": config.seed,
        "nfev": fit.result.nfev,
        "points": len(fit.space.curve.voltage),
        "understood": fit.space.curve.understood,
        "cautions": fit.cautions(),
    }
    print(json.dumps(report))


def _print_text(config: FitConfig, fit: Fit) -> None:
    # Parameters are named as the flags spell them, because a Windows console may lack Ω and subscripts.
    device, parameters = config.device, fit.parameters
    print(*fit.space.curve.understood, sep="\n")
    cells = "1 cell" if device.cells == 1 else f"each of {device.cells} cells in series"
    print(f"\n{config.model.capitalize()}-diode model of {cells} at {device.temperature:g} °C")
    print(f"{title_of(config.method)}, seed {config.seed}, {fit.result.nfev:,} evaluations\n")
    print(f"{'RMSE':<32}{fit.result.fun:.6e} A")
    for unknown in fit.space.unknowns:
        low, high = fit.space.ranges[unknown.name]
        value = f"{parameters[unknown.name]:.7g} {unknown.unit.replace('Ω', 'ohm')}"
        print(f"{unknown.label:<27}{unknown.name:<5}{value:<18}sought from {low:g} to {high:g}")
    for caution in fit.cautions():
        print(f"\n{caution}")
