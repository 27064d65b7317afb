"""A comparison's panels, raced over many seeds."""

from collections.abc import Sequence
from dataclasses import dataclass

from swarm.core.tables import Row
from swarm.scenario.comparison import LETTERS, Comparison
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import ERROR_FLOOR, Outcome, grouped, repeated, with_settings
from swarm.studies.ranking import verdict


@dataclass(frozen=True)
class Race:
    comparison: Comparison

    def scenarios(self) -> list[Scenario]:
        return [run for panel in self.comparison.at_equal_budget() for run in repeated(panel, self.comparison.repeats)]

    def by_panel(self, outcomes: Sequence[Outcome]) -> dict[str, Sequence[Outcome]]:
        return dict(zip(self.comparison.names, grouped(outcomes, self.comparison.repeats), strict=True))

    def verdict(self, outcomes: Sequence[Outcome]) -> str:
        floor = ERROR_FLOOR if self.comparison.place.has_optimum else -float("inf")
        return verdict(
            {name: [max(run.error, floor) for run in runs] for name, runs in self.by_panel(outcomes).items()}
        )

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        known, tolerance = self.comparison.place.has_optimum, self.comparison.tolerance
        return [
            with_settings(
                {"panel": letter.upper(), "method": panel.method.id} | run.row(known, tolerance), panel, tolerance
            )
            for letter, panel, runs in zip(
                LETTERS, self.comparison.at_equal_budget(), self.by_panel(outcomes).values(), strict=False
            )
            for run in runs
        ]
