"""Uniform random search: the yardstick. A method that cannot beat it has learnt nothing from the landscape."""

from collections.abc import Iterator
from dataclasses import dataclass

from swarm.core import Floats
from swarm.core.method import Method
from swarm.core.population import Swarm
from swarm.core.trace import Phase


@dataclass
class Sample(Phase):
    name = "Sample"
    point: Floats


@dataclass(frozen=True)
class RandomSearch(Method[None]):
    id = "random"
    name = "Random search"
    family = "classics"
    source = "the textbook yardstick"
    phases = (Sample,)
    published = False

    def begin(self, swarm: Swarm) -> None:
        return None

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase]:
        point = swarm.random_points()
        swarm.move(point)
        yield Sample(point)
