"""Cockroach swarm optimisation (Chen and Tang 2010) and its three descendants.

A phase draws its random numbers even when it is switched off, so that the other phases keep their luck.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm, Trial
from swarm.core.trace import Phase


@dataclass
class Chase(Phase):
    name = "Chase"
    leader: Indices  # -1: nobody better in sight, so the best point so far leads
    p: Floats
    rand: Floats
    factor: float  # w, ξ or 1
    aim: Floats


@dataclass
class Hunger(Phase):
    name = "Hunger"
    hunger: Floats
    hungry: Mask
    food: Floats
    aim: Floats


@dataclass
class Disperse(Phase):
    name = "Disperse"
    rand: Floats
    trial: Trial


@dataclass
class Ruthless(Phase):
    name = "Ruthless"
    replaced: Mask
    best: Floats


def _dispersal_rule(default: str) -> Any:
    return parameter(
        default,
        "Keep a dispersal step",
        choices=("better", "always"),
        help="Keep a random step only when it leads somewhere better, or always.",
    )


@dataclass(frozen=True)
class Cso(Method[None]):
    id = "cso"
    name = "Cockroach swarm"
    family = "cockroach"
    source = "Chen and Tang 2010"
    phases: ClassVar[tuple[type[Phase], ...]] = (Chase, Disperse, Ruthless)
    batch_options: ClassVar[tuple[str, ...]] = ("step", "visual", "dispersal")

    step: float = parameter(
        2.0, "Stride", "step", slider=(0, 6), prominent=True, curve="spread",
        help="How far a cockroach may run: 1 is just as far as its leader, and 2 is twice as far.",
    )  # fmt: skip
    visual: float = parameter(
        5.0, "Sight", "visual", scale="length", slider=(0, 1), classroom=0.1, prominent=True, curve="visual",
        help="How far a cockroach can see. It follows the best one in sight.",
    )  # fmt: skip
    dispersal: float = parameter(
        1.0, "Dispersal range", "rand", scale="length", slider=(0, 0.2), classroom=0.02,
        help="The longest random step that a cockroach takes along each axis.",
    )  # fmt: skip
    dispersal_rule: str = _dispersal_rule("better")
    chase: bool = parameter(True, "Chase", help="Run towards the best cockroach in sight.")
    disperse: bool = parameter(True, "Disperse", help="Take a small random step.")
    ruthless: bool = parameter(True, "Ruthless", help="Replace one cockroach by the best point so far.")

    @classmethod
    def paper_options(cls, landscape: str, widths: Floats, population: int) -> dict[str, Any]:
        options = super().paper_options(landscape, widths, population)
        return options | {"step": 1.5, "visual": 2.0} if cls is Cso and landscape == "rastrigin" else options

    def begin(self, swarm: Swarm) -> None:
        return None

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase | None]:
        yield self.chase_leaders(swarm)
        yield self.scatter(swarm)
        yield self.replace_one(swarm)

    def chase_leaders(self, swarm: Swarm) -> Chase | None:
        """Run towards the best cockroach in sight, or else the best point so far (Eqs. 1-3)."""
        leader = swarm.best_within(self.visual)  # Eq. 2
        p = np.where(leader[:, None] < 0, swarm.best_x, swarm.positions(leader))
        rand = swarm.rng.random(swarm.size)
        factor, aim = self.chase_aim(swarm, self.step * rand[:, None] * (p - swarm.x))
        if not self.chase:
            return None
        swarm.move(aim)
        return Chase(leader, p, rand, factor, aim)

    def chase_aim(self, swarm: Swarm, stride: Floats) -> tuple[float, Floats]:
        """The variant's factor, and where its equation leads."""
        return 1, swarm.x + stride  # Eq. 1

    def scatter(self, swarm: Swarm) -> Disperse | None:
        """Try a small random step (Eq. 4)."""
        rand = self.dispersal * (2 * swarm.rng.random(swarm.shape) - 1)
        if not self.disperse:
            return None
        return Disperse(rand, swarm.attempt(swarm.x + rand, keep=np.less if self.dispersal_rule == "better" else None))

    def replace_one(self, swarm: Swarm) -> Ruthless | None:
        """The best point so far takes a random cockroach's place (Eq. 5). Its value is known, so this is free."""
        replaced = swarm.numbers == swarm.rng.integers(swarm.size)
        if not self.ruthless:
            return None
        swarm.settle(swarm.best_x, swarm.objective.best_f, replaced)
        return Ruthless(replaced, swarm.best_x)


@dataclass(frozen=True)
class Mcso(Cso):
    id = "mcso"
    name = "Modified cockroach swarm"
    source = "Chen 2011"
    batch_options = (*Cso.batch_options, "w")

    w: float = parameter(
        0.618, "Inertia weight", "w", slider=(0, 1.2), prominent=True, curve="w",
        help="Each position is multiplied by this. Below 1, that pulls everyone towards (0, 0).",
    )  # fmt: skip

    def chase_aim(self, swarm: Swarm, stride: Floats) -> tuple[float, Floats]:
        return self.w, self.w * swarm.x + stride  # Obagbuwa and Adewumi 2014, Eq. 6


@dataclass(frozen=True)
class Icso(Mcso):
    id = "icso"
    name = "Improved cockroach swarm"
    source = "Obagbuwa and Adewumi 2014"
    phases = (Chase, Hunger, Disperse, Ruthless)
    batch_options = (*Mcso.batch_options, "hunger_threshold", "migration_speed")

    dispersal_rule: str = _dispersal_rule("always")
    hunger_threshold: float = parameter(
        0.5, "Hunger threshold", "tₕ", high=1, prominent=True, curve="spread",
        help="A cockroach leaves for a random spot when its hunger reaches this. The lower it is, the more leave.",
    )  # fmt: skip
    hunger_move: str = parameter(
        "printed", "Way to the food", choices=("printed", "food"),
        help="Printed: the paper's equation, which misses the food. Food: straight to the food.",
    )  # fmt: skip
    migration_speed: float = parameter(
        0.01, "Migration speed", "c", slider=(0, 0.5),
        help="How fast the hungry drift down and to the left. It acts only if the way to the food is printed.",
    )  # fmt: skip

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase | None]:
        yield self.chase_leaders(swarm)
        yield self.feed(swarm)
        yield self.scatter(swarm)
        yield self.replace_one(swarm)

    def feed(self, swarm: Swarm) -> Hunger:
        """The hungry leave for food somewhere in the box (Eq. 11)."""
        hunger = swarm.rng.random(swarm.size)
        hungry = hunger >= self.hunger_threshold
        food = swarm.random_points()
        x, c, t = swarm.x, self.migration_speed, swarm.iteration
        aim = x + (x - c * t) + food if self.hunger_move == "printed" else food
        swarm.move(aim, hungry)
        return Hunger(hunger, hungry, food, aim)


@dataclass(frozen=True)
class Sccso(Cso):
    id = "sccso"
    name = "Stochastic constriction cockroach swarm"
    source = "Obagbuwa, Adewumi and Adebiyi 2014"
    batch_options = Cso.batch_options

    dispersal_rule: str = _dispersal_rule("always")

    def chase_aim(self, swarm: Swarm, stride: Floats) -> tuple[float, Floats]:
        xi = swarm.rng.random()  # one for the whole swarm
        return xi, xi * (swarm.x + stride)
