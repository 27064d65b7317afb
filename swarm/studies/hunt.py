"""The hunt: a student looks for a hidden landscape's optimum by hand, against swarms with the same budget."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from swarm.core import Floats
from swarm.core.checks import refusal
from swarm.core.fields import Fields, as_text, read_strictly
from swarm.core.parameters import Parameter
from swarm.landscapes import CATALOGUE
from swarm.scenario.comparison import Comparison, read_comparison
from swarm.scenario.run import SEED, Place
from swarm.studies.outcomes import Outcome

SWARM_SIZE = 5  # so that 40 evaluations last for several iterations
NEARBY_SHARE = 0.1  # a try within this share of the box's side from the best so far counts as exploiting
RIVALS = {"cso": "Cockroaches", "gso": "Glowworms", "cs": "Cuckoos", "random": "Random search"}
TRIES_FIELD = "tries"  # the link field that holds the points of a handed-in hunt
_SEEDS = 20
_CENTRAL_SHARE = 0.7  # the share of each axis in which the optimum may lie


@dataclass(frozen=True)
class Level:
    title: str
    landscape: str
    moral: str  # what the level teaches, shown when the hunt is over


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
BUDGET = Parameter(
    "evaluations", 40, "Evaluations", help="How many points you may try.", whole=True, low=2 * SWARM_SIZE, high=200
)


@dataclass(frozen=True)
class Hunt:
    """One hunt. The level and seed fix the landscape and its optimum, and `budget` is the number of tries."""

    level: str
    seed: int
    budget: int

    @cached_property
    def place(self) -> Place:
        """The level's landscape, shifted so that its optimum lies at a random point that the seed determines."""
        landscape = LEVELS[self.level].landscape
        entry = CATALOGUE[landscape]
        low, high = entry.classroom_box or entry.box
        unshifted = Place(landscape, (float(low), float(high)))
        # The level is part of the seed, or one hunt would give the others away.
        rng = np.random.default_rng([self.seed, list(LEVELS).index(self.level)])
        optimum = (low + high) / 2 + _CENTRAL_SHARE * (high - low) * (rng.random(2) - 0.5)
        shift_x, shift_y = (optimum - unshifted.build().optima[0]).round(3).tolist()
        return replace(unshifted, shift=(shift_x, shift_y))

    @property
    def rivals(self) -> Comparison:
        """The comparison in which four methods search the same place with the same budget, over twenty seeds."""
        place = self.place
        panels = {f"{letter}.method": method for letter, method in zip("abcd", RIVALS, strict=True)}
        where = {"landscape": place.landscape, "box": place.box, "shift": place.shift}
        sizes = {"panels": len(RIVALS), "population": SWARM_SIZE, "evaluations": self.budget}
        first_seed = min(self.seed, int(SEED.high) - _SEEDS)
        return read_strictly(read_comparison, panels | where | sizes | {"seed": first_seed, "repeats": _SEEDS})

    @property
    def link(self) -> dict[str, object]:
        """The link fields that open this hunt."""
        return {LEVEL.name: self.level, SEED.name: self.seed, BUDGET.name: self.budget}

    def points_in(self, report: object) -> Floats | None:
        """Return the tries in a browser's report, or None unless it is a complete, valid record of this hunt."""
        if not isinstance(report, Mapping) or report.get("hunt") != self.name:
            return None
        try:
            points = np.array(report.get("points"), float)
        except (ValueError, TypeError, OverflowError):
            return None
        return points if points.shape == (self.budget, 2) and self._inside_box(points) else None

    def read_path(self, text: object) -> Floats:
        """Parse a link's tries, such as "1,2;-3,0.5". Too many are refused, but fewer than the budget are not."""
        try:
            points = np.array([pair.split(",") for pair in str(text).split(";")], float)
        except ValueError:
            points = np.empty((0, 0))
        if points.shape[1] != 2 or len(points) > self.budget or not self._inside_box(points):
            raise refusal(TRIES_FIELD, text, f"at most {self.budget} points of the box, such as 1,2;-3,0.5")
        return points

    def _inside_box(self, points: Floats) -> bool:
        low, high = self.place.box
        return bool(((low <= points) & (points <= high)).all())

    @property
    def name(self) -> str:
        return f"{self.level}-{self.seed}-{self.budget}"

    def errors_at(self, points: Floats) -> Floats:
        landscape = self.place.build()
        return landscape.error(landscape.values(points))

    def count_exploiting_tries(self, points: Floats) -> int:
        """Count the tries that lay near the best of the tries before them."""
        errors, radius = self.errors_at(points), NEARBY_SHARE * self.place.width
        bests = [points[errors[:turn].argmin()] for turn in range(1, len(points))]
        return int((np.hypot(*(points[1:] - bests).T) <= radius).sum())


def read_hunt(fields: Fields) -> Hunt:
    return Hunt(*map(fields.take_parameter, (LEVEL, SEED, BUDGET)))


def read_hunt_page(fields: Fields) -> tuple[Hunt, Floats | None]:
    """Read the hunt, and its tries if the link is a hand-in. A hand-in must have used the whole budget."""
    hunt = read_hunt(fields)

    def read(given: object) -> str | None:
        if given is not None and (count := len(hunt.read_path(given))) < hunt.budget:
            raise ValueError(f"{TRIES_FIELD} has only {count} of the hunt's {hunt.budget} points.")
        return None if given is None else str(given)

    path = fields.take(TRIES_FIELD, None, read)
    return hunt, hunt.read_path(path) if path else None


def path_text(points: Floats) -> str:
    """Write tries as the value of a link field, such as "1,2;-3,0.5"."""
    return ";".join(as_text((x, y)) for x, y in points.tolist())


def runs_beaten(error: float, runs: Sequence[Outcome]) -> int:
    """Count the runs that ended with a larger error than `error`."""
    return sum(error < run.error for run in runs)
