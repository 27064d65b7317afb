"""Many runs in one pass, each the same bit for bit as if it were made alone.

A small swarm's time is mostly NumPy's overhead, which the runs of a batch share. Every array gains two last axes, for
the seeds and for the settings: `x` is (agents, dim, seeds, settings). An option that differs becomes an array along the
last of them, so a method's equations broadcast as they stand.
"""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from math import prod
from typing import Any, cast

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.changes import Changes
from swarm.core.method import Method
from swarm.core.objective import BatchFunction, Objective
from swarm.core.population import Swarm, reseeded, uniform_points
from swarm.core.search import Move, Search

_BAND = 8


@dataclass(frozen=True)
class Ending:
    """As much of a `Result` as a batch keeps."""

    x: Floats
    population: Floats
    history: Floats
    nfev_history: Floats


def free_options(method: Method[Any]) -> tuple[str, ...] | None:
    """Those that may differ within a batch; None if it must run alone. A subclass does not inherit the promise."""
    return method.batch_options if "batch_options" in vars(type(method)) else None


class _Luck:
    """A generator for each seed. All settings share its draws."""

    def __init__(self, generators: Sequence[np.random.Generator]) -> None:
        self.generators = generators

    def random(self, shape: Any = None) -> Floats:
        return self._each(lambda luck: luck.random(shape))

    def standard_normal(self, shape: Any) -> Floats:
        return self._each(lambda luck: luck.standard_normal(shape))

    def integers(self, high: int) -> Floats:
        return self._each(lambda luck: luck.integers(high))

    def _each(self, draw: Callable[[np.random.Generator], Any]) -> Floats:
        draws = np.array([draw(luck) for luck in self.generators])
        return draws.transpose(*range(1, draws.ndim), 0)[..., None].copy()


class _Objectives(Objective):
    """Each run has its own count and its own best point. One that asks for more than its budget stops."""

    evaluations: Any
    best_f: Any

    def __init__(self, function: BatchFunction, bounds: Floats, budget: int | None, runs: tuple[int, int]) -> None:
        super().__init__(function, bounds[..., None, None], budget)
        self.evaluations, self.best_f = np.zeros(runs, int), np.full(runs, np.inf)
        self.best_x, self.running = np.full((len(bounds), *runs), np.nan), np.ones(runs, bool)
        self._forgotten: Mask | None = np.ones(runs, bool)  # the runs that have no best point on this function yet

    def change_to(self, function: BatchFunction) -> None:
        self._function, self._forgotten = function, self.running.copy()

    def __call__(self, points: Floats, who: Mask | None = None) -> Floats:
        size, dim, runs = *points.shape[:2], self.running.shape
        columns = np.empty((dim, size, *runs))
        columns[...] = points.swapaxes(0, 1)
        values = np.array(self._function(columns.reshape(dim, -1).T), float).reshape(size, *runs)
        counted = np.isfinite(values)
        if (paid := self._pay(who, values.shape)) is not None:
            counted &= paid
        if not counted.all():
            values = np.where(counted, values, np.inf)
        lowest = values.min(axis=0)
        record = lowest < self.best_f
        if self._forgotten is not None:
            record, self._forgotten = record | self._forgotten, None
        if record.any():
            best = columns.reshape(dim, -1).take(values.argmin(axis=0) * lowest.size + _numbered(runs), axis=1)
            self.best_x, self.best_f = np.where(record, best, self.best_x), np.where(record, lowest, self.best_f)
        return values

    def _pay(self, who: Mask | None, shape: tuple[int, ...]) -> Mask | None:
        """Counts the evaluations, and gives those of `who` whom the budget covers."""
        wanted = self.evaluations + (shape[0] if who is None else who.sum(axis=0))
        if self.budget is None or wanted.max() <= self.budget:
            self.evaluations = wanted
            return who
        asking = np.broadcast_to(True if who is None else who, shape)
        paid: Mask = asking & (self.evaluations + asking.cumsum(axis=0) <= self.budget)
        self.evaluations, self.running = np.minimum(wanted, self.budget), self.running & (wanted <= self.budget)
        return paid


class _Swarms(Swarm):
    objective: _Objectives

    def __init__(self, objective: _Objectives, luck: _Luck, x: Floats, iterations: int) -> None:
        super().__init__(objective, cast("np.random.Generator", luck), x, iterations)
        self.numbers, self._everyone = self.numbers[:, None, None], self._everyone[:, None, None]
        self._spares = [np.random.default_rng(0) for _ in luck.generators]
        self._within_agent = _numbered(x.shape[1:])

    @property
    def progress(self) -> Any:
        budget = self.objective.budget
        return np.maximum(self.iteration / self.iterations, self.objective.evaluations / budget if budget else 0)

    def within(self, reach: Any, compare: np.ufunc) -> Mask:
        """A band of rows at a time, which stays in the processor's cache, and its mirror image."""
        (x, y), reach = self.x.swapaxes(0, 1), np.broadcast_to(reach, self.f.shape)
        near = np.empty((self.size, *x.shape), bool)
        for first in range(0, self.size, _BAND):
            band, below = slice(first, first + _BAND), slice(first + _BAND, None)
            squares, across = x[band, None] - x[first:], y[band, None] - y[first:]
            squares *= squares
            across *= across
            squares += across
            distances = np.sqrt(squares, out=squares)
            compare(distances, reach[band, None], out=near[band, first:])
            compare(distances[:, _BAND:], reach[below], out=near[below, band].swapaxes(0, 1))
        return near

    def best_within(self, reach: float) -> Indices:
        """By ranks, which are far smaller than values. Ties go to the first, as they do with argmin."""
        order = self.f.argsort(axis=0, kind="stable")
        ranks = np.empty(order.shape, np.min_scalar_type(self.size))
        np.put_along_axis(ranks, order, self.size - self.numbers, axis=0)  # the best has the highest, and none has 0
        best = np.take_along_axis(order, self.size - (self.within(reach, np.less_equal) * ranks).max(axis=1), axis=0)
        return np.where(np.take_along_axis(self.f, best, axis=0) < self.f, best, -1)

    def positions(self, agents: Indices) -> Floats:
        return self.x.take(agents[..., None, :, :] * self._within_agent.size + self._within_agent)

    def scratch_rng(self) -> np.random.Generator:
        generators = cast("_Luck", self.rng).generators
        return cast("np.random.Generator", _Luck(list(map(reseeded, self._spares, generators))))

    def evaluate(self, points: Floats, who: Mask | None = None) -> Floats:
        return self.objective(points, who)

    def settle(self, points: Floats, values: Floats | float, who: Mask) -> None:
        """A run that has stopped stands still while the others go on."""
        super().settle(points, values, who & self.objective.running)

    def move(self, aim: Floats, who: Mask | None = None) -> None:
        may_skip_settling = self.objective.budget is None and aim.shape == self.x.shape
        super().move(aim, self._everyone if who is None and not may_skip_settling else who)


class Batch(Search):
    """Each of these methods with each of these seeds, on the plane. They may differ only in their `free_options`."""

    swarm: _Swarms

    def __init__(
        self,
        methods: Sequence[Method[Any]],
        seeds: Sequence[int],
        function: BatchFunction,
        bounds: Floats,
        population: int,
        iterations: int,
        budget: int | None,
        changes: Changes,
        moves: Mapping[int, Move],
    ) -> None:
        # Once glibc has seen a large block freed, it stops handing smaller ones back to the system between iterations.
        np.empty(2**21)
        runs = len(seeds), len(methods)
        objective = _Objectives(function, bounds, budget, runs)
        luck = _Luck([np.random.default_rng(seed) for seed in seeds])
        x = uniform_points(objective, cast("np.random.Generator", luck), population).repeat(len(methods), axis=-1)
        self.swarm, self.changes, self._methods = _Swarms(objective, luck, x, iterations), changes, methods
        self.method, self.moves = self._with(changes.at(1)), moves

    def _with(self, options: dict[str, Any]) -> Method[Any]:
        if options:
            self._methods = [replace(method, **options) for method in self._methods]
        joint = copy(self._methods[0])
        for name in free_options(joint) or ():
            values = [getattr(method, name) for method in self._methods]
            if len(set(values)) > 1:
                object.__setattr__(joint, name, np.array(values))
        return joint

    def endings(self) -> list[list[Ending]]:
        """Runs it to its end. Gives a list for each method, in the order of the seeds."""
        swarm, objective = self.swarm, self.swarm.objective
        self.begin()
        history, spent, lengths = [objective.best_f], [objective.evaluations], np.ones(objective.running.shape, int)
        while swarm.iteration < swarm.iterations:
            objective.running &= objective.evaluations != objective.budget
            if not objective.running.any():
                break
            lengths += objective.running
            for _ in self.next_iteration():
                pass
            history.append(objective.best_f)
            spent.append(objective.evaluations)
        best, bests, counts = objective.best_x.T, np.array(history).T, np.array(spent, float).T
        ends = swarm.x.transpose(3, 2, 0, 1).copy()
        return [
            [
                Ending(best[m, s], ends[m, s], bests[m, s, :length], counts[m, s, :length])
                for s, length in enumerate(row)
            ]
            for m, row in enumerate(lengths.T.tolist())
        ]


def _numbered(shape: tuple[int, ...]) -> Indices:
    return np.arange(prod(shape)).reshape(shape)
