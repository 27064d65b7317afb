"""A real-coded genetic algorithm. It stands in for the binary one whose figures Wu et al. 2012 quote."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm
from swarm.core.trace import Phase

_ELITE = 0.1  # of the population
_NOISE = 0.1  # of the box's width


@dataclass
class Select(Phase):
    name = "Select"
    elite: Mask
    a: Indices
    b: Indices


@dataclass
class Breed(Phase):
    name = "Breed"
    parents: Select
    blend: Floats  # 0 where the child is a copy of a
    noise: Floats  # 0 where a gene does not mutate
    aim: Floats


@dataclass(frozen=True)
class Ga(Method[None]):
    id = "ga"
    name = "Genetic algorithm"
    family = "classics"
    source = "a real-coded textbook form"
    phases = (Select, Breed)
    reconstruction = True
    published = False
    smallest_population = 2

    crossover: float = parameter(
        0.8, "Crossover chance", high=1, prominent=True,
        help="The chance that a child blends both parents. Otherwise it copies the first.",
    )  # fmt: skip
    mutation: float = parameter(
        0.01, "Mutation chance", high=1, classroom=0.1, prominent=True,
        help="The chance that a coordinate gets a random jolt, of about a tenth of the box.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> None:
        return None

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase]:
        yield (parents := self.select(swarm))
        yield self.breed(swarm, parents)

    def select(self, swarm: Swarm) -> Select:
        """The best tenth live on. Each other place gets two parents, each the better of a random pair."""
        elite = np.zeros(swarm.size, bool)
        elite[swarm.f.argsort(kind="stable")[: max(1, round(_ELITE * swarm.size))]] = True
        one, other = (swarm.size * swarm.rng.random((2, 2, swarm.size))).astype(np.intp)
        a, b = np.where(swarm.f[one] <= swarm.f[other], one, other)
        return Select(elite, a, b)

    def breed(self, swarm: Swarm, parents: Select) -> Breed:
        rng, shape = swarm.rng, swarm.x.shape
        blend = (rng.random((swarm.size, 1)) < self.crossover) * (2 * rng.random(shape) - 0.5)
        noise = (rng.random(shape) < self.mutation) * _NOISE * swarm.objective.width * rng.standard_normal(shape)
        a, b = swarm.x[parents.a], swarm.x[parents.b]
        aim = a + blend * (b - a) + noise
        swarm.move(aim, ~parents.elite)
        return Breed(parents, blend, noise, aim)
