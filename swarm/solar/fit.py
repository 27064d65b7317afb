"""Fit a diode model to a curve: the settings, the run and what it found."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from swarm.algorithms import METHODS
from swarm.core.checks import refusal
from swarm.core.fields import Fields, parts_of
from swarm.core.method import Method
from swarm.core.parameters import Parameter
from swarm.core.run import Result
from swarm.optimize import minimize
from swarm.scenario import run as scenario
from swarm.solar.curve import Curve
from swarm.solar.diodes import Device
from swarm.solar.ranges import MODELS, Range, SearchSpace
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
BOUNDS_PREFIX = "bounds."  # begins the name of each range's field

_DEFAULT_ITERATIONS = {"single": 400, "double": 1000}
_BOUND = Parameter("end", 0.0)
_COLUMN = Parameter("column", 1, whole=True, low=1, high=1000)
_USUAL_IDEALITY = (0.7, 3.0)
_POOR_FIT = 0.02  # an RMSE above this share of the short-circuit current
_BOUND_TOLERANCE = 1e-6  # a parameter this close to a bound, relative to its size, has ended at it


@dataclass(frozen=True)
class FitConfig:
    """Everything but the curve that determines a fit: the diode model, the device, the bounds and the optimiser."""

    model: str
    device: Device
    bounds: tuple[tuple[str, Range], ...]  # only those that were given
    method: Method[Any]
    population: int
    iterations: int
    seed: int

    def run(self, curve: Curve, record: bool = False) -> "Fit":
        """Fit the model to the curve by minimising the RMSE. Raise ValueError if the equation overflows everywhere."""
        space = SearchSpace(curve, self.device, self.model, dict(self.bounds))
        result = minimize(
            space.landscape(),
            method=self.method.id,
            options=self.method.options,
            population=self.population,
            maxiter=self.iterations,
            seed=self.seed,
            record=record,
        )
        if not result.success:
            raise ValueError("The diode equation overflows everywhere in these bounds. Raise those of n, or the cells.")
        return Fit(space, result)


@dataclass(frozen=True)
class Fit:
    """A finished fit: the space that was searched, and the optimiser's result in its unit cube."""

    space: SearchSpace
    result: Result

    @property
    def parameters(self) -> dict[str, float]:
        """The best parameters by name, in physical units. The resistances and n are those of one cell."""
        (row,) = self.space.parameters(self.result.x[None])
        return dict(zip(self.space.ranges, row.tolist(), strict=True))

    @property
    def whole_module(self) -> dict[str, float]:
        """The best parameters with the resistances and n multiplied by the number of cells, as in some papers."""
        cells = self.space.device.cells
        return {name: value * (1 if name.startswith("i") else cells) for name, value in self.parameters.items()}

    def cautions(self) -> list[str]:
        """Return the warnings for the user: first those from reading the curve, then those about the fit."""
        return [*self.space.curve.cautions, *self._fit_cautions()]

    def _fit_cautions(self) -> list[str]:
        """Return a warning of a poor fit, or else warnings of parameters at a bound and of an unusual ideality."""
        found, space = self.parameters, self.space
        if (share := self.result.fun / space.curve.short_circuit_current) > _POOR_FIT:
            advice = "Look for a stray point, or try more iterations, wider bounds or another method."
            return [f"This is a poor fit: the RMSE is {share:.1%} of the short-circuit current. {advice}"]
        cautions = [
            f"{unknown.symbol} ended at a bound ({bound:g}), so the best fit may lie beyond it."
            for unknown in space.unknowns
            for bound in space.ranges[unknown.name]
            if bound and abs(found[unknown.name] / bound - 1) < _BOUND_TOLERANCE
        ]
        idealities = [found[name] for name in ("n", "n2") if name in found]
        if min(idealities) > _USUAL_IDEALITY[1] or max(idealities) < _USUAL_IDEALITY[0]:
            cautions.append(
                f"n ends at {found['n']:.3g}, and a cell's is usually 1 to 2. "
                f"Check the number of cells in series ({space.device.cells}) and the voltage's unit."
            )
        return cautions


def read_fit_config(fields: Fields, device: Device | None = None, *, watched: bool = False) -> FitConfig:
    """Read and validate a fit's configuration from the fields of a link or the command line.

    `device` gives the default temperature and number of cells. `watched` means that the fit is shown in the app, which
    allows fewer iterations.
    """
    model = fields.take_parameter(MODEL)
    temperature = fields.take_parameter(TEMPERATURE, device and float(device.temperature))
    cells = fields.take_parameter(CELLS, device and device.cells)
    names = [unknown.name for unknown in MODELS[model]]
    ranges = {name: fields.within(BOUNDS_PREFIX).take(name, None, partial(_read_range, name)) for name in names}
    kind = scenario.read_method_kind(fields, tuple(METHODS), "agsccs")
    population = fields.take_parameter(POPULATION, also=kind.check_population)
    max_iterations = min(scenario.ITERATIONS.high, scenario.MAX_AGENT_ITERATIONS // population) if watched else 10**6
    iterations = fields.take_parameter(
        replace(scenario.ITERATIONS, high=max_iterations), int(min(max_iterations, _DEFAULT_ITERATIONS[model]))
    )
    seed = fields.take_parameter(scenario.SEED)
    defaults = _default_options(kind, len(names), population)
    declared = {name: replace(p, name=field_of_option(name)) for name, p in kind.parameters().items()}
    method = kind(**{name: fields.take_parameter(p, defaults[name]) for name, p in declared.items()})
    bounds = tuple((name, span) for name, span in ranges.items() if span)
    return FitConfig(model, Device(temperature, cells), bounds, method, population, iterations, seed)


def field_of_option(name: str) -> str:
    """Return the link field for a method's option: its name, with "method." before it if a fit's field has that name.

    An annealer's `temperature` is one such option.
    """
    is_taken = name in (MODEL.name, TEMPERATURE.name, CELLS.name, "curve", "columns", "sweep", "sheet")
    return f"method.{name}" if is_taken else name


def read_columns(fields: Fields) -> Columns | None:
    """Read the `columns` field: the voltage's and the current's column, counted from 1, or None if it is empty."""

    def read(given: object) -> Columns | None:
        allowed = "the numbers of two different columns, the voltage's first, such as 1,2"
        pair = _read_pair("columns", given, _COLUMN, allowed)
        if pair and pair[0] == pair[1]:
            raise refusal("columns", given, allowed)
        return pair

    return fields.take("columns", None, read)


def read_part(fields: Fields, name: str) -> int | None:
    """Read the field `name`, which is "sweep" or "sheet", as a number from 1, or None if it is not given."""
    return fields.take(name, None, replace(_COLUMN, name=name).read)


def _default_options(kind: type[Method[Any]], dim: int, population: int) -> dict[str, Any]:
    """Return the method's options from its paper, except for distances such as a step size.

    The paper's distances belong to another box, so they come from the Classroom preset, scaled to the unit cube.
    """
    paper, scaled = (preset("", np.ones(dim), population) for preset in (kind.paper_options, kind.classroom_options))
    return {name: (scaled if p.scale == "length" else paper)[name] for name, p in kind.parameters().items()}


def _read_range(name: str, given: object) -> Range | None:
    """Parse "low,high" as the bounds of the parameter `name`, with 0 <= low < high. An empty text gives None."""
    allowed = "a low end of 0 or more and a higher one, such as 0,0.5"
    pair = _read_pair(name, given, _BOUND, allowed)
    if pair and pair[0] >= pair[1]:
        raise refusal(name, given, allowed)
    return pair


def _read_pair(name: str, given: object, each: Parameter, allowed: str) -> tuple[Any, Any] | None:
    """Parse two values, given as "a,b" or as a sequence, and check both against `each`. An empty text gives None.

    `name` and `allowed` are for the error message.
    """
    if not str(given).strip():
        return None
    try:
        first, second = map(each.read, parts_of(given))
    except ValueError:
        raise refusal(name, given, allowed) from None
    return first, second
