"""Runs one scenario with many seeds. Workers compute the results, and all visitors share one cache of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from threading import Lock
from typing import Any

import numpy as np
from cachetools import LRUCache

from swarm.batches.batch import Ending
from swarm.batches.grouping import endings_of
from swarm.core import Floats
from swarm.core.objective import Box
from swarm.core.trace import Trace
from swarm.effects.habit import habit_in_words, habit_of
from swarm.explain.vocabulary import Curve
from swarm.film.behaviour import MOVE_LENGTHS, Stretch, move_shares, recent_new_ground, stretch_of
from swarm.film.building import Json, backdrop_of, columns, trace_of
from swarm.jobs import CACHE_MEGABYTE
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import MEASURES, outcome_from, quartiles, repeated

SEEDS = 20
_BAND_POINTS = 41
_CACHED_BYTES = 32 * CACHE_MEGABYTE


@dataclass(frozen=True)
class Sample:
    """A task: run a scenario with `seeds` seeds, and measure each run. Its result is a `Results`."""

    run: Scenario  # with the first of the seeds
    seeds: int
    tolerance: float


@dataclass(frozen=True)
class Results:
    """What was measured in the runs of one `Sample`."""

    measured: dict[str, Floats]  # for each measure, one value per seed
    evaluations: float  # on average
    paths: bytes  # a digest of how the runs went and where they ended
    moves_met: frozenset[int] = frozenset({0})  # how many moves of the optimum the runs met; a budget can make it vary


@dataclass(frozen=True)
class Bands:
    """A task: run a scenario with `seeds` seeds. Its result is an `OtherSeeds`."""

    run: Scenario
    seeds: int


@dataclass(frozen=True)
class OtherSeeds:
    """What the runs of a `Bands` have in common."""

    bands: Json  # that of each of the player's curves, by id
    habit: str


Task = Sample | Bands

_cache: LRUCache[Task, tuple[Any, int]] = LRUCache(_CACHED_BYTES, getsizeof=lambda entry: entry[1])
_lock = Lock()


def cached_result(task: Task) -> Any:
    """The task's result, or None if it is not in the cache."""
    with _lock:
        return _cache.get(task, (None,))[0]


def cache_results(tasks: Sequence[Task], results: Sequence[Any]) -> None:
    """Cache each task's result, with an estimate of its size in bytes."""
    with _lock:
        for task, each in zip(tasks, results, strict=True):
            _cache[task] = (
                each,
                2500 + 8 * (len(MEASURES) * task.seeds if isinstance(task, Sample) else 28 * _BAND_POINTS),
            )


def compute_results(tasks: Sequence[Task]) -> list[Any]:
    """Compute each task's result, in order, without the cache. The samples' runs share as few batches as possible."""
    runs = {task: repeated(task.run, task.seeds) for task in tasks if isinstance(task, Sample)}
    endings = dict(endings_of([run for each in runs.values() for run in each]))
    in_order = (endings[index] for index in range(len(endings)))
    results = {task: _summarise(each, [next(in_order) for _ in each], task.tolerance) for task, each in runs.items()}
    return [results[task] if isinstance(task, Sample) else _compute_bands(task) for task in tasks]


def met_the_same_moves(results: Sequence[Results]) -> bool:
    """Whether all these runs met equally many moves of the optimum, so that their results can be compared."""
    return len({count for each in results for count in each.moves_met}) == 1


def _summarise(runs: Sequence[Scenario], endings: Sequence[Ending], tolerance: float) -> Results:
    """Summarise finished runs: each one's measures, their mean evaluations, and a digest of their paths."""
    outcomes = list(map(outcome_from, runs, endings))
    return Results(
        {id: np.array([measure.of_run(run, tolerance) for run in outcomes], float) for id, measure in MEASURES.items()},
        sum(run.evaluations for run in outcomes) / len(outcomes),
        sha256(b"".join(each.population.tobytes() + each.history.tobytes() for each in endings)).digest(),
        frozenset(len(run.moved_at) for run in outcomes),
    )


def _compute_bands(task: Bands) -> OtherSeeds:
    """For each curve, its label, the lower and upper quartile at evenly spaced times, and each seed's average.

    Time is counted in evaluations if the run has a budget, and otherwise in iterations. The band of the moves has
    their lengths in place of times.
    """
    run = task.run
    times = np.unique(np.linspace(0, run.budget or run.iterations, _BAND_POINTS).round())
    box = Box(*run.place.build().bounds.T)
    curves, moves, habits = [], [], []
    for each in repeated(run, task.seeds):
        trace = trace_of(each.run(record=True))
        stretch = stretch_of(trace, box)
        curves.append(_curve_values_at(each, trace, stretch, times))
        moves.append(move_shares(stretch.moves))
        habits.append(habit_of(stretch, box.shares(trace[-1].x)))
    low, _, high = quartiles(np.column_stack(moves))
    bands: Json = {"moves": {"times": MOVE_LENGTHS, "low": low, "high": high}}
    for id, curve in curves[0].items():
        if all(id in each for each in curves):
            values = np.column_stack([each[id].values for each in curves])
            low, _, high = quartiles(values)
            with np.errstate(all="ignore"):
                averages = np.nansum(values, axis=0) / np.sum(~np.isnan(values), axis=0)
            bands[id] = {"label": curve.label, "times": times, "low": low, "high": high, "averages": averages}
    return OtherSeeds(bands, habit_in_words(habits, run.population))


def _curve_values_at(run: Scenario, trace: Trace, stretch: Stretch, times: Floats) -> dict[str, Curve]:
    """Return each curve of a recorded run, by id, at the last iteration finished by each of the times."""
    frames, landscape = columns(trace), run.place.build()
    ends = np.flatnonzero(np.diff(frames["iteration"], append=np.inf))
    latest = np.searchsorted(frames["evaluations" if run.budget else "iteration"][ends], times, side="right") - 1
    curves = {
        "error": Curve("The error", landscape.sign * landscape.error(frames["best"])),
        "spread": Curve("The spread", frames["spread"]),
        "new_ground": Curve("The share of exploring", recent_new_ground(stretch.is_new, frames["evaluations"])),
    }
    run_backdrop = backdrop_of(trace, frames, landscape)
    own = {"own": run_backdrop.curve} | {option: lens.curve for option, lens in run_backdrop.lenses.items()}
    # A curve that has a second line is about one agent, which other seeds do not have.
    curves |= {id: curve for id, curve in own.items() if curve and not curve.beside}
    return {
        id: Curve(each.label, np.where(latest < 0, np.nan, each.values[ends[latest]])) for id, each in curves.items()
    }
