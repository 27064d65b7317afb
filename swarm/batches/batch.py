"""Many runs in one pass, each the same bit for bit as if it were made alone.

A small swarm's time is mostly NumPy's overhead, which the runs of a batch share. Every array gains two last axes, for
the seeds and for the option sets: `x` is (agents, dim, seeds, sets). An option that differs becomes an array along the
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

_BLOCK_ROWS = 8


@dataclass(frozen=True)
class Ending:
    """The part of a `Result` that a batch keeps for each run: the best point, the last positions and the histories."""

    x: Floats
    population: Floats
    history: Floats
    nfev_history: Floats


def batch_varying_options(method: Method[Any]) -> tuple[str, ...] | None:
    """The names of the options that may differ between runs of one batch, or None if the method cannot be batched.

    A class must declare `batch_options` itself: inheriting it does not count.
    """
    return method.batch_options if "batch_options" in vars(type(method)) else None


class _BatchRng:
    """Stands in for a NumPy generator, with one real generator for each seed. All option sets share a seed's draws."""

    def __init__(self, generators: Sequence[np.random.Generator]) -> None:
        self.generators = generators

    def random(self, shape: Any = None) -> Floats:
        return self._draw_per_seed(lambda rng: rng.random(shape))

    def standard_normal(self, shape: Any) -> Floats:
        return self._draw_per_seed(lambda rng: rng.standard_normal(shape))

    def integers(self, high: int) -> Floats:
        """Draw one whole number below `high` for each seed. All runs with that seed share it."""
        return self._draw_per_seed(lambda rng: rng.integers(high))

    def _draw_per_seed(self, draw: Callable[[np.random.Generator], Any]) -> Floats:
        """Call `draw` on each seed's generator, and stack the results in the shape (..., seeds, 1)."""
        draws = np.array([draw(rng) for rng in self.generators])
        return draws.transpose(*range(1, draws.ndim), 0)[..., None].copy()


class _BatchObjective(Objective):
    """The objective of all runs in a batch.

    Each run has its own evaluation count and best point, and stops when it asks for more than its budget.
    """

    evaluations: Any
    best_f: Any

    def __init__(self, function: BatchFunction, bounds: Floats, budget: int | None, runs: tuple[int, int]) -> None:
        super().__init__(function, bounds[..., None, None], budget)
        self.evaluations, self.best_f = np.zeros(runs, int), np.full(runs, np.inf)
        self.best_x, self.running = np.full((len(bounds), *runs), np.nan), np.ones(runs, bool)
        self._without_best: Mask | None = np.ones(runs, bool)  # runs with no best point on this function yet

    def change_to(self, function: BatchFunction) -> None:
        """Switch to a new function. Each unfinished run's best point is replaced at the next evaluation."""
        self._function, self._without_best = function, self.running.copy()

    def __call__(self, points: Floats, who: Mask | None = None) -> Floats:
        """Evaluate the points of all runs, and update each run's count and best point.

        A value becomes infinity if it is not finite, is outside the mask `who`, or is beyond the budget.
        """
        size, dim, runs = *points.shape[:2], self.running.shape
        columns = np.empty((dim, size, *runs))
        columns[...] = points.swapaxes(0, 1)
        values = np.array(self._function(columns.reshape(dim, -1).T), float).reshape(size, *runs)
        counted = np.isfinite(values)
        if (covered := self._charge_budget(who, values.shape)) is not None:
            counted &= covered
        if not counted.all():
            values = np.where(counted, values, np.inf)
        lowest = values.min(axis=0)
        improved = lowest < self.best_f
        if self._without_best is not None:
            improved, self._without_best = improved | self._without_best, None
        if improved.any():
            best = columns.reshape(dim, -1).take(values.argmin(axis=0) * lowest.size + _flat_indices(runs), axis=1)
            self.best_x, self.best_f = np.where(improved, best, self.best_x), np.where(improved, lowest, self.best_f)
        return values

    def _charge_budget(self, who: Mask | None, shape: tuple[int, ...]) -> Mask | None:
        """Count the evaluations of the agents in `who`, and stop the runs that exceed their budget.

        Returns the mask of the agents that the budget covers. In both masks, None means all agents.
        """
        wanted = self.evaluations + (shape[0] if who is None else who.sum(axis=0))
        if self.budget is None or wanted.max() <= self.budget:
            self.evaluations = wanted
            return who
        asking = np.broadcast_to(True if who is None else who, shape)
        covered: Mask = asking & (self.evaluations + asking.cumsum(axis=0) <= self.budget)
        self.evaluations, self.running = np.minimum(wanted, self.budget), self.running & (wanted <= self.budget)
        return covered


class _BatchSwarm(Swarm):
    """The swarms of all runs in a batch, as one `Swarm` whose arrays end in axes for seeds and option sets."""

    objective: _BatchObjective

    def __init__(self, objective: _BatchObjective, rng: _BatchRng, x: Floats, iterations: int) -> None:
        super().__init__(objective, cast("np.random.Generator", rng), x, iterations)
        self.numbers, self._everyone = self.numbers[:, None, None], self._everyone[:, None, None]
        self._scratch_generators = [np.random.default_rng(0) for _ in rng.generators]
        self._offsets_in_agent = _flat_indices(x.shape[1:])

    @property
    def progress(self) -> Any:
        """The share of each run that is done, by iterations or by budget, whichever is further on."""
        budget = self.objective.budget
        return np.maximum(self.iteration / self.iterations, self.objective.evaluations / budget if budget else 0)

    def within(self, reach: Any, compare: np.ufunc) -> Mask:
        """A mask whose [i, j] is `compare(distance from agent i to j, i's reach)`, in each run.

        Distances are computed for a block of rows at a time, which fits the CPU's cache, and reused for [j, i].
        """
        (x, y), reach = self.x.swapaxes(0, 1), np.broadcast_to(reach, self.f.shape)
        near = np.empty((self.size, *x.shape), bool)
        for first in range(0, self.size, _BLOCK_ROWS):
            block, below = slice(first, first + _BLOCK_ROWS), slice(first + _BLOCK_ROWS, None)
            squares, across = x[block, None] - x[first:], y[block, None] - y[first:]
            squares *= squares
            across *= across
            squares += across
            distances = np.sqrt(squares, out=squares)
            compare(distances, reach[block, None], out=near[block, first:])
            compare(distances[:, _BLOCK_ROWS:], reach[below], out=near[below, block].swapaxes(0, 1))
        return near

    def best_within(self, reach: float) -> Indices:
        """For each agent, the index of the best agent within reach if that is strictly better, and otherwise -1.

        It compares ranks, which take far less memory than values. Ties go to the first, as they do with argmin.
        """
        order = self.f.argsort(axis=0, kind="stable")
        ranks = np.empty(order.shape, np.min_scalar_type(self.size))
        np.put_along_axis(ranks, order, self.size - self.numbers, axis=0)  # the best has the highest, and none has 0
        best = np.take_along_axis(order, self.size - (self.within(reach, np.less_equal) * ranks).max(axis=1), axis=0)
        return np.where(np.take_along_axis(self.f, best, axis=0) < self.f, best, -1)

    def positions(self, agents: Indices) -> Floats:
        """The positions of the agents with these indices, each looked up in its own run."""
        return self.x.take(agents[..., None, :, :] * self._offsets_in_agent.size + self._offsets_in_agent)

    def scratch_rng(self) -> np.random.Generator:
        """Spare generators, one for each seed, reseeded from the main ones on every call."""
        generators = cast("_BatchRng", self.rng).generators
        return cast("np.random.Generator", _BatchRng(list(map(reseeded, self._scratch_generators, generators))))

    def evaluate(self, points: Floats, who: Mask | None = None) -> Floats:
        return self.objective(points, who)

    def settle(self, points: Floats, values: Floats | float, who: Mask) -> None:
        """Give the agents in `who` these positions and values, except in runs that have stopped."""
        super().settle(points, values, who & self.objective.running)

    def move(self, aim: Floats, who: Mask | None = None) -> None:
        may_skip_settling = self.objective.budget is None and aim.shape == self.x.shape
        super().move(aim, self._everyone if who is None and not may_skip_settling else who)


class Batch(Search):
    """A 2-D search that runs each method with each seed, all at once.

    The methods may differ only in their `batch_varying_options`.
    """

    swarm: _BatchSwarm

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
        objective = _BatchObjective(function, bounds, budget, runs)
        rng = _BatchRng([np.random.default_rng(seed) for seed in seeds])
        x = uniform_points(objective, cast("np.random.Generator", rng), population).repeat(len(methods), axis=-1)
        self.swarm, self.changes, self._methods = _BatchSwarm(objective, rng, x, iterations), changes, methods
        self.method, self.moves = self._with(changes.at(1)), moves

    def _with(self, options: dict[str, Any]) -> Method[Any]:
        """Apply these options to all the methods, and return one joint method whose differing options are arrays."""
        if options:
            self._methods = [replace(method, **options) for method in self._methods]
        joint = copy(self._methods[0])
        for name in batch_varying_options(joint) or ():
            values = [getattr(method, name) for method in self._methods]
            if len(set(values)) > 1:
                object.__setattr__(joint, name, np.array(values))
        return joint

    def endings(self) -> list[list[Ending]]:
        """Run the batch to its end, and return each run's `Ending`: a list for each method, in the seeds' order."""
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


def _flat_indices(shape: tuple[int, ...]) -> Indices:
    """An array of this shape in which each element is its own flat index."""
    return np.arange(prod(shape)).reshape(shape)
