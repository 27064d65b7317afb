"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), by walkers that know nothing of each other."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from swarm.core import Floats
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm, Trial
from swarm.core.trace import Phase


@dataclass
class Hop(Phase):
    name = "Hop"
    z: Floats
    temperature: float
    allowance: Floats  # how much worse a hop may be
    trial: Trial


@dataclass
class Furnace:
    heat: float = 1.0  # the share of the first temperature that is left


@dataclass(frozen=True)
class Anneal(Method[Furnace]):
    id = "anneal"
    name = "Simulated annealing"
    family = "classics"
    source = "Kirkpatrick, Gelatt and Vecchi 1983"
    phases = (Hop,)
    published = False

    step: float = parameter(
        1.0, "Hop size", "step", slider=(0, 0.5), scale="length", classroom=0.03,
        help="How far a typical hop goes along each axis.",
    )  # fmt: skip
    temperature: float = parameter(
        10.0, "Temperature", "T₀", slider=(0, 50), curve="own",
        help="At first, a hop that is this much worse is kept about one time in three. At 0 no worse hop is kept.",
    )  # fmt: skip
    cooling: float = parameter(
        0.9, "Cooling", "α", high=1, slider=(0.5, 1), curve="own",
        help="The share of the temperature that is left after each iteration. At 1 it never cools.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> Furnace:
        return Furnace()

    def iterate(self, swarm: Swarm, state: Furnace) -> Iterator[Phase]:
        temperature, z = self.temperature * state.heat, swarm.rng.standard_normal(swarm.shape)
        # Metropolis's rule: a rise of Δ is within this with the chance exp(−Δ/T). So nothing is divided by T = 0.
        allowance = -temperature * np.log1p(-swarm.rng.random(swarm.size))
        trial = swarm.attempt(swarm.x + self.step * z, keep=lambda new, old: new < old + allowance)
        state.heat *= self.cooling
        yield Hop(z, temperature, allowance, trial)
