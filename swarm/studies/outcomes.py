"""What is kept of one run among many, and how a group of them is summed up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from math import ceil
from statistics import fmean, median_low
from time import thread_time

import numpy as np

from swarm.batches.batch import Ending
from swarm.batches.grouping import endings_of, evenly, runs_at_once
from swarm.core import Floats
from swarm.core.fields import as_text
from swarm.core.population import spread
from swarm.core.tables import Row
from swarm.core.version import VERSION
from swarm.scenario.run import Place, Scenario

# Below this, errors differ by rounding alone.
ERROR_FLOOR = 1e-12
_PROBE_ITERATIONS = 4
_PORTION_SECONDS = 0.08
_BATCH_GAIN = 3  # a full batch is at least this much faster
_RUNS_FOR_A_GAIN = 40  # a swarm so large that fewer fit in a batch spends its time on arithmetic, which none saves


@dataclass(frozen=True)
class Outcome:
    seed: int
    error: float  # the minimised value itself, where no optimum is known
    evaluations: int
    spread: float
    optima_held: int
    # The iterations that changed the best: the evaluations spent by their end, and the error then.
    improved_at: Floats
    improved_to: Floats
    sign: int = 1  # the landscape's
    moved_at: float = 0  # the evaluations spent when the optimum last moved

    @property
    def result(self) -> float:
        """The error, or the best value as the user knows it."""
        return self.sign * self.error

    def evaluations_to(self, tolerance: float) -> float:
        """Infinity if the run never got there. An optimum that has since moved does not count."""
        reached = (self.improved_to <= tolerance) & (self.improved_at > self.moved_at)
        return float(self.improved_at[reached].min(initial=np.inf))

    def errors_at(self, evaluations: Floats) -> Floats:
        return self.improved_to[np.maximum(np.searchsorted(self.improved_at, evaluations, side="right") - 1, 0)]

    def row(self, known: bool, tolerance: float) -> Row:
        """Without a known optimum there is no error, target or optimum to hold."""
        row: Row = {"seed": self.seed, "error" if known else "best_value": self.result}
        row |= {"evaluations": self.evaluations, "final_spread": self.spread}
        if known:
            needed = self.evaluations_to(tolerance)
            row |= {"success": self.error <= tolerance, "optima_held": self.optima_held}
            row["evaluations_to_target"] = int(needed) if np.isfinite(needed) else None
        return row


def with_settings(row: Row, scenario: Scenario, tolerance: float | None = None) -> Row:
    """A run's row with all that is needed to repeat it, so that a table can be read on its own."""
    place = scenario.place
    return row | {
        "landscape": place.formula or place.landscape,
        **({"goal": place.goal} if place.formula else {}),
        **dict(zip(("box_low", "box_high", "shift_x", "shift_y"), (*place.box[:2], *place.shift), strict=True)),
        "population": scenario.population,
        "iteration_limit": scenario.iterations,
        "evaluation_limit": scenario.budget,
        **({} if tolerance is None else {"tolerance": tolerance}),
        "options": " ".join(f"{name}={as_text(value)}" for name, value in scenario.method.options.items()),
        "version": VERSION,
        "changes": str(scenario.changes),
        **dict(zip(("box_y_low", "box_y_high"), place.box[2:], strict=False)),
    }


def outcomes_of(scenarios: Sequence[Scenario]) -> list[Outcome]:
    made = {index: outcome_from(scenarios[index], ending) for index, ending in endings_of(scenarios)}
    return [made[index] for index in range(len(scenarios))]


def outcome_of(scenario: Scenario) -> Outcome:
    return outcomes_of([scenario])[0]


def outcome_from(scenario: Scenario, result: Ending) -> Outcome:
    moved, landscape = scenario.last_move(by=len(result.history) - 1)
    errors = landscape.error(result.history)
    improved = np.concatenate([[True], errors[1:] != errors[:-1]])
    improved[moved] = True
    return Outcome(
        seed=scenario.seed,
        error=float(errors[-1]),
        evaluations=int(result.nfev_history[-1]),
        spread=float(spread(result.population)),
        optima_held=landscape.optima_held(result.population),
        improved_at=result.nfev_history[improved],
        improved_to=errors[improved],
        sign=landscape.sign,
        moved_at=float(result.nfev_history[moved - 1]) if moved else 0,
    )


@dataclass(frozen=True)
class Measure:
    label: str
    of_run: Callable[[Outcome, float], float]  # given the tolerance
    is_rate: bool = False
    higher_is_better: bool = False
    log: bool = False
    beats: str = "clearly beats"  # what the better of two methods does

    def rises_when_better(self, place: Place) -> bool:
        return self.higher_is_better or (self is MEASURES["error"] and place.build().sign < 0)

    def is_logarithmic(self, place: Place) -> bool:
        """With no known optimum there are values rather than errors, and they may be negative."""
        return self.log and (place.has_optimum or self is not MEASURES["error"])

    def summary(self, runs: Sequence[Outcome], tolerance: float) -> float:
        """The mean for a rate; otherwise the lower median, which is always some run's own value."""
        return (fmean if self.is_rate else median_low)([self.of_run(run, tolerance) for run in runs])

    def typical(self, runs: Sequence[Outcome], tolerance: float) -> Outcome:
        """The run that has the median value, or for a rate the median error."""
        ranked = sorted(runs, key=lambda run: (0 if self.is_rate else self.of_run(run, tolerance), run.error))
        return ranked[(len(ranked) - 1) // 2]


MEASURES = {
    "success": Measure(
        "Success rate",
        lambda run, tolerance: run.error <= tolerance,
        is_rate=True,
        higher_is_better=True,
        beats="succeeds clearly more often than",
    ),
    "error": Measure("Median error", lambda run, _: run.result, log=True),
    "evaluations": Measure("Evaluations to target", Outcome.evaluations_to, beats="gets there clearly sooner than"),
    "spread": Measure("Final spread", lambda run, _: run.spread, log=True, beats="ends clearly tighter than"),
    "optima": Measure(
        "Optima held", lambda run, _: run.optima_held, higher_is_better=True, beats="clearly holds more optima than"
    ),
}


def repeated(scenario: Scenario, repeats: int) -> list[Scenario]:
    """The same run with this seed and the next ones."""
    return [replace(scenario, seed=scenario.seed + offset) for offset in range(repeats)]


def grouped(outcomes: Sequence[Outcome], size: int) -> list[Sequence[Outcome]]:
    """Whole groups only, so that a study can be shown before it has finished."""
    return [outcomes[start : start + size] for start in range(0, len(outcomes) - size + 1, size)]


def seconds_a_run(scenarios: Sequence[Scenario]) -> float:
    """An estimate, from the first iterations of a few of them."""
    sample = scenarios[:: max(1, len(scenarios) // 4)][:5]
    return fmean(_seconds(scenario) for scenario in sample) if sample else 0


def _seconds(scenario: Scenario) -> float:
    def timed(iterations: int) -> tuple[float, int]:
        began = thread_time()
        evaluations = replace(scenario, iterations=iterations).run().nfev
        return thread_time() - began, evaluations

    set_up, at_start = timed(0)
    whole, spent = timed(_PROBE_ITERATIONS)
    iterations: float = scenario.iterations
    if scenario.budget and spent > at_start:
        iterations = min(iterations, _PROBE_ITERATIONS * scenario.budget / (spent - at_start))
    alone = set_up + max(whole - set_up, whole / 2) * iterations / _PROBE_ITERATIONS
    return alone / min(max(1, runs_at_once(scenario) / _RUNS_FOR_A_GAIN), _BATCH_GAIN)


def portions(scenarios: Sequence[Scenario], workers: int) -> list[list[Scenario]]:
    """Large enough to be worth sending to a worker, small enough to stop soon and to keep all workers busy.

    One setting's seeds stay together if they fit, since a batch is a table of settings and seeds.
    """
    if not scenarios:
        return []
    worthwhile = max(runs_at_once(scenarios[0]), int(_PORTION_SECONDS / max(seconds_a_run(scenarios), 1e-3)))
    most = min(worthwhile, ceil(len(scenarios) / workers))
    made: list[list[Scenario]] = []
    for _, seeds in groupby(scenarios, lambda run: (run.method, run.place, run.population)):
        for runs in evenly(list(seeds), most):
            if not made or len(made[-1]) + len(runs) > most:
                made.append([])
            made[-1] += runs
    return made
