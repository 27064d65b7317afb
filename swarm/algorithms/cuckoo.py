"""Cuckoo search (Yang and Deb 2009), and a reconstruction of AGSCCS (Xu and Yu 2022)."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import gamma, pi, sin
from typing import ClassVar

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.method import Method
from swarm.core.objective import Box, Objective
from swarm.core.parameters import parameter
from swarm.core.population import Swarm, Trial
from swarm.core.trace import Phase


@dataclass
class Flight(Phase):
    name = "Flight"
    best: Floats
    length: Floats  # L
    normal: Floats  # Z
    trial: Trial


@dataclass
class Discovery(Phase):
    name = "Discovery"
    pa: float
    draw: Floats  # what was compared with pa
    moves: Mask  # K
    r: float
    p: Indices
    q: Indices
    trial: Trial


@dataclass
class GuidedWalk(Phase):
    name = "Guided walk"
    pa: float
    draw: Floats
    moves: Mask
    factor: Floats  # F
    group: Indices  # 1 top, -1 bottom, 0 neither
    top: Indices
    bottom: Indices
    trial: Trial


@dataclass
class Shrink(Phase):
    name = "Shrink"
    old_low: Floats
    old_high: Floats
    margin: Floats  # δ
    low: Floats
    high: Floats


@dataclass(frozen=True)
class Nests(Method[Box]):
    """What all cuckoo searches share: a flight of some kind, then discovery."""

    family = "cuckoo"
    paper_population = 30

    pa: float = parameter(
        0.25, "Discovery chance", "pₐ", high=1, prominent=True, curve="pa",
        help="The chance that a nest gets a second try, which is kept only if better. Each try costs an evaluation.",
    )  # fmt: skip
    discovery: str = parameter(
        "nest", "Discovery rule", choices=("nest", "matlab"), paper="matlab",
        help="Who gets a second try: a whole nest with chance pₐ, or else each coordinate with chance 1 − pₐ.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> Box:
        return Box(swarm.objective.low, swarm.objective.high)

    def iterate(self, swarm: Swarm, state: Box) -> Iterator[Phase | None]:
        yield self.fly(swarm, state)
        yield self.discover(swarm, state)

    @abstractmethod
    def fly(self, swarm: Swarm, region: Box) -> Phase:
        """Every cuckoo tries a jump, and keeps it if it is no worse."""

    def chance(self, swarm: Swarm) -> float:
        """pa, in this iteration."""
        return self.pa

    def found(self, swarm: Swarm, pa: float) -> tuple[Floats, Mask, Mask | None]:
        """The draws, the coordinates that walk, and the nests to evaluate (None for all)."""
        draw = swarm.rng.random(swarm.shape)
        if self.discovery == "matlab":
            return draw, draw > pa, None
        return draw[:, :1], draw[:, :1] < pa, draw[:, 0] < pa

    def discover(self, swarm: Swarm, region: Box) -> Discovery:
        """A discovered nest tries a walk along the line between two random nests."""
        draw, moves, who = self.found(swarm, pa := self.chance(swarm))
        rand = swarm.rng.random((4, swarm.size))  # as many as the guided walk takes, so both have the same luck
        r, p, q = rand[0, 0], rand[1].argsort(0), rand[2].argsort(0)
        aim = swarm.x + r * moves * (swarm.positions(p) - swarm.positions(q))
        return Discovery(pa, draw, moves, r, p, q, lay(swarm, region, aim, who))


@dataclass(frozen=True)
class LevyNests(Nests):
    beta: float = parameter(
        1.5, "Lévy exponent", "β", low=0.3, high=1.99, slider=(0.3, 1.99),
        help="The lower it is, the more often a Lévy flight is very long.",
    )  # fmt: skip
    flight: str = parameter(
        "levy", "Flight lengths", choices=("levy", "gaussian"),
        help="Lévy flights mix many short hops with rare long jumps. Gaussian ones lack the long jumps.",
    )  # fmt: skip

    def flight_draws(self, swarm: Swarm) -> tuple[Floats, Floats]:
        """L by Mantegna's method, and a standard normal Z."""
        z = swarm.rng.standard_normal((3, swarm.size, swarm.dim))
        if self.flight == "gaussian":
            return z[0], z[2]
        return mantegna_sigma(self.beta) * z[0] / np.abs(z[1]) ** (1 / self.beta), z[2]


@dataclass(frozen=True)
class Cs(LevyNests):
    id = "cs"
    name = "Cuckoo search"
    source = "Yang and Deb 2009"
    phases: ClassVar[tuple[type[Phase], ...]] = (Flight, Discovery)
    batch_options: ClassVar[tuple[str, ...]] = ("pa", "alpha")

    alpha: float = parameter(
        0.5, "Flight scale", "α", slider=(0, 2), paper=0.01, prominent=True, curve="own",
        help="How long the flights are. A nest that is farther from the best one also flies farther.",
    )  # fmt: skip

    def fly(self, swarm: Swarm, region: Box) -> Phase:
        length, normal = self.flight_draws(swarm)
        best = swarm.positions(swarm.f.argmin(0))
        aim = swarm.x + self.alpha * length * normal * (swarm.x - best)
        return Flight(best, length, normal, lay(swarm, region, aim))


@dataclass(frozen=True)
class Agsccs(Cs):
    id = "agsccs"
    name = "Adaptive guided cuckoo search"
    source = "Xu and Yu 2022"
    phases = (Flight, Discovery, GuidedWalk, Shrink)
    reconstruction = True

    chaos: bool = parameter(
        True, "Chaotic start", at_start=True, help="Place the first nests by a chaotic formula, and not by chance."
    )
    guided: bool = parameter(True, "Guided walk", help="Walk in the direction from a bad nest to a good one.")
    shrink: bool = parameter(True, "Shrinking box", help="Now and then, draw the box in round the nests.")
    shrink_every: int = parameter(
        100, "Shrink every", "T", whole=True, low=1, high=10**9, slider=(1, 100), classroom=5,
        help="Iterations between two shrinks of the box.",
    )  # fmt: skip

    def place(self, uniform: Floats, objective: Objective) -> Floats:
        """Each nest is the logistic map of the one before (Eq. 11)."""
        if not self.chaos:
            return uniform
        z = objective.shares(uniform)
        for i in range(1, len(z)):
            mapped = 4 * z[i - 1] * (1 - z[i - 1])
            z[i] = np.where(mapped % 0.25 == 0, z[i], mapped)  # the map sticks on quarters: take the uniform draw
        return objective.clip(objective.low + z * objective.width)

    def iterate(self, swarm: Swarm, state: Box) -> Iterator[Phase | None]:
        yield self.fly(swarm, state)
        if self.guided:
            yield self.guided_walk(swarm, state)
        else:
            yield self.discover(swarm, state)
        if self.shrink and swarm.iteration % self.shrink_every == 0:
            yield self.shrink_box(swarm, state)

    def guided_walk(self, swarm: Swarm, region: Box) -> GuidedWalk:
        """Walk the way from one of the worst tenth to one of the best tenth (Eq. 12)."""
        draw, moves, who = self.found(swarm, pa := self.chance(swarm))
        rank, m = swarm.f.argsort(kind="stable"), max(1, round(0.1 * swarm.size))
        early, rand, top_pick, bottom_pick = swarm.rng.random((4, swarm.size))
        top, bottom = rank[(m * top_pick).astype(int)], rank[-1 - (m * bottom_pick).astype(int)]
        factor = 0.5 * rand + 0.5 * (early < 1 - swarm.progress)  # Algorithm 2: long steps early, short ones late
        group = np.zeros(swarm.size, np.intp)
        group[rank[-m:]], group[rank[:m]] = -1, 1
        aim = swarm.x + factor[:, None] * moves * (swarm.positions(top) - swarm.positions(bottom))
        return GuidedWalk(pa, draw, moves, factor, group, top, bottom, lay(swarm, region, aim, who))

    def shrink_box(self, swarm: Swarm, region: Box) -> Shrink:
        """Redraw the box round the nests (Eqs. 13-15): to 0.9 of its width, or up to 1.1 if they fill it."""
        old_low, old_high = region.low, region.high
        a, b = swarm.x.min(axis=0), swarm.x.max(axis=0)
        margin = np.maximum(0.05 * (b - a), (0.9 * (old_high - old_low) - (b - a)) / 2)
        region.low = np.maximum(swarm.objective.low, a - margin)
        region.high = np.minimum(swarm.objective.high, b + margin)
        return Shrink(old_low, old_high, margin, region.low, region.high)


def lay(swarm: Swarm, region: Box, aim: Floats, who: Mask | None = None) -> Trial:
    """Lay an egg at the aim; it takes the nest over if it is no worse."""
    return swarm.attempt(aim, who, keep=np.less_equal, within=region)


@lru_cache(maxsize=64)
def mantegna_sigma(beta: float) -> float:
    ratio = gamma(1 + beta) * sin(pi * beta / 2) / (gamma((1 + beta) / 2) * beta * 2 ** ((beta - 1) / 2))
    return float(ratio ** (1 / beta))
