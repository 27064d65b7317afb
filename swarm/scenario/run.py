"""A scenario is one run, fully described. Sliders, links and the command line all produce one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from swarm import optimize
from swarm.algorithms import METHODS
from swarm.core.changes import Changes, read_changes
from swarm.core.checks import limit_text, refusal
from swarm.core.fields import Fields, parts_of, read_pair, read_strictly
from swarm.core.method import Method
from swarm.core.objective import Objective
from swarm.core.parameters import Parameter
from swarm.core.run import Monitor, Result, run
from swarm.core.search import Search
from swarm.landscapes import CATALOGUE, DIM, Landscape, landscape
from swarm.landscapes.typed import GOALS, typed_landscape
from swarm.landscapes.typed.parser import notes_on, parse

MAX_AGENT_ITERATIONS = 100_000
TYPED = "formula"  # the landscape's id when the user types it
CHANGES = "changes"
_MIN_BOX_WIDTH = 1e-6
_DEFAULT_FORMULA = "(x² + y²)/10 + sin(2x) cos(y)"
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
        """The (low, high) bounds of each axis."""
        return [(self.box[0], self.box[1]), *[(self.box[-2], self.box[-1])] * (self.dim - 1)]

    @property
    def width(self) -> float:
        """The length of the box's widest axis."""
        return max(high - low for low, high in self.ranges[:2])

    @property
    def has_optimum(self) -> bool:
        """Whether the landscape's optimal value is known."""
        return self.build().optimum_value is not None

    @property
    def notes(self) -> tuple[str, ...]:
        """Notes on how a typed formula was interpreted, where it is ambiguous."""
        return notes_on(self.formula) if self.landscape == TYPED else ()

    def build(self) -> Landscape:
        """Return the landscape with this box and shift. The result is cached."""
        return _build(self)


def _for_each_axis(shift: Sequence[float], dim: int) -> list[float]:
    """Expand a shift to `dim` numbers: its first for the first axis, and its last for all the others."""
    return [shift[0], *[shift[-1]] * (dim - 1)]


def _with_shift(place: Place, shift: Sequence[float]) -> Place:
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
    budget: int | None = None  # the maximum number of evaluations
    changes: Changes = field(default_factory=Changes)

    def search(self) -> Search:
        """Set up the search that `minimize` would run for this scenario, without starting it."""
        optimize.check_size(self.method, self.population, self.place.dim)
        landscape, rng = self.place.build(), np.random.default_rng(self.seed)
        objective = Objective(landscape.batch(rng), landscape.bounds, self.budget)
        moves = landscape.moves(self.shifts, rng)
        return Search(self.method, objective, rng, self.population, self.iterations, changes=self.changes, moves=moves)

    @property
    def shifts(self) -> dict[int, list[float]]:
        """The optimum's mid-run shifts, by iteration. Each has a number for every axis."""
        return {when: _for_each_axis(shift, self.place.dim) for when, shift in self.changes.shifts.items()}

    def last_shift(self, by: int) -> tuple[int, Landscape]:
        """Return when the optimum last shifted, up to iteration `by` (0 if never), and the landscape from then on."""
        when = max((when for when in self.changes.shifts if when <= by), default=0)
        return when, (_with_shift(self.place, self.changes.shifts[when]) if when else self.place).build()

    def run(self, record: bool = False, monitor: Monitor | None = None) -> Result:
        return run(self.search(), record=record, monitor=monitor)


def scenario_from(given: Mapping[str, object], *, watched: bool = True) -> Scenario:
    """The scenario with these link fields, or a ValueError that names every bad one."""
    return read_strictly(partial(read_single_run, watched=watched), given)


def read_single_run(fields: Fields, *, watched: bool = True) -> Scenario:
    """Read one scenario from a family page's link, which may also have a `measure` field for its strips."""
    scenario = read_scenario(fields, watched=watched)
    take_measure(fields)
    return scenario


def take_measure(fields: Fields) -> str | None:
    """Read the optional `measure` field. Its default is None, which keeps it out of the link until it is set."""
    return fields.take(MEASURE.name, None, lambda given: None if given is None else str(MEASURE.read(given)))


def measures_for(place: Place) -> tuple[str, ...]:
    """Return the outcome measures that apply to this place. Most of them need a known optimum."""
    return MEASURE.choices if place.has_optimum else _MEASURES_WITHOUT_OPTIMUM


def applicable_measure(place: Place, wanted: str | None) -> str:
    """Return the `wanted` measure if it applies to this place, and "error" otherwise."""
    return wanted if wanted in measures_for(place) else "error"


def read_scenario(
    fields: Fields,
    methods: Sequence[str] = tuple(METHODS),
    default_method: str = "icso",
    *,
    default_landscapes: Mapping[str, str] | None = None,
    watched: bool = True,
) -> Scenario:
    """Read a scenario whose method is one of `methods`. Missing fields take the preset's values.

    `default_landscapes` maps a family to its landscape. A `watched` run is one that is shown in the app, so it is
    2-D and has the app's size limits.
    """
    kind = read_method_kind(fields, methods, default_method)
    preset = fields.take_parameter(PRESET)
    place = read_place(fields, preset, (default_landscapes or {}).get(kind.family, "easom"), watched=watched)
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
    """Read the mid-run changes for the method class `kind`, and check that each shift is valid for the place.

    The field stays out of the link until it is set.
    """

    def read(given: object) -> Changes | None:
        changes = read_changes("" if given is None else given, kind)
        for when, shift in changes.shifts.items():
            try:
                _with_shift(place, _read_shift(shift)).build()
            except ValueError as error:
                raise ValueError(f"{CHANGES}: at iteration {when}, {error}") from None
        return changes or None

    return fields.take(CHANGES, None, read) or Changes()


def _read_shift(given: object) -> Any:
    return read_pair("shift", given, _COORDINATE, lambda both: (both, both))


def read_iterations(fields: Fields, preset: str, population: int, *, watched: bool = True) -> int:
    """Read the number of iterations. For a `watched` run, one shown in the app, iterations × population is limited."""
    default = ITERATIONS.paper if preset == "paper" else None
    if watched:
        return int(fields.take_parameter(ITERATIONS, default, partial(_check_agent_iterations, population)))
    return int(fields.take_parameter(replace(ITERATIONS, high=10**9), default))


def read_method_kind(fields: Fields, methods: Sequence[str], default_method: str) -> type[Method[Any]]:
    """Read the `method` field, which must be one of `methods`, and return that method's class."""
    return METHODS[fields.take_parameter(Parameter("method", default_method, choices=tuple(methods)))]


def read_options(fields: Fields, kind: type[Method[Any]], preset: str, place: Place, population: int) -> Method[Any]:
    """Build a method of class `kind` from its option fields. Missing options take the preset's values."""
    defaults = preset_options(kind, preset, place, population)
    return kind(**{name: fields.take_parameter(p, defaults[name]) for name, p in kind.parameters().items()})


def preset_options(kind: type[Method[Any]], preset: str, place: Place, population: int) -> dict[str, Any]:
    """Return a method's option values under the "paper" or "classroom" preset, for this place and population."""
    options = kind.paper_options if preset == "paper" else kind.classroom_options
    return options(place.landscape, np.ptp(place.ranges, axis=1), population)


def read_place(fields: Fields, preset: str, default_landscape: str = "easom", *, watched: bool = True) -> Place:
    """Read the landscape or typed formula, its box and its shift. A box or shift that does not fit is rejected.

    A `watched` place is one that is shown in the app, so it is 2-D. Any other may have a `dim` field.
    """
    id = fields.take_parameter(
        LANDSCAPE if watched else replace(LANDSCAPE, choices=(*CATALOGUE, TYPED)), default_landscape
    )
    if "formula" in fields.given and "landscape" not in fields.given:
        id = fields.values["landscape"] = TYPED
    if id == TYPED:
        text = fields.take("formula", _DEFAULT_FORMULA, _read_formula)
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
    """Parse a box from one number (-n to n), two (the range of every axis) or four (the ranges of x and of y)."""
    try:
        ends = [float(_COORDINATE.read(part)) for part in parts_of(given)]
    except ValueError:
        ends = []
    if len(ends) not in (1, 2, 4):
        limits = f"from {limit_text(_COORDINATE.low)} to {limit_text(_COORDINATE.high)}"
        raise refusal("box", given, f"one, two or four numbers {limits}, such as -2,3, or -5,10,0,15 for x and then y")
    box = (-ends[0], ends[0]) if len(ends) == 1 else tuple(ends)
    if any(high - low < _MIN_BOX_WIDTH * max(1, abs(low)) for low, high in (box[:2], box[-2:])):
        raise refusal("box", given, "a low end and a clearly higher one, such as -10,10")
    return box


def _check_agent_iterations(population: int, iterations: int) -> None:
    """Raise a ValueError if population × iterations is more than the app will play."""
    if population * iterations > MAX_AGENT_ITERATIONS:
        raise ValueError(
            f"iterations × population must be at most {MAX_AGENT_ITERATIONS:,} in the app, "
            f"not {iterations:,} × {population:,}."
        )
