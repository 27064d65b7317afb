"""The summary that a study keeps of each run, the measures over groups of runs, and estimates of running time."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from math import ceil, isclose, nan
from statistics import fmean, median_low

import numpy as np

from swarm.batches.batch import Ending
from swarm.batches.grouping import batch_capacity, endings_of, split_evenly
from swarm.core import Floats
from swarm.core.fields import as_text
from swarm.core.population import spread
from swarm.core.tables import Row
from swarm.core.version import VERSION
from swarm.scenario.run import Place, Scenario

# Results that are closer together than this differ by rounding alone.
ERROR_FLOOR = 1e-12
_PROBE_ITERATIONS = 4
_thread_time = getattr(time, "thread_time", time.perf_counter)  # a browser has no threads
_CHUNK_SECONDS = 0.08
_BATCH_SPEEDUP = 3  # a full batch is at least this much faster
# If fewer runs than this fit in a batch, the swarm is so large that arithmetic dominates, and batching saves nothing.
_MIN_RUNS_FOR_SPEEDUP = 40


@dataclass(frozen=True)
class Outcome:
    """The summary of one finished run: its final numbers, and how its best error changed."""

    seed: int
    error: float  # the minimised value itself, where no optimum is known
    evaluations: int
    spread: float
    optima_held: int
    # For each iteration that changed the best: the evaluations spent by its end, and the error at that point.
    improved_at: Floats
    improved_to: Floats
    sign: int = 1  # -1 if the landscape is maximised
    moved_at: tuple[float, ...] = ()  # for each move of the optimum that the run met, the evaluations spent before it
    iterations: int = 0  # the last of them may have been cut short by the budget
    improved_in: Floats = field(default_factory=lambda: np.zeros(0))  # the iterations that changed the best

    @property
    def result(self) -> float:
        """The number to show: the final error or, if no optimum is known, the best value with its original sign."""
        return self.sign * self.error

    def evaluations_to(self, tolerance: float) -> float:
        """Return the evaluations spent until the error was within `tolerance`, or infinity if it never was.

        Reaching an optimum that has since moved does not count.
        """
        reached = (self.improved_to <= tolerance) & (self.improved_at > max(self.moved_at, default=0))
        return float(self.improved_at[reached].min(initial=np.inf))

    def errors_at(self, times: Floats, clock: str = "evaluations") -> Floats:
        """Return the best error so far at each of these times, which count evaluations or iterations."""
        improved = self.improved_at if clock == "evaluations" else self.improved_in
        return self.improved_to[np.maximum(np.searchsorted(improved, times, side="right") - 1, 0)]

    def row(self, has_optimum: bool, tolerance: float) -> Row:
        """Return the run's CSV row. Columns on the error, the target and the optima held need a known optimum."""
        row: Row = {"seed": self.seed, "error" if has_optimum else "best_value": self.result}
        row |= {"evaluations": self.evaluations, "final_spread": self.spread}
        if has_optimum:
            needed = self.evaluations_to(tolerance)
            row |= {"success": self.error <= tolerance, "optima_held": self.optima_held}
            row["evaluations_to_target"] = int(needed) if np.isfinite(needed) else None
        return row


def with_settings(row: Row, scenario: Scenario, tolerance: float | None = None) -> Row:
    """Add to a run's CSV row all the settings needed to repeat it, so that the table can be read on its own."""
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
    """Run the scenarios, in batches where possible, and return their outcomes in the same order."""
    by_index = {index: outcome_from(scenarios[index], ending) for index, ending in endings_of(scenarios)}
    return [by_index[index] for index in range(len(scenarios))]


def outcome_of(scenario: Scenario) -> Outcome:
    """Run one scenario and return its outcome."""
    return outcomes_of([scenario])[0]


def outcome_from(scenario: Scenario, ending: Ending) -> Outcome:
    """Summarise a run that has already finished."""
    iterations = len(ending.history) - 1
    moved, landscape = scenario.last_shift(by=iterations)
    errors = landscape.error(ending.history)
    improved = np.concatenate([[True], errors[1:] != errors[:-1]])
    improved[moved] = True
    return Outcome(
        seed=scenario.seed,
        error=float(errors[-1]),
        evaluations=int(ending.nfev_history[-1]),
        spread=float(spread(ending.population)),
        optima_held=landscape.optima_held(ending.population),
        improved_at=ending.nfev_history[improved],
        improved_to=errors[improved],
        sign=landscape.sign,
        moved_at=tuple(float(ending.nfev_history[when - 1]) for when in scenario.changes.until(iterations).shifts),
        iterations=iterations,
        improved_in=np.flatnonzero(improved).astype(float),
    )


def without_rounding_noise(groups: Iterable[Iterable[float]]) -> list[list[float]]:
    """Return the groups with results that differ by rounding alone made equal, so that a rank test sees them as ties.

    Such results are within `ERROR_FLOOR` of each other or, if they are larger than 1, within that share of their size.
    """
    lists = [[float(value) for value in group] for group in groups]
    tied, lowest = {}, nan
    for value in sorted({value for group in lists for value in group}):
        if not isclose(value, lowest, rel_tol=ERROR_FLOOR, abs_tol=ERROR_FLOOR):
            lowest = value
        tied[value] = lowest
    return [[tied[value] for value in group] for group in lists]


@dataclass(frozen=True)
class Measure:
    """One way of scoring runs, such as the success rate or the median error."""

    label: str
    of_run: Callable[[Outcome, float], float]  # one run's value, given the run and the tolerance
    is_rate: bool = False
    higher_is_better: bool = False
    log: bool = False
    beats: str = "clearly beats"  # the verb in a verdict such as "A clearly beats B"

    def rises_when_better(self, place: Place) -> bool:
        """Whether larger values are better here, as they also are for the best value of a maximised landscape."""
        return self.higher_is_better or (self is MEASURES["error"] and place.build().sign < 0)

    def is_logarithmic(self, place: Place) -> bool:
        """Whether to use a log axis. With no known optimum, errors become values, which may be negative."""
        return self.log and (place.has_optimum or self is not MEASURES["error"])

    def summary(self, runs: Sequence[Outcome], tolerance: float) -> float:
        """Return the measure over all runs: the mean for a rate, else the lower median, which is a real run's value."""
        return (fmean if self.is_rate else median_low)([self.of_run(run, tolerance) for run in runs])

    def typical(self, runs: Sequence[Outcome], tolerance: float) -> Outcome:
        """Return the run with the median value of this measure or, for a rate, the run with the median error."""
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


def quartiles(values: Floats) -> Floats:
    """The lower quartile, median and upper quartile along the last axis, stacked along the first.

    Nothing is interpolated, so infinite values do no harm.
    """
    count = values.shape[-1]
    return np.moveaxis(np.sort(values)[..., [count // 4, (count - 1) // 2, count - 1 - count // 4]], -1, 0)


def repeated(scenario: Scenario, repeats: int) -> list[Scenario]:
    """Return `repeats` copies of the scenario with consecutive seeds, starting at its own."""
    return [replace(scenario, seed=scenario.seed + offset) for offset in range(repeats)]


def grouped(outcomes: Sequence[Outcome], size: int) -> list[Sequence[Outcome]]:
    """Split outcomes into consecutive groups of `size`.

    An incomplete last group is dropped, so that a study can be shown before it has finished.
    """
    return [outcomes[start : start + size] for start in range(0, len(outcomes) - size + 1, size)]


def estimate_seconds_per_run(scenarios: Sequence[Scenario]) -> float:
    """Estimate the mean processor time of one run, by timing the first iterations of up to five scenarios."""
    sample = scenarios[:: max(1, len(scenarios) // 4)][:5]
    return fmean(_estimate_seconds(scenario) for scenario in sample) if sample else 0


def _estimate_seconds(scenario: Scenario) -> float:
    """Estimate one run's processor time from a few timed iterations, allowing for the speed-up of batching."""

    def timed(iterations: int) -> tuple[float, int]:
        began = _thread_time()
        evaluations = replace(scenario, iterations=iterations).run().nfev
        return _thread_time() - began, evaluations

    setup_seconds, setup_evaluations = timed(0)
    probe_seconds, probe_evaluations = timed(_PROBE_ITERATIONS)
    iterations: float = scenario.iterations
    if scenario.budget and probe_evaluations > setup_evaluations:
        iterations = min(iterations, _PROBE_ITERATIONS * scenario.budget / (probe_evaluations - setup_evaluations))
    unbatched_seconds = (
        setup_seconds + max(probe_seconds - setup_seconds, probe_seconds / 2) * iterations / _PROBE_ITERATIONS
    )
    return unbatched_seconds / min(max(1, batch_capacity(scenario) / _MIN_RUNS_FOR_SPEEDUP), _BATCH_SPEEDUP)


def split_into_chunks(scenarios: Sequence[Scenario], workers: int) -> list[list[Scenario]]:
    """Split the scenarios, in order, into chunks that are each one job for a worker.

    A chunk is large enough to be worth sending, and small enough to stop soon and to keep all workers busy. One
    setting's seeds stay together if they fit, since a batch is a table of settings and seeds.
    """
    if not scenarios:
        return []
    worthwhile_size = int(_CHUNK_SECONDS / max(estimate_seconds_per_run(scenarios), 1e-3))
    chunks: list[list[Scenario]] = []
    for _, group in groupby(scenarios, lambda run: (run.method, run.place, run.population)):
        seeds = list(group)
        max_size = min(max(batch_capacity(seeds[0]), worthwhile_size), ceil(len(scenarios) / workers))
        for runs in split_evenly(seeds, max_size):
            if not chunks or len(chunks[-1]) + len(runs) > max_size:
                chunks.append([])
            chunks[-1] += runs
    return chunks
