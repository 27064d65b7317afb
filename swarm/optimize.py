"""`minimize`: check what the caller gave, then run."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from swarm.algorithms import method_named
from swarm.callback import monitor_for
from swarm.core import Floats
from swarm.core.changes import Changes, check_changes
from swarm.core.checks import as_pairs, check_bounds, finite_array, refusal, shown
from swarm.core.function import BY_ROWS, OwnFunction
from swarm.core.method import Method
from swarm.core.objective import Objective
from swarm.core.parameters import Parameter
from swarm.core.run import Call, Monitor, Result, StoppedError, run
from swarm.core.search import Move, Search
from swarm.core.trace import check_trace_size
from swarm.landscapes import DIM, Landscape, landscape

Seed = int | np.random.Generator | np.random.BitGenerator | np.random.SeedSequence | np.random.RandomState

MOST_COORDINATES = 5_000_000
_MOST_IDLE_ITERATIONS = 1000

POPULATION = Parameter("population", 50, whole=True, low=1, high=5000)
_MAXITER = Parameter("maxiter", 100, whole=True, high=10**12)
_MAXFEV = Parameter("maxfev", None, whole=True, low=1, high=10**15)
_TARGET = Parameter("target", None, low=-1e300, high=1e300)
_SEED = Parameter("seed", 1, whole=True, high=2**128)
_VECTORIZED = Parameter("vectorized", False)
_RECORD = Parameter("record", False)


class _Unsaid(int):
    """A default that can be told from the same number given by the caller."""


_USUAL_SEED = _Unsaid(1)


def minimize(
    f: Landscape | str | Callable[..., Any],
    bounds: object = None,
    method: str = "icso",
    options: Mapping[str, Any] | None = None,
    *,
    population: int | None = None,
    maxiter: int | None = 100,
    maxfev: int | None = None,
    target: float | None = None,
    seed: Seed | None = _USUAL_SEED,
    x0: ArrayLike | None = None,
    vectorized: bool = False,
    record: bool = False,
    changes: Mapping[int, Mapping[str, Any]] | None = None,
    args: Any = (),
    callback: Callable[..., Any] | None = None,
    rng: Seed | Sequence[int] | None = None,
) -> Result:
    """Search a box for the lowest value of `f`.

    The default method, `icso`, is pulled towards the origin: it looks excellent when the optimum is there, and is poor
    when it is not. For a real problem pass `method="de"`, `"pso"` or `"abc"`.

    Args:
        f: A landscape, a landscape's id, or a function `f(x, *args)` of one point.
        bounds: (low, high) pairs or SciPy's Bounds. Needed for a plain function. Equal ends fix that axis.
        method: One of `swarm.methods()`.
        options: The method's parameters, by name.
        population: The number of agents: 50, or as many as a 2-D `x0` has rows.
        maxiter: The most iterations. None runs until `maxfev` is spent.
        maxfev: The most evaluations.
        target: Stop after the iteration that finds a value this low.
        seed: A whole number or a NumPy Generator. The same number gives the same run, and None a fresh one.
        x0: One guess, where the first agent starts, or rows of them. The other agents start as usual.
        vectorized: Whether `f` takes (n, dim) and returns (n,). SciPy's functions take the transpose.
        record: Whether to keep every phase in `result.trace`, which `swarm.show` needs.
        changes: Options that take new values from an iteration on, such as `{20: {"step": 1.5}}`.
            `{30: {"shift": [4, 5]}}` moves a landscape's optimum, and `x` and `fun` are then the best since.
        args: A tuple of further arguments for `f`. Anything else is one argument.
        callback: Called after each iteration, as `callback(intermediate_result)` if its parameter has that name, and
            otherwise with the best point. It ends the run by raising StopIteration or returning True.
        rng: SciPy's name for `seed`. None leaves the choice to `seed`.
    """
    algorithm = method_named(method).with_options({} if options is None else options)
    for note in algorithm.notes:
        warnings.warn(note, stacklevel=2)
    later = None if changes is None else check_changes(changes, type(algorithm))
    maxfev = None if maxfev is None else _MAXFEV.check(maxfev)
    if maxiter is None and maxfev is None:
        raise ValueError("maxiter=None needs maxfev, the number of evaluations to spend, or the run might never end.")
    iterations = _MAXITER.check(_MAXITER.high if maxiter is None else maxiter)
    target = None if target is None else _TARGET.check(target)
    luck = _luck(seed, rng)
    vectorized, record = _VECTORIZED.check(vectorized), _RECORD.check(record)
    monitors = [] if callback is None else [monitor_for(callback)]
    if maxiter is None:
        monitors.append(_idleness_guard())

    guesses = None if x0 is None else _guesses(x0)
    dim = None if guesses is None else guesses.shape[-1]
    function, box = _problem(f, bounds, dim, args if isinstance(args, tuple) else (args,), vectorized)
    start = None if guesses is None else _inside(guesses, box)
    size = _population(population, guesses)
    check_size(algorithm, size, len(box))
    call = None
    if record:
        likely = iterations if maxfev is None else min(iterations, maxfev // size + 1)
        check_trace_size(likely * len(algorithm.phases), size, len(box))
        settings = {"population": size, "maxiter": maxiter, "maxfev": maxfev, "target": target, "x0": start}
        repeatable = luck if isinstance(luck, int) else deepcopy(luck)
        call = Call(function, box, algorithm, settings | {"seed": repeatable, "changes": later})

    def monitor(search: Search) -> None:
        for each in monitors:
            each(search)

    generator = np.random.default_rng(luck)
    objective = Objective(function.batch(generator) if isinstance(function, Landscape) else function, box, maxfev)
    moves = _moves(function, box, later, generator) if later and later.shifts else None
    search = Search(algorithm, objective, generator, size, iterations, start, later, moves)
    result = run(search, target=target, record=record, monitor=monitor if monitors else None)
    if isinstance(function, OwnFunction) and function.takes_rows is False:
        warnings.warn(f"f seems to take its points by columns, and then this result is wrong. {BY_ROWS}", stacklevel=2)
    return replace(result, call=call)


def box_of(bounds: object, dim: int | None) -> Floats:
    """As in SciPy, `Bounds(-5, 5)` holds for every axis of the guess."""
    box = check_bounds(bounds, fixed_axes=True)
    if box.shape == (2, 2) and _looks_like_lows_and_highs(bounds, box) and (advice := as_pairs(box)):
        warnings.warn(f"bounds is read as the ranges {shown(list(map(tuple, box.tolist())))}.{advice}", stacklevel=4)
    return box.repeat(dim, axis=0) if dim and len(box) == 1 and hasattr(bounds, "lb") else box


def _looks_like_lows_and_highs(bounds: object, box: Floats) -> bool:
    """As pyswarms takes them. In two dimensions they have the same shape as ours."""
    if not isinstance(bounds, tuple | list | np.ndarray):
        return False
    pinned, parts = box[:, 0] == box[:, 1], set(map(type, bounds))
    return bool(
        pinned.all() or (isinstance(bounds, tuple) and (parts == {np.ndarray} or (parts == {list} and pinned.any())))
    )


def check_size(method: Method[Any], population: int, dim: int) -> None:
    method.check_population(population)
    if population * DIM.check(dim) > MOST_COORDINATES:
        raise ValueError(f"population × dimensions must be at most {MOST_COORDINATES:,}, not {population:,} × {dim:,}.")


def _problem(
    f: object, bounds: object, dim: int | None, args: tuple[Any, ...], vectorized: bool
) -> tuple[Landscape | OwnFunction, Floats]:
    box = None if bounds is None else box_of(bounds, f.dim if isinstance(f, Landscape) else dim)
    if isinstance(f, str):
        f = landscape(f, dim=(dim or 2) if box is None else len(box))
    if isinstance(f, Landscape):
        if args:
            raise refusal("args", args, f"left out for {f.name}, which takes only a point")
        if box is not None and len(box) != f.dim:
            raise refusal("bounds", bounds, f"{f.dim} pairs, one for each dimension of {f.name}")
        return f, f.bounds if box is None else box
    if not callable(f):
        raise refusal("f", f, "a landscape, a landscape's id or a function")
    if box is None:
        raise refusal("bounds", bounds, "given for a plain function, as (low, high) pairs")
    return OwnFunction(f, args, vectorized), box


def _moves(f: Landscape | OwnFunction, box: Floats, changes: Changes, rng: np.random.Generator) -> dict[int, Move]:
    if not isinstance(f, Landscape):
        raise ValueError(
            "changes: shift can move only a swarm.landscape or a swarm.formula, not your own function, "
            "whose optimum is unknown."
        )
    return replace(f, bounds=box).moves(changes.shifts, rng)


def _luck(seed: Any, rng: Any) -> int | np.random.Generator:
    if rng is not None and seed is not None and seed is not _USUAL_SEED:
        raise ValueError("seed and rng are two names for one thing. Give only one of them.")
    name, given = ("seed", seed) if rng is None else ("rng", rng)
    if given is None:
        given = np.random.SeedSequence().entropy  # a number, so that even a fresh run can be repeated
    if isinstance(given, np.random.RandomState):
        given = given.randint(2**32, size=4, dtype=np.uint32)  # its own stream cannot spawn one for noise
    if isinstance(given, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence):
        return np.random.default_rng(given)
    check = replace(_SEED, name=name).check
    if isinstance(given, list | tuple) or (isinstance(given, np.ndarray) and given.ndim == 1):
        return np.random.default_rng([check(number) for number in given])
    return int(check(given))


def _idleness_guard() -> Monitor:
    """A swarm in which nobody moves any more would never spend its budget."""
    spent, since = 0, 0

    def monitor(search: Search) -> None:
        nonlocal spent, since
        swarm = search.swarm
        if swarm.objective.evaluations > spent:
            spent, since = swarm.objective.evaluations, swarm.iteration
        elif swarm.iteration - since >= _MOST_IDLE_ITERATIONS:
            raise StoppedError(
                f"The budget was not spent: after {spent:,} evaluations, "
                f"the swarm made none for {_MOST_IDLE_ITERATIONS:,} iterations."
            )

    return monitor


def _guesses(x0: ArrayLike) -> Floats:
    allowed = "one point, or an (agents, dim) array, of finite numbers"
    guesses = np.atleast_1d(finite_array("x0", x0, allowed))
    if guesses.ndim > 2 or not guesses.size:
        raise refusal("x0", x0, allowed)
    return guesses


def _inside(guesses: Floats, box: Floats) -> Floats:
    """The guesses as rows."""
    rows, one = np.atleast_2d(guesses), guesses.ndim == 1
    if rows.shape[1] != len(box):
        parts = "numbers" if one else "columns"
        raise ValueError(f"x0 must have {len(box)} {parts}, one for each dimension, not {rows.shape[1]}.")
    for row, axis in np.argwhere((rows < box[:, 0]) | (rows > box[:, 1]))[:1]:
        where = f"x0[{axis}] is" if one else f"row {row} is outside: x0[{row}, {axis}] is"
        pair = tuple(box[axis].tolist())
        raise ValueError(f"x0 must lie inside the bounds, but {where} {rows[row, axis]} and bounds[{axis}] is {pair}.")
    return rows


def _population(population: int | None, guesses: Floats | None) -> int:
    rows = len(guesses) if guesses is not None and guesses.ndim == 2 else 0
    size = int(POPULATION.check((rows or POPULATION.default) if population is None else population))
    if size < rows:
        advice = f"x0 has {rows:,} rows, but population is {size:,}. Every row gets an agent, so population is ignored."
        warnings.warn(advice, stacklevel=3)
    return max(size, rows)
