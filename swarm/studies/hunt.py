"""A hunt by hand on a hidden terrain, and the swarms that get the same chance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from swarm.core import Floats
from swarm.core.fields import Fields, read_strictly
from swarm.core.parameters import Parameter
from swarm.landscapes import CATALOGUE
from swarm.scenario.comparison import Comparison, read_comparison
from swarm.scenario.run import SEED, Place
from swarm.studies.outcomes import Outcome

SWARM_SIZE = 5  # so that 40 evaluations last for several iterations
NEARBY = 0.1  # of the box's side: a try within this of the best so far exploits it
RIVALS = {"cso": "Cockroaches", "gso": "Glowworms", "cs": "Cuckoos", "random": "Random search"}
_SEEDS = 20
_CENTRAL = 0.7  # the share of each axis in which the optimum may lie


@dataclass(frozen=True)
class Level:
    title: str
    landscape: str
    moral: str


LEVELS = {
    "bowl": Level("A bowl", "sphere", "On a bowl every step downhill leads to the optimum, so exploiting pays."),
    "hollows": Level(
        "Many hollows", "rastrigin", "Among many hollows, exploiting too soon polishes one that is not the deepest."
    ),
    "needle": Level("A needle", "easom", "On a plain the values tell you nothing, so you must explore until one dips."),
    "deceptive": Level(
        "A deceptive slope", "volcano", "Here downhill leads away from the optimum. Only exploring finds the crater."
    ),
}
LEVEL = Parameter("level", "bowl", "Level", choices=tuple(LEVELS))
TRIES = Parameter(
    "evaluations", 40, "Evaluations", help="How many points you may try.", whole=True, low=2 * SWARM_SIZE, high=200
)


@dataclass(frozen=True)
class Hunt:
    level: str
    seed: int
    budget: int

    @property
    def place(self) -> Place:
        landscape = LEVELS[self.level].landscape
        entry = CATALOGUE[landscape]
        low, high = entry.classroom_box or entry.box
        home = Place(landscape, (float(low), float(high)))
        # The level is part of the seed, or one hunt would give the others away.
        luck = np.random.default_rng([self.seed, list(LEVELS).index(self.level)])
        spot = (low + high) / 2 + _CENTRAL * (high - low) * (luck.random(2) - 0.5)
        across, up = (spot - home.build().optima[0]).round(3).tolist()
        return replace(home, shift=(across, up))

    @property
    def rivals(self) -> Comparison:
        place = self.place
        panels = {f"{letter}.method": method for letter, method in zip("abcd", RIVALS, strict=True)}
        where = {"landscape": place.landscape, "box": place.box, "shift": place.shift}
        sizes = {"panels": len(RIVALS), "population": SWARM_SIZE, "evaluations": self.budget}
        first = min(self.seed, int(SEED.high) - _SEEDS)
        return read_strictly(read_comparison, panels | where | sizes | {"seed": first, "repeats": _SEEDS})

    def points_in(self, report: object) -> Floats | None:
        """The tries that a browser reports, if they are a whole hunt of this kind."""
        if not isinstance(report, Mapping) or report.get("hunt") != self.name:
            return None
        try:
            points = np.array(report.get("points"), float)
        except (ValueError, TypeError, OverflowError):
            return None
        low, high = self.place.box
        return points if points.shape == (self.budget, 2) and ((low <= points) & (points <= high)).all() else None

    @property
    def name(self) -> str:
        return f"{self.level}-{self.seed}-{self.budget}"

    def errors_at(self, points: Floats) -> Floats:
        landscape = self.place.build()
        return landscape.error(landscape.values(points))

    def exploits(self, points: Floats) -> int:
        """How many tries lay near the best one before them."""
        errors, reach = self.errors_at(points), NEARBY * self.place.width
        bests = [points[errors[:turn].argmin()] for turn in range(1, len(points))]
        return int((np.hypot(*(points[1:] - bests).T) <= reach).sum())


def read_hunt(fields: Fields) -> Hunt:
    return Hunt(*map(fields.take_parameter, (LEVEL, SEED, TRIES)))


def runs_beaten(error: float, runs: Sequence[Outcome]) -> int:
    return sum(error < run.error for run in runs)
