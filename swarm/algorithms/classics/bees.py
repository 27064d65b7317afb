"""The artificial bee colony (Karaboga 2005). The agents are its food sources, half as many as its bees."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm, Trial, others
from swarm.core.trace import Phase


@dataclass
class Hive:
    failures: Indices  # trials in a row that did not improve each source
    limit: int


@dataclass
class Work(Phase):
    name = "Workers"
    origin: Floats
    other: Floats
    phi: Floats  # 0 on all axes but one
    trial: Trial


@dataclass
class Onlook(Phase):
    name = "Onlookers"
    chance: Floats
    visits: Indices
    gains: Indices
    # Each source's last trial that was kept.
    origin: Floats
    other: Floats
    phi: Floats


@dataclass
class Scout(Phase):
    name = "Scout"
    failures: Indices
    limit: int
    given_up: Mask


def nectar(f: Floats) -> Floats:
    """Karaboga's fitness: positive, and the higher the lower f is."""
    return np.where(f >= 0, 1 / (1 + np.abs(f)), 1 + np.abs(f))


@dataclass(frozen=True)
class Abc(Method[Hive]):
    id = "abc"
    name = "Artificial bee colony"
    family = "classics"
    source = "Karaboga 2005"
    phases = (Work, Onlook, Scout)
    smallest_population = 2
    paper_population = 25

    limit: int | None = parameter(
        None, "Patience", "limit", whole=True, low=1, high=10**9, slider=(1, 100), classroom=15, prominent=True,
        help="After this many failed trials in a row, a food source is given up for a random one.",
    )  # fmt: skip

    @classmethod
    def paper_options(cls, landscape: str, widths: Floats, population: int) -> dict[str, Any]:
        return {"limit": population * len(widths)}

    def begin(self, swarm: Swarm) -> Hive:
        return Hive(np.zeros(swarm.size, np.intp), self.limit or swarm.size * swarm.dim)

    def resume(self, swarm: Swarm, state: Hive, previous: Self) -> None:
        state.limit = self.begin(swarm).limit

    def iterate(self, swarm: Swarm, state: Hive) -> Iterator[Phase | None]:
        yield self.visit(swarm, state, swarm.rng)
        yield self.onlook(swarm, state)
        yield self.scout(swarm, state)

    def visit(self, swarm: Swarm, hive: Hive, rng: np.random.Generator, who: Mask | None = None) -> Work:
        """Try x + φ (x - other) along one random axis."""
        x, other = swarm.x, swarm.x[others(rng, swarm.size, 1)[0]]
        phi = (2 * rng.random((swarm.size, 1)) - 1) * swarm.one_axis_each(rng)
        trial = swarm.attempt(x + phi * (x - other), who)
        hive.failures = np.where(trial.kept, 0, hive.failures + trial.tried)
        return Work(x, other, phi, trial)

    def onlook(self, swarm: Swarm, hive: Hive) -> Onlook:
        """Onlookers go round the sources, stopping more readily at rich ones, until each has made a trial."""
        rng, rich = swarm.offshoot(), nectar(swarm.f)
        chance = 0.1 + 0.9 * (rich / (rich.max() or 1))
        visits, gains = np.zeros((2, swarm.size), np.intp)
        origin, other, phi = np.zeros((3, swarm.size, swarm.dim))
        while waiting := swarm.size - visits.sum():
            stops = rng.random(swarm.size) < chance
            lap = self.visit(swarm, hive, rng, stops & (stops.cumsum() <= waiting))
            kept = lap.trial.kept
            visits += lap.trial.tried
            gains += kept
            origin[kept], other[kept], phi[kept] = lap.origin[kept], lap.other[kept], lap.phi[kept]
        return Onlook(chance, visits, gains, origin, other, phi)

    def scout(self, swarm: Swarm, hive: Hive) -> Scout | None:
        """The source that has failed most is given up, if it has reached the limit."""
        failures, points = hive.failures, swarm.random_points()
        if failures.max() < hive.limit:
            return None
        given_up = np.arange(swarm.size) == failures.argmax()
        swarm.move(points, given_up)
        hive.failures = np.where(given_up, 0, failures)
        return Scout(failures, hive.limit, given_up)
