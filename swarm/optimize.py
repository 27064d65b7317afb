"""`minimize`: check what the caller gave, then run."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from swarm.algorithms import method_named
from swarm.core import Floats
from swarm.core.changes import check_changes
from swarm.core.checks import check_bounds, finite_array, refusal, shown
from swarm.core.method import Method
from swarm.core.objective import BatchFunction, Objective
from swarm.core.parameters import Parameter
from swarm.core.run import Result, run
from swarm.core.search import Search
from swarm.core.trace import check_trace_size
from swarm.landscapes import DIM, Landscape, landscape

MOST_COORDINATES = 5_000_000

POPULATION = Parameter("population", 50, whole=True, low=1, high=5000)
_MAXITER = Parameter("maxiter", 100, whole=True, high=10**12)
_MAXFEV = Parameter("maxfev", None, whole=True, low=1, high=10**15)
_TARGET = Parameter("target", None, low=-1e300, high=1e300)
_SEED = Parameter("seed", 1, whole=True, high=2**128)
_VECTORIZED = Parameter("vectorized", False)
_RECORD = Parameter("record", False)


def minimize(
    f: Landscape | str | Callable[[Floats], Any],
    bounds: object = None,
    method: str = "icso",
    options: Mapping[str, Any] | None = None,
    *,
    population: int | None = None,
    maxiter: int = 100,
    maxfev: int | None = None,
    target: float | None = None,
    seed: int | None = 1,
    x0: ArrayLike | None = None,
    vectorized: bool = False,
    record: bool = False,
    changes: Mapping[int, Mapping[str, Any]] | None = None,
) -> Result:
    """Search a box for the lowest value of `f`.

    Args:
        f: A landscape, a landscape's id, or a function of one point.
        bounds: (low, high) pairs or SciPy's Bounds. Needed for a plain function.
        method: One of `swarm.methods()`.
        options: The method's parameters, by name.
        population: The number of agents: 50, unless `x0` says otherwise.
        maxiter: The most iterations.
        maxfev: The most evaluations.
        target: Stop after the iteration that finds a value this low.
        seed: The same seed gives the same run. None gives a fresh one.
        x0: The first positions, (population, dim).
        vectorized: Whether `f` takes (n, dim) and returns (n,).
        record: Whether to keep every phase in `result.trace`.
        changes: Options that take new values from an iteration on, such as `{20: {"step": 1.5}}`.
    """
    algorithm = method_named(method).with_options({} if options is None else options)
    later = None if changes is None else check_changes(changes, type(algorithm))
    maxiter = _MAXITER.check(maxiter)
    maxfev = None if maxfev is None else _MAXFEV.check(maxfev)
    target = None if target is None else _TARGET.check(target)
    rng = np.random.default_rng(None if seed is None else _SEED.check(seed))
    vectorized, record = _VECTORIZED.check(vectorized), _RECORD.check(record)

    box = None if bounds is None else check_bounds(bounds)
    start = None if x0 is None else _start(x0)
    if isinstance(f, str):
        f = landscape(f, dim=len(box) if box is not None else 2 if start is None else start.shape[1])
    if isinstance(f, Landscape):
        box = f.bounds if box is None else box
        if len(box) != f.dim:
            raise refusal("bounds", bounds, f"{f.dim} pairs, one for each dimension of {f.name}")
        function = f.batch(rng)
    elif not callable(f):
        raise refusal("f", f, "a landscape, a landscape's id or a function")
    elif box is None:
        raise refusal("bounds", bounds, "given for a plain function, as (low, high) pairs")
    else:
        function = _batched(f, vectorized)

    size = _population(population, start, box)
    check_size(algorithm, size, len(box))
    if record:
        likely = maxiter if maxfev is None else min(maxiter, maxfev // size + 1)
        check_trace_size(likely * len(algorithm.phases), size, len(box))
    objective = Objective(function, box, maxfev)
    return run(Search(algorithm, objective, rng, size, maxiter, start, later), target=target, record=record)


def check_size(method: Method[Any], population: int, dim: int) -> None:
    method.check_population(population)
    if population * DIM.check(dim) > MOST_COORDINATES:
        raise ValueError(f"population × dimensions must be at most {MOST_COORDINATES:,}, not {population:,} × {dim:,}.")


def _start(x0: ArrayLike) -> Floats:
    allowed = "a (population, dim) array of finite numbers"
    start = finite_array("x0", x0, allowed)
    if start.ndim != 2 or not start.size:
        raise refusal("x0", x0, allowed)
    return start


def _population(population: int | None, start: Floats | None, box: Floats) -> int:
    if start is None:
        return int(POPULATION.check(POPULATION.default if population is None else population))
    if start.shape[1] != len(box):
        raise ValueError(f"x0 must have {len(box)} columns, one for each dimension, not {start.shape[1]}.")
    outside = ((start < box[:, 0]) | (start > box[:, 1])).any(axis=1)
    if outside.any():
        raise ValueError(f"x0 must lie inside the bounds, but row {outside.argmax()} is {shown(start[outside][0])}.")
    return int(POPULATION.check(len(start)))


def _batched(function: Callable[[Floats], Any], vectorized: bool) -> BatchFunction:
    def batch(points: Floats) -> Floats:
        points = points.copy()  # the function may write to its argument
        returned = function(points) if vectorized else [function(point) for point in points]
        try:
            values = np.asarray(returned)
            if values.dtype == object:
                values = np.array([float(value) for value in values.flat])
            if values.dtype.kind in "biuf" and values.size == len(points):
                return values.astype(float).reshape(-1)
        except (TypeError, ValueError):
            pass
        example = returned if vectorized else returned[0]
        raise ValueError(f"f must return one real number for each point, not {shown(example)}.")

    return batch
