"""Roach infestation optimisation (Havens et al. 2008): a particle swarm whose guides spread by word of mouth."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from swarm.algorithms.classics.particles import Advance, Memory, Steer, advance, steer
from swarm.core import Floats, Indices, Mask
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm
from swarm.core.trace import Phase

_CHANCE_OF_TALK = np.array([0, 0.49, 0.63, 0.65])  # with 0, 1, 2, and 3 or more neighbours


@dataclass
class Gossip(Memory):
    q: Floats  # the best point that each has heard of
    fed: Floats  # how far through its hunger interval each starts


@dataclass
class Talk(Phase):
    name = "Talk"
    reach: float
    partners: Indices  # how many
    teller: Indices  # whose own best is the best among them
    q: Floats


@dataclass
class Forage(Phase):
    name = "Hunger"
    hunger: Indices
    food: Floats


@dataclass(frozen=True)
class Rio(Method[Gossip]):
    id = "rio"
    name = "Roach infestation"
    family = "classics"
    source = "Havens et al. 2008"
    phases: ClassVar[tuple[type[Phase], ...]] = (Talk, Steer, Advance)
    smallest_population = 2

    c0: float = parameter(
        0.7, "Inertia weight", "C₀", slider=(0, 1.2), prominent=True,
        help="The share of its velocity that a roach keeps.",
    )  # fmt: skip
    cmax: float = parameter(
        1.43, "Pull of good spots", "Cₘₐₓ", slider=(0, 3), prominent=True,
        help="How strongly a roach is drawn to its own best point, and to the best that it has heard of.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> Gossip:
        return Gossip(np.zeros(swarm.x.shape), swarm.x, swarm.f, swarm.x, swarm.rng.random(swarm.size))

    def forget(self, swarm: Swarm, state: Gossip) -> None:
        state.p, state.p_value, state.q = swarm.x, swarm.f, swarm.x

    def iterate(self, swarm: Swarm, state: Gossip) -> Iterator[Phase | None]:
        yield self.talk(swarm, state)
        yield steer(swarm, state, state.q, (self.c0, self.cmax, self.cmax), limit=1)
        yield advance(swarm, state)

    def talk(self, swarm: Swarm, gossip: Gossip) -> Talk:
        """Roaches nearer than the median distance may talk. Each then takes the best of its partners' own bests."""
        distances = swarm.distances()
        reach = float(np.median(distances[np.triu_indices(swarm.size, 1)]))
        near: Mask = (distances < reach) & ~np.eye(swarm.size, dtype=bool)
        chance = _CHANCE_OF_TALK[np.minimum(near.sum(axis=1), 3)]
        asks = near & (swarm.rng.random(near.shape) < chance[:, None])
        talks = asks | asks.T
        best_first = gossip.p_value.argsort(kind="stable")
        teller = best_first[(talks | np.eye(swarm.size, dtype=bool))[:, best_first].argmax(axis=1)]
        gossip.q = np.where(talks.any(axis=1)[:, None], gossip.p[teller], gossip.q)
        return Talk(reach, talks.sum(axis=1), teller, gossip.q)


@dataclass(frozen=True)
class Hrio(Rio):
    id = "hrio"
    name = "Hungry roach infestation"
    phases = (Talk, Steer, Advance, Forage)

    hunger_interval: int = parameter(
        100, "Hunger interval", "tₕ", whole=True, low=1, high=10**9, slider=(1, 100), classroom=25, prominent=True,
        help="Every this many iterations, each roach jumps to a random point. It keeps its memory.",
    )  # fmt: skip

    def iterate(self, swarm: Swarm, state: Gossip) -> Iterator[Phase | None]:
        yield from super().iterate(swarm, state)
        yield self.forage(swarm, state)

    def forage(self, swarm: Swarm, gossip: Gossip) -> Forage | None:
        first = (gossip.fed * self.hunger_interval).astype(np.intp)
        hunger, food = (first + swarm.iteration - 1) % self.hunger_interval + 1, swarm.random_points()
        hungry = hunger == self.hunger_interval
        if not hungry.any():
            return None
        swarm.move(food, hungry)
        gossip.remember(swarm)
        return Forage(hunger, food)
