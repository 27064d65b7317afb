"""A scenario is one run, fully described. Sliders, links and the command line all produce one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from swarm.algorithms import METHODS
from swarm.core.checks import refusal
from swarm.core.fields import Fields, read_pair, read_strictly
from swarm.core.method import Method
from swarm.core.parameters import Parameter
from swarm.core.run import Result
from swarm.landscapes import CATALOGUE, Landscape, landscape
from swarm.optimize import minimize

MOST_AGENT_ITERATIONS = 100_000
NARROWEST_BOX = 1e-6

PRESET = Parameter(
    "preset", "classroom", "Preset", choices=("classroom", "paper"),
    help="Classroom settings are chosen to be worth watching. Paper settings are the authors' own.",
)  # fmt: skip
LANDSCAPE = Parameter("landscape", "easom", "Landscape", choices=tuple(CATALOGUE))
POPULATION = Parameter(
    "population", 40, "Population", "N", "How many creatures search.", whole=True, low=1, high=1000
)  # fmt: skip
ITERATIONS = Parameter(
    "iterations", 60, "Iterations", help="How often the swarm goes through its phases.",
    whole=True, low=1, high=1000, paper=100,
)  # fmt: skip
SEED = Parameter("seed", 1, "Seed", help="The same seed gives the same luck.", whole=True, high=2**32 - 1)
COORDINATE = Parameter("coordinate", 0.0, low=-1e9, high=1e9)


@dataclass(frozen=True)
class Place:
    """A 2-D landscape in a square box."""

    landscape: str
    box: tuple[float, float]
    shift: tuple[float, float] = (0, 0)

    @property
    def width(self) -> float:
        return self.box[1] - self.box[0]

    def build(self) -> Landscape:
        return _build(self)


@lru_cache(maxsize=64)
def _build(place: Place) -> Landscape:
    return landscape(place.landscape).placed(np.array([place.box] * 2, float), place.shift)


@dataclass(frozen=True)
class Scenario:
    method: Method[Any]
    place: Place
    population: int
    iterations: int
    seed: int

    def __post_init__(self) -> None:
        self.method.check_population(POPULATION.check(self.population))
        _check_size(self.population, ITERATIONS.check(self.iterations))
        SEED.check(self.seed)

    def run(self, record: bool = False) -> Result:
        return minimize(
            self.place.build(),
            method=self.method.id,
            options=self.method.options,
            population=self.population,
            maxiter=self.iterations,
            seed=self.seed,
            record=record,
        )


def scenario_from(given: Mapping[str, object]) -> Scenario:
    """The scenario with these link fields, or a ValueError that names every bad one."""
    return read_strictly(read_scenario, given)


def read_scenario(fields: Fields, methods: Sequence[str] = tuple(METHODS), opening: str = "icso") -> Scenario:
    """Fields that are left out come from the preset."""
    kind = read_method_kind(fields, methods, opening)
    preset = fields.take_parameter(PRESET)
    place = read_place(fields, preset)
    paper = preset == "paper"
    population = fields.take_parameter(POPULATION, kind.paper_population if paper else None, kind.check_population)
    iterations = read_iterations(fields, population, ITERATIONS.paper if paper else ITERATIONS.default)
    seed = fields.take_parameter(SEED)
    return Scenario(read_options(fields, kind, preset, place, population), place, population, iterations, seed)


def read_method_kind(fields: Fields, methods: Sequence[str], opening: str) -> type[Method[Any]]:
    return METHODS[fields.take_parameter(Parameter("method", opening, choices=tuple(methods)))]


def read_options(fields: Fields, kind: type[Method[Any]], preset: str, place: Place, population: int) -> Method[Any]:
    defaults = preset_options(kind, preset, place, population)
    return kind(**{name: fields.take_parameter(p, defaults[name]) for name, p in kind.parameters().items()})


def preset_options(kind: type[Method[Any]], preset: str, place: Place, population: int) -> dict[str, Any]:
    options = kind.paper_options if preset == "paper" else kind.classroom_options
    return options(place.landscape, np.full(2, place.width), population)


def read_iterations(fields: Fields, population: int, default: Any) -> int:
    fitting = min(default, MOST_AGENT_ITERATIONS // population)
    return int(fields.take_parameter(ITERATIONS, fitting, lambda iterations: _check_size(population, iterations)))


def read_place(fields: Fields, preset: str, opening: str = "easom") -> Place:
    id = fields.take_parameter(LANDSCAPE, opening)
    entry = CATALOGUE[id]
    low, high = entry.box if preset == "paper" else entry.classroom_box or entry.box
    place = Place(id, (float(low), float(high)))

    def read_shift(given: object) -> tuple[float, float]:
        shift: tuple[float, float] = read_pair("shift", given, COORDINATE, lambda both: (both, both))
        return shift

    def read_box(given: object) -> tuple[float, float]:
        box: tuple[float, float] = read_pair("box", given, COORDINATE, lambda half: (-half, half))
        if box[1] - box[0] < NARROWEST_BOX * max(1, abs(box[0])):
            raise refusal("box", given, "a low end and a clearly higher one, such as -10,10")
        return box

    # The box and the shift are judged together: a box far from the origin is fine if the optimum moves there too.
    box, shift = fields.take("box", place.box, read_box), fields.take("shift", (0.0, 0.0), read_shift)
    for blamed, candidate in (("shift", replace(place, box=box, shift=shift)), ("box", replace(place, box=box))):
        try:
            candidate.build()
        except ValueError as error:
            fields.reject(blamed, str(error))
        else:
            return candidate
    return place


def _check_size(population: int, iterations: int) -> None:
    if population * iterations > MOST_AGENT_ITERATIONS:
        raise ValueError(
            f"iterations × population must be at most {MOST_AGENT_ITERATIONS:,} in the app, "
            f"not {iterations:,} × {population:,}."
        )
