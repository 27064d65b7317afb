"""A comparison's panels, raced over many seeds."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite
from statistics import median_low

from swarm.core.tables import Row
from swarm.scenario.comparison import Comparison
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import MEASURES, Outcome, grouped, repeated, with_settings, without_rounding_noise
from swarm.studies.ranking import verdict

# By the evaluation clock, a move comes between two iterations, so the panels cannot meet it at exactly the same time.
# They may be apart by the cost of one expensive iteration, or by a small share of the budget.
_EVALUATIONS_APART_PER_AGENT = 3
_BUDGET_SHARE_APART = 0.05


@dataclass(frozen=True)
class Race:
    """The study that runs every panel of a comparison with the same seeds, for equally long."""

    comparison: Comparison

    @property
    def clock(self) -> str:
        """What the runs get equally many of: "evaluations", unless the optimum moves in a comparison on iterations."""
        return self.comparison.clock if any(changes.shifts for changes in self.comparison.changes) else "evaluations"

    @property
    def length(self) -> int:
        """How many evaluations or iterations each run gets, by the race's clock."""
        return self.comparison.budget if self.clock == "evaluations" else self.comparison.iterations

    @property
    def terms(self) -> str:
        """A sentence that names the seeds, and what each run gets."""
        first, last = self.comparison.seed, self.comparison.seed + self.comparison.repeats - 1
        reason = ", because the optimum is set to move" if self.clock == "iterations" else ""
        return f"Seeds {first} to {last}, with {self.length:,} {self.clock} for every run{reason}."

    def panels(self) -> list[Scenario]:
        """Return each panel's scenario with the first seed, limited by the race's clock."""
        return self.comparison.at_equal_budget() if self.clock == "evaluations" else self.comparison.panels()

    def scenarios(self) -> list[Scenario]:
        return [run for panel in self.panels() for run in repeated(panel, self.comparison.repeats)]

    def by_panel(self, outcomes: Sequence[Outcome]) -> dict[str, Sequence[Outcome]]:
        """Group the outcomes of `scenarios()` under the names of their panels."""
        return dict(zip(self.comparison.names, grouped(outcomes, self.comparison.repeats), strict=True))

    def refusal(self, outcomes: Sequence[Outcome] = ()) -> str:
        """Return why the race can have no verdict, or "" if all its runs face the same problem.

        Without `outcomes`, it finds only the reasons that the settings show.
        """
        reason = self._unlike_moves() or self._move_after_the_end()
        if not reason and outcomes:
            reason = self._move_after_the_budget(outcomes) or self._move_at_unlike_times(outcomes)
        return reason and f"No verdict: {reason}"

    def _unlike_moves(self) -> str:
        """Name a panel whose optimum does not move as the first panel's does, if there is one."""
        # By the evaluation clock, one moment is another iteration in each panel, so only the places must agree here.
        moves = [run.shifts if self.clock == "iterations" else [*run.shifts.values()] for run in self.panels()]
        names = self.comparison.names
        for name, own in zip(names, moves, strict=True):
            if own != moves[0]:
                return (
                    f"the optimum does not move in the same way for {names[0]} and {name}, so they face different "
                    "problems. Give all panels the same moves, or remove them."
                )
        return ""

    def _move_after_the_end(self) -> str:
        """Name a move that comes after the last iteration, in a race on iterations."""
        last_move = max(self.comparison.changes[0].shifts, default=0)
        if self.clock == "evaluations" or last_move <= self.length:
            return ""
        return (
            f"the runs end at iteration {self.length:,}, before the optimum moves at iteration {last_move:,}. "
            "Raise Iterations, or remove the move."
        )

    def _move_after_the_budget(self, outcomes: Sequence[Outcome]) -> str:
        """Name a panel some of whose runs ended before its last move, if there is one."""
        for (name, runs), panel in zip(self.by_panel(outcomes).items(), self.panels(), strict=True):
            if early := sum(len(run.moved_at) < len(panel.shifts) for run in runs):
                return (
                    f"with {self.length:,} evaluations, {early} of the {len(runs)} runs of {name} end before the "
                    f"optimum moves at iteration {max(panel.shifts):,}. Set the Clock to Iterations, raise "
                    "Evaluations, or remove the move."
                )
        return ""

    def _move_at_unlike_times(self, outcomes: Sequence[Outcome]) -> str:
        """Name two panels that meet a move after clearly different numbers of evaluations, in a race on those."""
        if self.clock == "iterations":
            return ""
        allowed = max(_EVALUATIONS_APART_PER_AGENT * self.comparison.population, _BUDGET_SHARE_APART * self.length)
        by_panel = self.by_panel(outcomes).items()
        for move in range(len(outcomes[0].moved_at)):
            times = [(median_low(run.moved_at[move] for run in runs), name) for name, runs in by_panel]
            (soonest, first), (latest, last) = min(times), max(times)
            if latest - soonest > allowed:
                return (
                    f"the optimum moves after about {soonest:,.0f} evaluations for {first} and {latest:,.0f} for "
                    f"{last}, so they face different problems. Set the Clock to Iterations, and move it at the same "
                    "iteration for all."
                )
        return ""

    def verdict(self, outcomes: Sequence[Outcome]) -> str:
        """Return a sentence that says which panels clearly beat which on the comparison's measure, or the `refusal`."""
        if refusal := self.refusal(outcomes):
            return refusal
        comparison, measure = self.comparison, MEASURES[self.comparison.measure]
        sign = -1 if measure.rises_when_better(comparison.place) else 1
        runs = self.by_panel(outcomes)
        badness = without_rounding_noise(
            [sign * measure.of_run(run, comparison.tolerance) for run in group] for group in runs.values()
        )
        return verdict(dict(zip(runs, badness, strict=True)), measure.beats)

    def notes(self, outcomes: Sequence[Outcome]) -> list[str]:
        """Return a sentence for each panel whose runs ended before a change of an option, or found no finite value."""
        notes = []
        for (name, runs), changes in zip(self.by_panel(outcomes).items(), self.comparison.changes, strict=True):
            whose = f"of the {len(runs)} runs of {name}"
            last_change = max((when for when, _, _ in changes.of_options.entries), default=0)
            if early := sum(run.iterations < last_change for run in runs):
                notes.append(f"{early} {whose} ended before its change at iteration {last_change:,}.")
            if lost := sum(not isfinite(run.error) for run in runs):
                notes.append(f"{lost} {whose} found no point at which the formula has a value.")
        return notes

    def table(self, outcomes: Sequence[Outcome]) -> list[Row]:
        has_optimum, tolerance = self.comparison.place.has_optimum, self.comparison.tolerance
        return [
            with_settings(
                {"panel": name.partition(" (")[0], "method": panel.method.id} | run.row(has_optimum, tolerance),
                panel,
                tolerance,
            )
            for panel, (name, runs) in zip(self.panels(), self.by_panel(outcomes).items(), strict=True)
            for run in runs
        ]
