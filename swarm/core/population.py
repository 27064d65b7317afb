"""The agents of one run, and the few things a method can do with them.

Positions and values are replaced, never changed in place, so a trace can keep them without copying.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.objective import Box, Objective
from swarm.distances import cdist

Keep = Callable[[Floats, Floats], Mask]  # given the new values and the old

_STREAM = 0x5851F42D4C957F2D14057B7EF767814F  # PCG's own default increment


@dataclass
class Trial:
    """A move that is evaluated first and may then be undone."""

    aim: Floats  # where the equation points
    point: Floats  # the aim, clipped to the box
    value: Floats  # infinity for those who did not try
    tried: Mask
    kept: Mask


class Swarm:
    def __init__(self, objective: Objective, rng: np.random.Generator, x: Floats, iterations: int) -> None:
        self.objective = objective
        self.rng = rng
        self.x = x
        self.f: Floats = np.full(len(x), np.inf)
        self.size: int = x.shape[0]
        self.dim: int = x.shape[1]
        self.shape = self.size, self.dim
        self.numbers: Indices = np.arange(self.size)
        self._everyone = np.ones(self.size, bool)
        self.iteration = 0
        self.iterations = iterations
        self._spare: np.random.Generator | None = None  # copies may share it, since each use seeds it afresh

    @property
    def best_x(self) -> Floats:
        """The best point seen so far, whether or not anyone is still there."""
        return self.objective.best_x

    @property
    def progress(self) -> float:
        """The share of the run that is over, by iterations or by evaluations, whichever ends it first."""
        budget = self.objective.budget
        return max(self.iteration / self.iterations, self.objective.evaluations / budget if budget else 0)

    def distances(self) -> Floats:
        """Between every two agents, as (agents, agents)."""
        return np.asarray(cdist(self.x, self.x))

    def within(self, reach: Floats, compare: np.ufunc) -> Mask:
        """[i, j]: `compare` of their distance and i's reach."""
        near: Mask = compare(self.distances(), reach[:, None])
        return near

    def best_within(self, reach: float) -> Indices:
        """For each agent, the best of those within reach, if that is strictly better than itself; otherwise -1."""
        seen = np.where(self.distances() <= reach, self.f, np.inf)
        best = seen.argmin(axis=1)
        return np.where(seen[self.numbers, best] < self.f, best, -1)

    def positions(self, agents: Indices) -> Floats:
        """x[agents], several times as fast."""
        return self.x.take(agents, axis=0)

    def random_points(self) -> Floats:
        """One uniform point of the box for each agent."""
        return uniform_points(self.objective, self.rng, self.size)

    def one_axis_each(self, rng: np.random.Generator) -> Mask:
        chosen: Mask = np.arange(self.dim) == (self.dim * rng.random((self.size, 1))).astype(np.intp)
        return chosen

    def offshoot(self) -> np.random.Generator:
        """A generator for a phase whose number of draws varies, so that the other phases keep their luck."""
        return np.random.default_rng(self.rng.integers(2**63))

    def scratch_rng(self) -> np.random.Generator:
        """As `offshoot`, but quicker, and good only until the next call."""
        self._spare = self._spare or np.random.default_rng(0)
        return reseeded(self._spare, self.rng)

    def evaluate(self, points: Floats, who: Mask | None = None) -> Floats:
        """The values at one point an agent; infinity, at no cost, for those outside `who`."""
        if who is None:
            return self.objective(points)
        values = np.full(self.size, np.inf)
        values[who] = self.objective(points[who])
        return values

    def settle(self, points: Floats, values: Floats | float, who: Mask) -> None:
        """Put agents on points whose values are known already."""
        self.x = np.where(who[:, None], points, self.x)
        self.f = np.where(who, values, self.f)

    def move(self, aim: Floats, who: Mask | None = None) -> None:
        """Go there, for better or worse."""
        points = self.objective.clip(aim)
        values = self.evaluate(points, who)
        if who is None:
            self.x, self.f = points, values
        else:
            self.settle(points, values, who)

    def attempt(
        self, aim: Floats, who: Mask | None = None, keep: Keep | None = np.less, within: Box | None = None
    ) -> Trial:
        """Go there only if `keep(new value, old value)`: by default only if it is better, and always with None."""
        points = (within or self.objective).clip(aim)
        values = self.evaluate(points, who)
        tried = self._everyone if who is None else who
        kept = tried if keep is None else keep(values, self.f)
        if who is not None:
            kept = kept & who
        self.settle(points, values, kept)
        return Trial(aim, points, values, tried, kept)


def reseeded(spare: np.random.Generator, source: np.random.Generator) -> np.random.Generator:
    state = {"state": int(source.integers(2**63)), "inc": _STREAM}
    spare.bit_generator.state = {"bit_generator": "PCG64", "state": state, "has_uint32": 0, "uinteger": 0}
    return spare


def uniform_points(box: Box, rng: np.random.Generator, count: int) -> Floats:
    return box.clip(box.low + rng.random((count, len(box.low))) * box.width)


def others(rng: np.random.Generator, size: int, count: int) -> list[Indices]:
    """For each agent, `count` different random agents other than itself."""
    picked: list[Indices] = []
    for left in range(size - 1, size - 1 - count, -1):
        pick = (left * rng.random(size)).astype(np.intp)
        picked = picked or [(np.zeros_like(pick).T + np.arange(size)).T]  # itself, in every run of a batch
        for taken in np.sort(picked, axis=0):
            pick += pick >= taken  # count among those not yet taken
        picked.append(pick)
    return picked[1:]


def spread(x: Floats) -> Floats:
    """The agents' mean distance from their centre; x is (..., agents, dim)."""
    offsets = x - x[..., :1, :]  # from one of them first, so that a swarm on one spot gives exactly 0
    distance: Floats = np.linalg.norm(offsets - offsets.mean(axis=-2, keepdims=True), axis=-1).mean(axis=-1)
    return distance
