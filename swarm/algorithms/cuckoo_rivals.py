"""The four cuckoo searches that Xu and Yu 2022 compare with.

Only the idea of each was available. Every formula here is a reconstruction that illustrates that idea.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from swarm.algorithms.cuckoo import Cs, Discovery, LevyNests, Nests, lay
from swarm.core import Floats, Indices, Mask
from swarm.core.objective import Box
from swarm.core.population import Swarm, Trial
from swarm.core.trace import Phase

_LAST_PA = 0.2  # ImCS ends with this share of its first pa: 0.25 falls to 0.05


@dataclass
class ScaledFlight(Phase):
    name = "Flight"
    best: Floats
    scale: Floats  # each nest's own α
    length: Floats  # L; 1 where there is no Lévy draw
    normal: Floats
    trial: Trial


@dataclass
class MixedFlight(Phase):
    name = "Flight"
    best: Floats
    gaussian: Mask
    length: Floats
    normal: Floats
    trial: Trial


@dataclass
class Opposition(Phase):
    name = "Opposite start"
    centre: Floats
    rand: Floats
    taken: Mask  # the nests whose place goes to an opposite
    source: Indices  # whose opposite that is
    aim: Floats


def scaled_flight(swarm: Swarm, region: Box, scale: Floats, length: Floats, normal: Floats) -> ScaledFlight:
    best = swarm.x[swarm.f.argmin()]
    aim = swarm.x + scale[:, None] * length * normal * (swarm.x - best)
    return ScaledFlight(best, scale, length, normal, lay(swarm, region, aim))


def standing(f: Floats) -> Floats:
    """0 for the best nest and 1 for the worst, or for one with no value."""
    finite = f[np.isfinite(f)] / 2  # halved, so that a difference cannot overflow
    if not finite.size or finite.min() == finite.max():
        return np.isinf(f).astype(float)
    share: Floats = np.minimum(f / 2 - finite.min(), np.ptp(finite)) / np.ptp(finite)
    return share


@dataclass(frozen=True)
class Acs(Nests):
    id = "acs"
    name = "Adaptive cuckoo search"
    source = "Naik and Panda 2016"
    phases = (ScaledFlight, Discovery)
    reconstruction = True

    def fly(self, swarm: Swarm, region: Box) -> Phase:
        """No Lévy draw: a normal step, scaled by g^-e."""
        normal = swarm.rng.standard_normal(swarm.x.shape)
        return scaled_flight(swarm, region, swarm.iteration ** -standing(swarm.f), np.ones(swarm.x.shape), normal)


@dataclass(frozen=True)
class Imcs(LevyNests):
    id = "imcs"
    name = "Improved cuckoo search"
    source = "Kang et al. 2018"
    phases = (Opposition, ScaledFlight, Discovery)
    reconstruction = True

    def iterate(self, swarm: Swarm, state: Box) -> Iterator[Phase | None]:
        if swarm.iteration == 1:
            yield self.oppose(swarm)
        yield from super().iterate(swarm, state)

    def oppose(self, swarm: Swarm) -> Opposition:
        """Each nest gets a quasi-opposite point, and the best half of all are kept."""
        centre, rand = (swarm.objective.low + swarm.objective.high) / 2, swarm.rng.random(swarm.x.shape)
        opposite = swarm.objective.clip(centre + rand * (centre - swarm.x))
        values = swarm.evaluate(opposite)
        kept = np.zeros(2 * swarm.size, bool)
        kept[np.concatenate([swarm.f, values]).argsort(kind="stable")[: swarm.size]] = True
        taken, source = ~kept[: swarm.size], np.arange(swarm.size)
        source[taken] = np.flatnonzero(kept[swarm.size :])
        swarm.settle(opposite[source], values[source], taken)
        return Opposition(centre, rand[source], taken, source, opposite[source])

    def fly(self, swarm: Swarm, region: Box) -> Phase:
        return scaled_flight(swarm, region, swarm.iteration ** -standing(swarm.f), *self.flight_draws(swarm))

    def chance(self, swarm: Swarm) -> float:
        return self.pa * (1 - (1 - _LAST_PA) * swarm.progress)


@dataclass(frozen=True)
class Gbcs(Cs):
    id = "gbcs"
    name = "Gaussian bare-bones cuckoo search"
    source = "Peng et al. 2018"
    phases: ClassVar[tuple[type[Phase], ...]] = (MixedFlight, Discovery)
    reconstruction = True

    def fly(self, swarm: Swarm, region: Box) -> Phase:
        """Half the nests fly as usual; the others draw round the midpoint between themselves and the best."""
        length, normal = self.flight_draws(swarm)
        gaussian, x, best = swarm.rng.random(swarm.size) < 0.5, swarm.x, swarm.x[swarm.f.argmin()]
        bare_bones = (x + best) / 2 + np.abs(x - best) * normal
        aim = np.where(gaussian[:, None], bare_bones, x + self.alpha * length * normal * (x - best))
        return MixedFlight(best, gaussian, length, normal, lay(swarm, region, aim))


@dataclass(frozen=True)
class Acsa(LevyNests):
    id = "acsa"
    name = "Adaptive-weight cuckoo search"
    source = "Ong 2014"
    phases = (ScaledFlight, Discovery)
    reconstruction = True

    def fly(self, swarm: Swarm, region: Box) -> Phase:
        """A better than average nest flies less far the better it is; the others by 1/√g."""
        e = standing(swarm.f)
        scale = np.where(e < e.mean(), 0.01 + 0.99 * e / (e.mean() or 1), swarm.iteration**-0.5)
        return scaled_flight(swarm, region, scale, *self.flight_draws(swarm))
