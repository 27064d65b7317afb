"""The artificial fish swarm (Li et al. 2002). The crowding rule and the choice between plans are reconstructed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.core.method import Method
from swarm.core.parameters import parameter
from swarm.core.population import Swarm
from swarm.core.trace import Phase


@dataclass
class Plan(Phase):
    """A move that a fish considers: towards other fish, or else towards prey, or else at random."""

    seen: Indices  # how many other fish
    crowded: Mask
    joins: Mask
    preys: Mask
    target: Floats
    rand: Floats
    distance: Floats
    drift: Floats
    aim: Floats
    point: Floats  # the aim, clipped to the box
    value: Floats


@dataclass
class School(Plan):
    name = "Plan to school"


@dataclass
class Follow(Plan):
    name = "Plan to follow"


@dataclass
class Swim(Phase):
    name = "Swim"
    schools: Mask
    school_value: Floats
    follow_value: Floats


@dataclass(frozen=True)
class Afsa(Method[None]):
    id = "afsa"
    name = "Artificial fish swarm"
    family = "classics"
    source = "Li et al. 2002"
    phases = (School, Follow, Swim)
    reconstruction = True

    visual: float = parameter(
        3.5, "Sight", "visual", scale="length", classroom=0.15, prominent=True,
        help="How far a fish can see other fish, and how far along each axis it looks for prey.",
    )  # fmt: skip
    step: float = parameter(
        1.5, "Longest stroke", "step", scale="length", slider=(0, 0.2), classroom=0.04, prominent=True,
        help="The farthest a fish swims towards its target in one iteration.",
    )  # fmt: skip
    delta: float = parameter(
        0.618, "Crowding limit", "δ", high=1, prominent=True,
        help="A fish that sees this share of the swarm or more finds it crowded, and looks for prey instead.",
    )  # fmt: skip
    tries: int = parameter(
        6, "Looks for prey", whole=True, low=1, high=50, slider=(1, 20),
        help="How many random spots a fish tests before it gives up and drifts. Each costs an evaluation.",
    )  # fmt: skip

    def begin(self, swarm: Swarm) -> None:
        return None

    def iterate(self, swarm: Swarm, state: None) -> Iterator[Phase]:
        near = (swarm.distances() <= self.visual) & ~np.eye(swarm.size, dtype=bool)
        seen = near.sum(axis=1)
        # BLAS sums in an order that depends on the processor. A fixed order would change released results.
        centre = swarm.objective.clip(near @ swarm.x / np.maximum(seen, 1)[:, None])
        yield (school := self.plan(School, swarm, seen, centre, swarm.evaluate(centre, seen > 0)))
        values = np.where(near, swarm.f, np.inf)
        yield (follow := self.plan(Follow, swarm, seen, swarm.x[values.argmin(axis=1)], values.min(axis=1)))
        schools = school.value <= follow.value
        swarm.x = np.where(schools[:, None], school.point, follow.point)
        swarm.f = np.minimum(school.value, follow.value)
        yield Swim(schools, school.value, follow.value)

    def plan(self, kind: type[Plan], swarm: Swarm, seen: Indices, goal: Floats, goal_value: Floats) -> Plan:
        crowded = seen / swarm.size >= self.delta
        joins = (goal_value < swarm.f) & ~crowded
        target, preys = self.look_for_prey(swarm, goal, ~joins)
        rand, drift = swarm.rng.random(swarm.size), 2 * swarm.rng.random(swarm.x.shape) - 1
        distance = np.linalg.norm(target - swarm.x, axis=1)
        towards = rand[:, None] * (target - swarm.x) / np.where(distance > 0, distance, np.inf)[:, None]
        aim = swarm.x + self.step * np.where((joins | preys)[:, None], towards, drift)
        point = swarm.objective.clip(aim)
        return kind(seen, crowded, joins, preys, target, rand, distance, drift, aim, point, swarm.evaluate(point))

    def look_for_prey(self, swarm: Swarm, goal: Floats, hunting: Mask) -> tuple[Floats, Mask]:
        """The goals, with the first better spot in sight for each hunter that finds one; and who did."""
        rng, found = swarm.offshoot(), np.zeros(swarm.size, bool)
        for _ in range(self.tries):
            spot = swarm.objective.clip(swarm.x + self.visual * (2 * rng.random(swarm.x.shape) - 1))
            better = swarm.evaluate(spot, hunting & ~found) < swarm.f
            goal, found = np.where(better[:, None], spot, goal), found | better
        return goal, found
