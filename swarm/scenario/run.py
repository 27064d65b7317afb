"""A scenario is one run, fully described. Sliders, links and the command line all produce one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from swarm import optimize
from swarm.algorithms import METHODS
from swarm.core.changes import Changes, read_changes
from swarm.core.checks import refusal
from swarm.core.fields import Fields, read_pair, read_strictly
from swarm.core.method import Method
from swarm.core.objective import Objective
from swarm.core.parameters import Parameter
from swarm.core.run import Monitor, Result, run
from swarm.core.search import Search
from swarm.landscapes import CATALOGUE, DIM, Landscape, landscape
from swarm.landscapes.typed import GOALS, typed_landscape
from swarm.landscapes.typed.parser import notes_on, parse

MOST_AGENT_ITERATIONS = 100_000
TYPED = "formula"  # the landscape's id when the user types it
CHANGES = "changes"
_NARROWEST_BOX = 1e-6
_FIRST_FORMULA = "(x² + y²)/10 + sin(2x) cos(y)"
_FORMULA_BOX = (-5.0, 5.0)

PRESET = Parameter(
    "preset", "classroom", "Preset", choices=("classroom", "paper"),
    help="Classroom settings are chosen to be worth watching. Paper settings are the authors' own.",
)  # fmt: skip
LANDSCAPE = Parameter(
    "landscape", "easom", "Landscape", choices=(*(id for id in CATALOGUE if CATALOGUE[id].watchable), TYPED)
)
GOAL = Parameter("goal", "lowest", "Look for the point that is", choices=GOALS)
POPULATION = Parameter("population", 40, "Population", "N", "How many creatures search.", whole=True, low=1, high=1000)
ITERATIONS = Parameter(
    "iterations", 60, "Iterations", help="How often the swarm goes through its phases.",
    whole=True, low=1, high=1000, paper=100,
)  # fmt: skip
SEED = Parameter("seed", 1, "Seed", help="The same seed gives the same luck.", whole=True, high=2**32 - 1)
MEASURE = Parameter("measure", "error", "Outcome", choices=("success", "error", "evaluations", "spread", "optima"))
_MEASURES_WITHOUT_OPTIMUM = ("error", "spread")
_COORDINATE = Parameter("coordinate", 0.0, low=-1e9, high=1e9)


@dataclass(frozen=True)
class Place:
    """A landscape in a box."""

    landscape: str
    box: tuple[float, ...]  # the range of every axis; or the first axis's, and then that of all the others
    shift: tuple[float, float] = (0.0, 0.0)  # of the first axis, and of all the others
    dim: int = 2
    formula: str = ""
    goal: str = "lowest"

    @property
    def ranges(self) -> list[tuple[float, float]]:
        """One for each axis."""
        return [(self.box[0], self.box[1]), *[(self.box[-2], self.box[-1])] * (self.dim - 1)]

    @property
    def width(self) -> float:
        """Of the widest axis."""
        return max(high - low for low, high in self.ranges[:2])

    @property
    def has_optimum(self) -> bool:
        return self.build().optimum_value is not None

    @property
    def notes(self) -> tuple[str, ...]:
        """On how its formula was read, where there is a second reading."""
        return notes_on(self.formula) if self.landscape == TYPED else ()

    def build(self) -> Landscape:
        return _build(self)


def _for_each_axis(shift: Sequence[float], dim: int) -> list[float]:
    return [shift[0], *[shift[-1]] * (dim - 1)]


def _moved(place: Place, shift: Sequence[float]) -> Place:
    return replace(place, shift=(shift[0], shift[-1]))


@lru_cache(maxsize=64)
def _build(place: Place) -> Landscape:
    shift = _for_each_axis(place.shift, place.dim)
    bounds = np.array(place.ranges, float)
    if place.landscape == TYPED:
        return typed_landscape(place.formula, bounds, place.goal, shift)
    return landscape(place.landscape, place.dim).placed(bounds, shift)


@dataclass(frozen=True)
class Scenario:
    method: Method[Any]
    place: Place
    population: int
    iterations: int
    seed: int
    budget: int | None = None  # of evaluations
    changes: Changes = field(default_factory=Changes)

    def search(self) -> Search:
        """The run that `minimize` would make, yet to begin."""
        optimize.check_size(self.method, self.population, self.place.dim)
        landscape, rng = self.place.build(), np.random.default_rng(self.seed)
        objective = Objective(landscape.batch(rng), landscape.bounds, self.budget)
        moves = landscape.moves(self.shifts, rng)
        return Search(self.method, objective, rng, self.population, self.iterations, changes=self.changes, moves=moves)

    @property
    def shifts(self) -> dict[int, list[float]]:
        """Of the optimum in mid-run, by iteration, with a number for each axis."""
        return {when: _for_each_axis(shift, self.place.dim) for when, shift in self.changes.shifts.items()}

    def last_move(self, by: int) -> tuple[int, Landscape]:
        """The iteration of the last move up to that one, or 0, and the landscape from then on."""
        when = max((when for when in self.changes.shifts if when <= by), default=0)
        return when, (_moved(self.place, self.changes.shifts[when]) if when else self.place).build()

    def run(self, record: bool = False, monitor: Monitor | None = None) -> Result:
        return run(self.search(), record=record, monitor=monitor)


def scenario_from(given: Mapping[str, object], *, watched: bool = True) -> Scenario:
    """The scenario with these link fields, or a ValueError that names every bad one."""
    return read_strictly(partial(read_lone_run, watched=watched), given)


def read_lone_run(fields: Fields, *, watched: bool = True) -> Scenario:
    """As a family's page writes it, which may also say what its strips measure."""
    scenario = read_scenario(fields, watched=watched)
    take_measure(fields)
    return scenario


def take_measure(fields: Fields) -> str | None:
    """It stays out of the link until it is used."""
    return fields.take(MEASURE.name, None, lambda given: None if given is None else str(MEASURE.read(given)))


def measures_for(place: Place) -> tuple[str, ...]:
    return MEASURE.choices if place.has_optimum else _MEASURES_WITHOUT_OPTIMUM


def measure_on(place: Place, wanted: str | None) -> str:
    """One that needs an optimum waits for a landscape that has one."""
    return wanted if wanted in measures_for(place) else "error"


def read_scenario(
    fields: Fields,
    methods: Sequence[str] = tuple(METHODS),
    opening: str = "icso",
    *,
    landscapes: Mapping[str, str] | None = None,
    watched: bool = True,
) -> Scenario:
    """Fields that are left out come from the preset, and from `landscapes` where a family has its own.

    A run that is watched is 2-D and has the app's limits.
    """
    kind = read_method_kind(fields, methods, opening)
    preset = fields.take_parameter(PRESET)
    place = read_place(fields, preset, (landscapes or {}).get(kind.family, "easom"), watched=watched)
    population = fields.take_parameter(
        POPULATION if watched else optimize.POPULATION,
        kind.paper_population if preset == "paper" else POPULATION.default,
        kind.check_population,
    )
    iterations = read_iterations(fields, preset, population, watched=watched)
    seed = fields.take_parameter(SEED)
    method = read_options(fields, kind, preset, place, population)
    return Scenario(method, place, population, iterations, seed, changes=read_changes_field(fields, kind, place))


def read_changes_field(fields: Fields, kind: type[Method[Any]] | None, place: Place) -> Changes:
    """It stays out of the link until it is used."""

    def read(given: object) -> Changes | None:
        changes = read_changes("" if given is None else given, kind)
        for when, shift in changes.shifts.items():
            try:
                _moved(place, _read_shift(shift)).build()
            except ValueError as error:
                raise ValueError(f"{CHANGES}: at iteration {when}, {error}") from None
        return changes or None

    return fields.take(CHANGES, None, read) or Changes()


def _read_shift(given: object) -> Any:
    return read_pair("shift", given, _COORDINATE, lambda both: (both, both))


def read_iterations(fields: Fields, preset: str, population: int, *, watched: bool = True) -> int:
    default = ITERATIONS.paper if preset == "paper" else None
    if watched:
        return int(fields.take_parameter(ITERATIONS, default, partial(_check_size, population)))
    return int(fields.take_parameter(replace(ITERATIONS, high=10**9), default))


def read_method_kind(fields: Fields, methods: Sequence[str], opening: str) -> type[Method[Any]]:
    return METHODS[fields.take_parameter(Parameter("method", opening, choices=tuple(methods)))]


def read_options(fields: Fields, kind: type[Method[Any]], preset: str, place: Place, population: int) -> Method[Any]:
    defaults = preset_options(kind, preset, place, population)
    return kind(**{name: fields.take_parameter(p, defaults[name]) for name, p in kind.parameters().items()})


def preset_options(kind: type[Method[Any]], preset: str, place: Place, population: int) -> dict[str, Any]:
    options = kind.paper_options if preset == "paper" else kind.classroom_options
    return options(place.landscape, np.ptp(place.ranges, axis=1), population)


def read_place(fields: Fields, preset: str, opening: str = "easom", *, watched: bool = True) -> Place:
    id = fields.take_parameter(LANDSCAPE if watched else replace(LANDSCAPE, choices=(*CATALOGUE, TYPED)), opening)
    if "formula" in fields.given and "landscape" not in fields.given:
        id = fields.values["landscape"] = TYPED
    if id == TYPED:
        text = fields.take("formula", _FIRST_FORMULA, _read_formula)
        place = Place(id, _FORMULA_BOX, formula=text, goal=fields.take_parameter(GOAL))
    else:
        entry = CATALOGUE[id]
        dim = 2 if watched else fields.take_parameter(DIM, max(2, entry.dims[0]), partial(landscape, id))
        low, high = entry.box if preset == "paper" else entry.classroom_box or entry.box
        place = Place(id, (float(low), float(high)), dim=dim)

    # The box and the shift are judged together: a box far from the origin is fine if the optimum moves there too.
    box = fields.take("box", place.box, _read_box)
    shift = fields.take("shift", place.shift, _read_shift)
    for blamed, candidate in (("shift", replace(place, box=box, shift=shift)), ("box", replace(place, box=box))):
        try:
            candidate.build()
        except ValueError as error:
            fields.reject(blamed, str(error))
        else:
            return candidate
    return place


def _read_formula(given: Any) -> str:
    parse(given)
    return str(given)


def _read_box(given: object) -> tuple[float, ...]:
    parts = given.split(",") if isinstance(given, str) else given if isinstance(given, list | tuple) else [given]
    try:
        ends = [float(_COORDINATE.read(part)) for part in parts]
    except ValueError:
        ends = []
    if len(ends) not in (1, 2, 4):
        limits = f"from {_COORDINATE.low:g} to {_COORDINATE.high:g}"
        raise refusal("box", given, f"one, two or four numbers {limits}, such as -2,3, or -5,10,0,15 for x and then y")
    box = (-ends[0], ends[0]) if len(ends) == 1 else tuple(ends)
    if any(high - low < _NARROWEST_BOX * max(1, abs(low)) for low, high in (box[:2], box[-2:])):
        raise refusal("box", given, "a low end and a clearly higher one, such as -10,10")
    return box


def _check_size(population: int, iterations: int) -> None:
    if population * iterations > MOST_AGENT_ITERATIONS:
        raise ValueError(
            f"iterations × population must be at most {MOST_AGENT_ITERATIONS:,} in the app, "
            f"not {iterations:,} × {population:,}."
        )
