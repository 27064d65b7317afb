"""Studies of one method's parameters: a sweep over one parameter, or a map over two."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from swarm.core.changes import Changes
from swarm.core.checks import one_of
from swarm.core.fields import Fields
from swarm.core.parameters import Parameter, Value, tidy
from swarm.core.tables import Row
from swarm.scenario.comparison import TOLERANCE
from swarm.scenario.run import POPULATION, Scenario, measures_for, preset_options, read_scenario
from swarm.studies.outcomes import MEASURES, Measure, Outcome, grouped, repeated, with_settings

DIAL_STOPS = 25
MAP_SIDE = 13
_STRIDES = (12, 6, 3, 2, 1)  # a map is filled in passes: every 12th cell, then every 6th, and so on

VIEW = Parameter("view", "dial", "View", choices=("dial", "map"))
REPEATS = Parameter("repeats", 9, "Seeds", help="Runs for each setting.", whole=True, low=1, high=200)

# For each family of methods: the landscape, parameters and measure that show an instructive effect.
_FAMILY_DEFAULTS = {
    "cockroach": ("easom", ("step", "w", "visual"), "error"),
    "glowworm": ("himmelblau", ("rho", "sensor_range"), "optima"),
    "cuckoo": ("rastrigin", ("pa", "alpha"), "error"),
}
_OTHER_DEFAULTS = ("rastrigin", (), "error")


@dataclass(frozen=True)
class Axis:
    """A parameter, and the values of it that a sweep or map tries."""

    parameter: Parameter
    values: tuple[Value, ...]
    paper: Value  # the value in the method's paper

    @property
    def name(self) -> str:
        return self.parameter.name


@dataclass(frozen=True)
class Tuning:
    """The settings of the Tune page: a base scenario, the parameters to vary, and how to score the runs."""

    scenario: Scenario
    view: str
    dial: str  # the name of the swept parameter
    across: str  # the name of the parameter on the map's x axis
    up: str  # the name of the parameter on the map's y axis
    measure: Measure
    repeats: int
    tolerance: float

    @property
    def seeds_in_words(self) -> str:
        return f"the runs with seeds {self.scenario.seed} to {self.scenario.seed + self.repeats - 1}"


@dataclass(frozen=True)
class Grid:
    """Every combination of some axes' values, each run with several seeds.

    An axis's value holds for the whole run, so mid-run changes of its option are left out.
    """

    tuning: Tuning
    axes: tuple[Axis, ...]

    def cells(self) -> list[tuple[int, ...]]:
        """List all cells, as one index for each axis. A coarse lattice comes first, so that a map fills in evenly."""

        def coarseness(cell: tuple[int, ...]) -> int:
            """Return the largest stride whose lattice holds the cell. An axis's last index is on every lattice."""
            inner = [i for i, axis in zip(cell, self.axes, strict=True) if i < len(axis.values) - 1]
            return next(stride for stride in _STRIDES if all(i % stride == 0 for i in inner))

        return sorted(product(*(range(len(axis.values)) for axis in self.axes)), key=lambda cell: -coarseness(cell))

    def values(self, cell: tuple[int, ...]) -> dict[str, Value]:
        """Return the parameter values of a cell, by name."""
        return {axis.name: axis.values[index] for axis, index in zip(self.axes, cell, strict=True)}

    def scenario(self, cell: tuple[int, ...]) -> Scenario:
        values = self.values(cell)
        return scenario_with(without_changes_of(self.tuning.scenario, values), values)

    def scenarios(self) -> list[Scenario]:
        return [run for cell in self.cells() for run in repeated(self.scenario(cell), self.tuning.repeats)]

    def by_cell(self, outcomes: Sequence[Outcome]) -> dict[tuple[int, ...], Sequence[Outcome]]:
        """Group the outcomes so far by cell, leaving out the cells that have not finished."""
        return dict(zip(self.cells(), grouped(outcomes, self.tuning.repeats), strict=False))

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        """Return a CSV row for each single run, cell by cell, with its cell's values and all its settings."""
        known, tolerance = self.tuning.scenario.place.has_optimum, self.tuning.tolerance
        rows = []
        for cell, runs in sorted(self.by_cell(outcomes).items()):
            scenario = self.scenario(cell)
            head = {"method": scenario.method.id} | self.values(cell)
            rows += [with_settings(head | run.row(known, tolerance), scenario, tolerance) for run in runs]
        return rows


def axis_of(scenario: Scenario, name: str, stops: int, extra_values: Sequence[Value] = ()) -> Axis:
    """Build the axis for parameter `name`, from `stops` evenly spaced values over its slider's range.

    The paper's value and the `extra_values` each replace the nearest stop. A switch or choice gets all its values.
    """
    kind = type(scenario.method)
    p = tunable(kind)[name]
    paper = {"population": kind.paper_population} | preset_options(kind, "paper", scenario.place, scenario.population)
    if p.kind in ("switch", "choice"):
        return Axis(p, p.choices or (False, True), paper[name])
    low, high = p.slider_range(scenario.place.width, scenario.population)
    even = [round(v) if p.whole else tidy(v, 3) for v in np.linspace(low, high, stops).tolist()]
    exact: list[Any] = [paper[name], *extra_values]
    # The two ends of the range are never replaced, because the extremes are often the most instructive.
    displaced = {min(even[1:-1], key=lambda stop: abs(stop - value)) for value in exact if value not in even}
    values = {*(set(even) - displaced), *exact}
    return Axis(p, tuple(sorted(p.check(value) for value in values)), paper[name])


def value_of(scenario: Scenario, name: str) -> Any:
    """Return the scenario's value of a parameter: one of the method's options, or "population"."""
    return scenario.population if name == "population" else scenario.method.options[name]


def scenario_with(scenario: Scenario, values: dict[str, Any]) -> Scenario:
    """Return a copy of the scenario with these method options changed. They may include "population"."""
    options = {name: value for name, value in values.items() if name != "population"}
    population = values.get("population", scenario.population)
    return replace(scenario, method=replace(scenario.method, **options), population=population)


def without_changes_of(scenario: Scenario, options: Collection[str]) -> Scenario:
    """Return a copy of the scenario in which these options do not change in mid-run."""
    kept = tuple(change for change in scenario.changes.entries if change[1] not in options)
    return replace(scenario, changes=Changes(kept))


def sweep_of(tuning: Tuning) -> Grid:
    """Build the one-axis grid over the `dial` parameter, including its current value."""
    scenario, dial = tuning.scenario, tuning.dial
    return Grid(tuning, (axis_of(scenario, dial, DIAL_STOPS, extra_values=[value_of(scenario, dial)]),))


def map_of(tuning: Tuning) -> Grid:
    """Build the two-axis grid over the `across` and `up` parameters, which must differ."""
    if tuning.across == tuning.up:
        raise ValueError(f"A map needs two different parameters, and both axes have {tuning.across}.")
    return Grid(tuning, tuple(axis_of(tuning.scenario, name, MAP_SIDE) for name in (tuning.across, tuning.up)))


def tunable(kind: Any) -> dict[str, Parameter]:
    """Return the parameters of a method that can be swept: the population, and all options except text ones."""
    options = {name: p for name, p in kind.parameters().items() if p.kind != "text"}
    return options | {"population": replace(POPULATION, slider=(4, 100))}


def read_tuning(fields: Fields) -> Tuning:
    """Read the Tune page's fields. The default landscape, parameters and measure depend on the method's family."""
    scenario = read_scenario(
        fields,
        default_method="mcso",
        default_landscapes={family: defaults[0] for family, defaults in _FAMILY_DEFAULTS.items()},
    )
    _, favourites, measure = _FAMILY_DEFAULTS.get(scenario.method.family, _OTHER_DEFAULTS)
    names = list(tunable(scenario.method))
    active = [name for name in names if name not in scenario.method.idle_options]
    first, second, *_ = [*dict.fromkeys([*(name for name in favourites if name in names), *active]), names[0]]

    def take_name(field: str, default: str, choices: Sequence[str]) -> str:
        return fields.take(field, default, lambda given: one_of(field, given, choices))

    measures = measures_for(scenario.place)
    return Tuning(
        scenario=scenario,
        view=fields.take_parameter(VIEW),
        dial=take_name("dial", second if first == "rho" else first, names),
        across=take_name("across", first, names),
        up=take_name("up", second, names),
        measure=MEASURES[take_name("measure", measure if measure in measures else "error", measures)],
        repeats=fields.take_parameter(REPEATS),
        tolerance=fields.take_parameter(TOLERANCE),
    )
