"""Particle swarm optimisation as the textbooks have it, and a reconstruction of its chaotic variant."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from swarm.core import Floats, Mask
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm
from swarm.core.trace import Phase

_BOUNCE = -0.5  # a particle that kept its speed would stick to the wall
_JITTER = 1e-6  # the logistic map takes the box's centre to 1, and then stays at 0


@dataclass
class Memory:
    v: Floats
    p: Floats  # each one's own best point
    p_value: Floats

    def remember(self, swarm: Swarm) -> Mask:
        record = swarm.f < self.p_value
        self.p = np.where(record[:, None], swarm.x, self.p)
        self.p_value = np.where(record, swarm.f, self.p_value)
        return record


@dataclass
class Steer(Phase):
    name = "Steer"
    weights: tuple[float, float, float]  # of the old velocity, the own best and the guide
    old: Floats
    r1: Floats
    r2: Floats
    p: Floats
    guide: Floats
    wanted: Floats
    v: Floats  # within the speed limit


@dataclass
class Advance(Phase):
    name = "Move"
    v: Floats
    aim: Floats
    record: Mask  # who beat its own best


@dataclass
class Chaos(Phase):
    name = "Chaotic search"
    best: Floats
    found: Floats
    replaced: Mask


def steer(swarm: Swarm, memory: Memory, guide: Floats, weights: tuple[float, float, float], limit: float) -> Steer:
    """v = w v + c1 r1 (p - x) + c2 r2 (guide - x), at most `limit` times the box's width."""
    (w, c1, c2), old = weights, memory.v
    r1, r2 = swarm.rng.random((2, swarm.size, swarm.dim))
    wanted = w * old + c1 * r1 * (memory.p - swarm.x) + c2 * r2 * (guide - swarm.x)
    fastest = limit * swarm.objective.width
    memory.v = np.minimum(np.maximum(wanted, -fastest), fastest)
    return Steer(weights, old, r1, r2, memory.p, guide, wanted, memory.v)


def advance(swarm: Swarm, memory: Memory) -> Advance:
    v, aim = memory.v, swarm.x + memory.v
    swarm.move(aim)
    memory.v = np.where(swarm.x == aim, v, _BOUNCE * v)
    return Advance(v, aim, memory.remember(swarm))


@dataclass(frozen=True)
class Pso(Method[Memory]):
    id = "pso"
    name = "Particle swarm"
    family = "classics"
    source = "Kennedy and Eberhart 1995"
    phases: ClassVar[tuple[type[Phase], ...]] = (Steer, Advance)
    batch_options: ClassVar[tuple[str, ...]] = ("w", "c1", "c2")

    w: float = parameter(
        0.7298, "Inertia weight", "w", slider=(0, 1.2), prominent=True,
        help="The share of its velocity that a particle keeps. Near 1 and above, the swarm never settles.",
    )  # fmt: skip
    c1: float = parameter(
        1.4962, "Pull of its own best", "c₁", slider=(0, 3), prominent=True,
        help="How strongly a particle is drawn back to the best point that it has visited.",
    )  # fmt: skip
    c2: float = parameter(
        1.4962, "Pull of the swarm's best", "c₂", slider=(0, 3), prominent=True,
        help="How strongly a particle is drawn to the best point that anyone has visited.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> Memory:
        return Memory(np.zeros(swarm.x.shape), swarm.x, swarm.f)

    def forget(self, swarm: Swarm, state: Memory) -> None:
        state.p, state.p_value = swarm.x, swarm.f

    def iterate(self, swarm: Swarm, state: Memory) -> Iterator[Phase | None]:
        yield steer(swarm, state, swarm.best_x[None], (self.w, self.c1, self.c2), limit=0.5)
        yield advance(swarm, state)


@dataclass(frozen=True)
class Cpso(Pso):
    id = "cpso"
    name = "Chaotic particle swarm"
    source = "after Liu et al. 2005"
    phases = (Steer, Advance, Chaos)
    reconstruction = True

    chaos_steps: int = parameter(
        10, "Chaotic steps", whole=True, low=1, high=500, slider=(1, 50), prominent=True,
        help="How many extra points a chaotic formula proposes in each iteration. Each costs an evaluation.",
    )  # fmt: skip

    def iterate(self, swarm: Swarm, state: Memory) -> Iterator[Phase | None]:
        yield from super().iterate(swarm, state)
        yield self.search_chaotically(swarm, state)

    def search_chaotically(self, swarm: Swarm, memory: Memory) -> Chaos:
        """Iterate z = 4z(1 - z) from the best point; the best iterate replaces a random particle."""
        box, best = swarm.objective, swarm.best_x
        jitter = _JITTER * (2 * swarm.rng.random(swarm.dim) - 1)
        z = [np.clip(box.shares(best) + jitter, _JITTER, 1 - _JITTER)]
        for _ in range(self.chaos_steps):
            z.append(4 * z[-1] * (1 - z[-1]))
        points = box.clip(box.low + np.array(z[1:]) * box.width)
        values = swarm.evaluate(points)
        found, replaced = points[values.argmin()].copy(), np.arange(swarm.size) == swarm.rng.integers(swarm.size)
        swarm.settle(found, values.min(), replaced)
        memory.remember(swarm)
        return Chaos(best, found, replaced)
