"""Fit a diode model to a curve: the settings, the run and what it found."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from swarm.algorithms import METHODS
from swarm.core.checks import refusal
from swarm.core.fields import Fields
from swarm.core.method import Method
from swarm.core.parameters import Parameter
from swarm.core.run import Result
from swarm.optimize import minimize
from swarm.scenario import run as scenario
from swarm.solar.curve import Curve
from swarm.solar.diodes import Device
from swarm.solar.ranges import MODELS, Range, Search
from swarm.solar.reading.columns import Columns

MODEL = Parameter(
    "model", "single", "Diodes in the model", choices=tuple(MODELS),
    help="A second diode stands for recombination in the junction. It adds two parameters.",
)  # fmt: skip
TEMPERATURE = Parameter(
    "temperature", 25.0, "Cells at (°C)", low=-200, high=200,
    help="The temperature of the cells while they were measured. It changes n, but not how well the curve fits.",
)  # fmt: skip
CELLS = Parameter(
    "cells", 1, "Series cells", whole=True, low=1, high=10_000,
    help="How many cells are in series: 1 for a single cell. For a module, the resistances and n are given per cell.",
)  # fmt: skip
POPULATION = replace(scenario.POPULATION, default=30)
BOUNDS = "bounds."  # begins the name of each range's field

_ITERATIONS_FOR = {"single": 400, "double": 1000}
_END = Parameter("end", 0.0)
_COLUMN = Parameter("column", 1, whole=True, low=1, high=1000)
_USUAL_IDEALITY = (0.7, 3.0)
_POOR_FIT = 0.02  # RMSE, in short-circuit currents
_AT_AN_END = 1e-6


@dataclass(frozen=True)
class Fitting:
    model: str
    device: Device
    bounds: tuple[tuple[str, Range], ...]  # only those that were given
    method: Method[Any]
    population: int
    iterations: int
    seed: int

    def run(self, curve: Curve, record: bool = False) -> "Fit":
        search = Search(curve, self.device, self.model, dict(self.bounds))
        result = minimize(
            search.landscape(),
            method=self.method.id,
            options=self.method.options,
            population=self.population,
            maxiter=self.iterations,
            seed=self.seed,
            record=record,
        )
        if not result.success:
            raise ValueError("The diode equation overflows everywhere in these bounds. Raise those of n, or the cells.")
        return Fit(search, result)


@dataclass(frozen=True)
class Fit:
    search: Search
    result: Result

    @property
    def parameters(self) -> dict[str, float]:
        (row,) = self.search.parameters(self.result.x[None])
        return dict(zip(self.search.ranges, row.tolist(), strict=True))

    @property
    def whole_module(self) -> dict[str, float]:
        """The same for all the cells as one device, as some papers give them."""
        cells = self.search.device.cells
        return {name: value * (1 if name.startswith("i") else cells) for name, value in self.parameters.items()}

    def cautions(self) -> list[str]:
        return [*self.search.curve.cautions, *self._cautions_of_the_fit()]

    def _cautions_of_the_fit(self) -> list[str]:
        found, search = self.parameters, self.search
        if (share := self.result.fun / search.curve.short_current) > _POOR_FIT:
            advice = "Look for a stray point, or try more iterations, wider bounds or another method."
            return [f"This is a poor fit: the RMSE is {share:.1%} of the short-circuit current. {advice}"]
        cautions = [
            f"{unknown.symbol} ended at a bound ({end:g}), so the best fit may lie beyond it."
            for unknown in search.unknowns
            for end in search.ranges[unknown.name]
            if end and abs(found[unknown.name] / end - 1) < _AT_AN_END
        ]
        idealities = [found[name] for name in ("n", "n2") if name in found]
        if min(idealities) > _USUAL_IDEALITY[1] or max(idealities) < _USUAL_IDEALITY[0]:
            cautions.append(
                f"n ends at {found['n']:.3g}, and a cell's is usually 1 to 2. "
                f"Check the number of cells in series ({search.device.cells}) and the voltage's unit."
            )
        return cautions


def read_fitting(fields: Fields, device: Device | None = None, *, watched: bool = False) -> Fitting:
    """`device` gives the defaults of the temperature and the cells. A watched fit has the app's limits."""
    model = fields.take_parameter(MODEL)
    temperature = fields.take_parameter(TEMPERATURE, device and float(device.temperature))
    cells = fields.take_parameter(CELLS, device and device.cells)
    names = [unknown.name for unknown in MODELS[model]]
    ranges = {name: fields.within(BOUNDS).take(name, None, partial(_read_range, name)) for name in names}
    kind = scenario.read_method_kind(fields, tuple(METHODS), "agsccs")
    population = fields.take_parameter(POPULATION, also=kind.check_population)
    most = min(scenario.ITERATIONS.high, scenario.MOST_AGENT_ITERATIONS // population) if watched else 10**6
    iterations = fields.take_parameter(replace(scenario.ITERATIONS, high=most), int(min(most, _ITERATIONS_FOR[model])))
    seed = fields.take_parameter(scenario.SEED)
    defaults = _default_options(kind, len(names), population)
    declared = {name: replace(p, name=field_of_option(name)) for name, p in kind.parameters().items()}
    method = kind(**{name: fields.take_parameter(p, defaults[name]) for name, p in declared.items()})
    bounds = tuple((name, span) for name, span in ranges.items() if span)
    return Fitting(model, Device(temperature, cells), bounds, method, population, iterations, seed)


def field_of_option(name: str) -> str:
    """An option that is named as one of a fit's own fields, such as an annealer's temperature, gets a prefix."""
    is_taken = name in (MODEL.name, TEMPERATURE.name, CELLS.name, "curve", "columns", "sweep", "sheet")
    return f"method.{name}" if is_taken else name


def read_columns(fields: Fields) -> Columns | None:
    def read(given: object) -> Columns | None:
        allowed = "the numbers of two different columns, the voltage's first, such as 1,2"
        pair = _pair("columns", given, _COLUMN, allowed)
        if pair and pair[0] == pair[1]:
            raise refusal("columns", given, allowed)
        return pair

    return fields.take("columns", None, read)


def read_part(fields: Fields, name: str) -> int | None:
    """The number of a file's sweep or sheet."""
    return fields.take(name, None, replace(_COLUMN, name=name).read)


def _default_options(kind: type[Method[Any]], dim: int, population: int) -> dict[str, Any]:
    """The paper's settings, but its lengths belong to another box, so those are scaled to the unit cube."""
    paper, scaled = (preset("", np.ones(dim), population) for preset in (kind.paper_options, kind.classroom_options))
    return {name: (scaled if p.scale == "length" else paper)[name] for name, p in kind.parameters().items()}


def _read_range(name: str, given: object) -> Range | None:
    allowed = "a low end of 0 or more and a higher one, such as 0,0.5"
    pair = _pair(name, given, _END, allowed)
    if pair and pair[0] >= pair[1]:
        raise refusal(name, given, allowed)
    return pair


def _pair(name: str, given: object, each: Parameter, allowed: str) -> tuple[Any, Any] | None:
    """None for an empty field."""
    parts = given if isinstance(given, tuple | list) else str(given).split(",")
    if not str(given).strip():
        return None
    try:
        first, second = map(each.read, parts)
    except ValueError:
        raise refusal(name, given, allowed) from None
    return first, second
