"""A challenge: bounds on what is measured in the student's own runs."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from swarm.core.tables import Row
from swarm.scenario.comparison import TOLERANCE, Comparison, Subject, runs_of
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import MEASURES, Outcome, grouped, repeated


@dataclass(frozen=True)
class Goal:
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


@dataclass(frozen=True)
class Reading:
    goal: Goal
    value: float

    @property
    def met(self) -> bool:
        return self.goal.at_least <= self.value <= self.goal.at_most


@dataclass(frozen=True)
class Attempt:
    challenge: Challenge
    setup: Subject

    def scenarios(self) -> list[Scenario]:
        runs = runs_of(self.setup)
        return [run for panel in self._panels() for run in repeated(runs[panel], self.challenge.seeds)]

    def readings(self, outcomes: Sequence[Outcome]) -> list[Reading]:
        """One for each goal, given the scenarios' outcomes in their order."""
        runs = dict(zip(self._panels(), grouped(outcomes, self.challenge.seeds), strict=True))
        return [
            Reading(goal, MEASURES[goal.measure].summary(runs[goal.panel], self._tolerance))
            for goal in self.challenge.goals
        ]

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        return [run.row(self.setup.place.has_optimum, self._tolerance) for run in outcomes]

    @property
    def _tolerance(self) -> float:
        return self.setup.tolerance if isinstance(self.setup, Comparison) else TOLERANCE.check(TOLERANCE.default)

    def _panels(self) -> list[str]:
        return sorted({goal.panel for goal in self.challenge.goals})
