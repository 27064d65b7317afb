"""Differential evolution in its textbook form, DE/rand/1/bin (Storn and Price 1997)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm, Trial, others
from swarm.core.trace import Phase


@dataclass
class Mutate(Phase):
    name = "Mutate"
    a: Indices
    b: Indices
    c: Indices
    mutant: Floats


@dataclass
class Cross(Phase):
    name = "Cross over"
    mutant: Floats
    taken: Mask  # the coordinates that come from the mutant
    trial: Trial


@dataclass(frozen=True)
class De(Method[None]):
    id = "de"
    name = "Differential evolution"
    family = "classics"
    source = "Storn and Price 1997"
    phases = (Mutate, Cross)
    smallest_population = 4

    f: float = parameter(
        0.5, "Difference weight", "F", slider=(0, 2), prominent=True,
        help="A step is this many times the gap between two agents, so steps shrink as they gather.",
    )  # fmt: skip
    cr: float = parameter(
        0.9, "Crossover rate", "CR", high=1, prominent=True,
        help="The chance that a coordinate comes from the mutant. At 0, agents move along one axis at a time.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> None:
        return None

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase]:
        a, b, c = others(swarm.rng, swarm.size, 3)
        mutant = swarm.x[a] + self.f * (swarm.x[b] - swarm.x[c])
        yield Mutate(a, b, c, mutant)
        taken = (swarm.rng.random(swarm.x.shape) < self.cr) | swarm.one_axis_each(swarm.rng)
        yield Cross(mutant, taken, swarm.attempt(np.where(taken, mutant, swarm.x), keep=np.less_equal))
