"""A comparison's panels, raced over many seeds."""

from collections.abc import Sequence
from dataclasses import dataclass

from swarm.core.tables import Row
from swarm.scenario.comparison import LETTERS, Comparison
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import ERROR_FLOOR, MEASURES, Outcome, grouped, repeated, with_settings
from swarm.studies.ranking import verdict


@dataclass(frozen=True)
class Race:
    """The study that runs every panel of a comparison with the same seeds and the same budget of evaluations."""

    comparison: Comparison

    def scenarios(self) -> list[Scenario]:
        return [run for panel in self.comparison.at_equal_budget() for run in repeated(panel, self.comparison.repeats)]

    def by_panel(self, outcomes: Sequence[Outcome]) -> dict[str, Sequence[Outcome]]:
        """Group the outcomes of `scenarios()` under the names of their panels."""
        return dict(zip(self.comparison.names, grouped(outcomes, self.comparison.repeats), strict=True))

    def verdict(self, outcomes: Sequence[Outcome]) -> str:
        """Return a sentence that says which panels clearly beat which, on the comparison's measure."""
        comparison, measure = self.comparison, MEASURES[self.comparison.measure]
        floor = ERROR_FLOOR if comparison.place.has_optimum else -float("inf")

        def badness(run: Outcome) -> float:
            """Score a run so that lower is always better."""
            if comparison.measure == "error":
                return max(run.error, floor)
            return measure.of_run(run, comparison.tolerance) * (-1 if measure.higher_is_better else 1)

        runs = self.by_panel(outcomes)
        return verdict({name: list(map(badness, group)) for name, group in runs.items()}, measure.beats)

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        has_optimum, tolerance = self.comparison.place.has_optimum, self.comparison.tolerance
        return [
            with_settings(
                {"panel": letter.upper(), "method": panel.method.id} | run.row(has_optimum, tolerance), panel, tolerance
            )
            for letter, panel, runs in zip(
                LETTERS, self.comparison.at_equal_budget(), self.by_panel(outcomes).values(), strict=False
            )
            for run in runs
        ]
