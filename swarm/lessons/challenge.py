"""A challenge: bounds on what is measured in the student's own runs."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from swarm.core.tables import Row
from swarm.scenario.comparison import TOLERANCE, Comparison, Subject, runs_of
from swarm.scenario.run import Scenario
from swarm.studies.dimensions import in_dimensions
from swarm.studies.outcomes import MEASURES, Outcome, grouped, repeated


@dataclass(frozen=True)
class Goal:
    """Bounds that one measure must lie within. In a comparison, `panel` says whose runs are measured."""

    measure: str
    at_least: float = -inf
    at_most: float = inf
    panel: str = ""


@dataclass(frozen=True)
class Challenge:
    task: str
    hint: str
    goals: tuple[Goal, ...]
    seeds: int = 1
    dim: int = 2  # of the runs that are judged; the player always shows the plane


@dataclass(frozen=True)
class GoalResult:
    """A goal, and the value that was measured for it."""

    goal: Goal
    value: float

    @property
    def met(self) -> bool:
        return self.goal.at_least <= self.value <= self.goal.at_most


@dataclass(frozen=True)
class Attempt:
    """A challenge tried with one student's values. It is a study, so it lists its runs and judges their outcomes."""

    challenge: Challenge
    setup: Subject

    def scenarios(self) -> list[Scenario]:
        """The runs needed to check the challenge: each panel that a goal names, on each of the challenge's seeds."""
        runs = {panel: in_dimensions(run, self.challenge.dim) for panel, run in runs_of(self.setup).items()}
        return [run for panel in self._goal_panels() for run in repeated(runs[panel], self.challenge.seeds)]

    def readings(self, outcomes: Sequence[Outcome]) -> list[GoalResult]:
        """Measure each goal. `outcomes` must be in the order of `scenarios()`."""
        runs = dict(zip(self._goal_panels(), grouped(outcomes, self.challenge.seeds), strict=True))
        return [
            GoalResult(goal, MEASURES[goal.measure].summary(runs[goal.panel], self._tolerance))
            for goal in self.challenge.goals
        ]

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        return [run.row(self.setup.place.has_optimum, self._tolerance) for run in outcomes]

    @property
    def _tolerance(self) -> float:
        """The error within which a run counts as a success."""
        return self.setup.tolerance if isinstance(self.setup, Comparison) else TOLERANCE.check(TOLERANCE.default)

    def _goal_panels(self) -> list[str]:
        return sorted({goal.panel for goal in self.challenge.goals})
