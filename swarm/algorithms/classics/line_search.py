"""Line search with restarts (Grosan and Abraham 2009), reconstructed from a second-hand account."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from swarm.core import Floats, Indices
from swarm.core.method import Method
from swarm.core.objective import Box
from swarm.core.parameters import parameter
from swarm.core.population import Swarm, uniform_points
from swarm.core.trace import Phase

_PROBE = 1e-4  # of the search box's width


@dataclass
class Restart(Phase):
    name = "Restart"


@dataclass
class Search(Phase):
    name = "Search"
    gains: Indices
    # Each agent's last step that was kept.
    origin: Floats
    p: Floats
    k: Indices


@dataclass
class Narrow(Phase):
    name = "Narrow"
    best: Floats
    old: Box
    new: Box


@dataclass(frozen=True)
class Lsrs(Method[Box]):
    id = "lsrs"
    name = "Line search with restarts"
    family = "classics"
    source = "Grosan and Abraham 2009"
    phases = (Restart, Search, Narrow)
    reconstruction = True
    paper_population = 500

    searches: int = parameter(
        10, "Steps before a restart", "K", whole=True, low=1, high=100, slider=(1, 30), classroom=3, prominent=True,
        help="How many steps each agent tries before the box is narrowed and everyone starts afresh.",
    )  # fmt: skip
    reach: float = parameter(
        1.0, "Step range", "p", scale="length", slider=(0, 0.2), classroom=0.02, prominent=True,
        help="How long the random steps can be: about twice this along each axis.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> Box:
        return Box(swarm.objective.low, swarm.objective.high)

    def iterate(self, swarm: Swarm, state: Box) -> Iterator[Phase]:
        if swarm.iteration > 1:
            swarm.move(uniform_points(state, swarm.rng, swarm.size))
            yield Restart()
        yield self.search(swarm, state)
        yield self.narrow(swarm, state)

    def search(self, swarm: Swarm, region: Box) -> Search:
        rng = swarm.offshoot()
        gains, last_k = np.zeros((2, swarm.size), np.intp)
        origin, last_p = np.zeros((2, swarm.size, swarm.dim))
        x = swarm.x = swarm.x.copy()  # nobody shares it until the phase ends, so steps can be kept in place
        points = np.empty_like(x)
        for k in range(1, self.searches + 1):
            p = rng.uniform(-self.reach, self.reach, x.shape)
            np.multiply(p, step_size(k), out=points)
            points += x
            values = swarm.evaluate(region.clip(points, out=points))
            kept = values < swarm.f
            gains += kept
            origin[kept], last_p[kept], last_k[kept] = x[kept], p[kept], k
            x[kept], swarm.f = points[kept], np.where(kept, values, swarm.f)
        return Search(gains, origin, last_p, last_k)

    def narrow(self, swarm: Swarm, region: Box) -> Narrow:
        """Along each axis, cut off the side of the box that lies uphill of this round's best point."""
        best, old = swarm.x[swarm.f.argmin()], Box(region.low, region.high)
        ahead, behind = (_probe(swarm, best, side * _PROBE * old.width) for side in (1, -1))
        region.low, region.high = np.where(ahead < behind, best, old.low), np.where(ahead > behind, best, old.high)
        return Narrow(best, old, Box(region.low, region.high))


def step_size(k: int | Indices) -> Floats:
    size: Floats = 2 + 3 * np.exp2(-(k**2 + 1))
    return size


def _probe(swarm: Swarm, point: Floats, steps: Floats) -> Floats:
    """The value one step from the point along each axis; a swarm's worth at a time, to keep the arrays small."""
    moved, values = swarm.objective.clip(point + steps), []
    for first in range(0, swarm.dim, swarm.size):
        axes = np.arange(first, min(first + swarm.size, swarm.dim))
        values.append(swarm.evaluate(np.where(axes[:, None] == np.arange(swarm.dim), moved, point)))
    return np.concatenate(values)
