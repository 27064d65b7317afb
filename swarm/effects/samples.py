"""One setting, run with many seeds. Workers make these, and all visitors share them."""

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
from swarm.film.building import Json, backdrop_of, columns, trace_of
from swarm.scenario.run import Scenario
from swarm.studies.outcomes import MEASURES, outcome_from, repeated

SEEDS = 20
_BAND_POINTS = 41
_CACHED_BYTES = 32 * 2**20


@dataclass(frozen=True)
class Sample:
    """Gives `Results`."""

    run: Scenario  # with the first of the seeds
    seeds: int
    tolerance: float


@dataclass(frozen=True)
class Results:
    measured: dict[str, Floats]  # for each measure, a value a seed
    evaluations: float  # on average
    paths: bytes  # a digest of how the runs went and where they ended


@dataclass(frozen=True)
class Bands:
    """Gives the middle half of each of the player's curves, by its id."""

    run: Scenario
    seeds: int


Task = Sample | Bands

_made: LRUCache[Task, tuple[Any, int]] = LRUCache(_CACHED_BYTES, getsizeof=lambda entry: entry[1])
_lock = Lock()


def known(task: Task) -> Any:
    """What it gives, or None if that has yet to be made."""
    with _lock:
        return _made.get(task, (None,))[0]


def keep(tasks: Sequence[Task], made: Sequence[Any]) -> None:
    with _lock:
        for task, each in zip(tasks, made, strict=True):
            _made[task] = (
                each,
                2500 + 8 * (len(MEASURES) * task.seeds if isinstance(task, Sample) else 15 * _BAND_POINTS),
            )


def make(tasks: Sequence[Task]) -> list[Any]:
    """The samples' runs are made together, in as few batches as they fit in."""
    runs = {task: repeated(task.run, task.seeds) for task in tasks if isinstance(task, Sample)}
    endings = dict(endings_of([run for each in runs.values() for run in each]))
    in_order = (endings[index] for index in range(len(endings)))
    results = {task: _results(each, [next(in_order) for _ in each], task.tolerance) for task, each in runs.items()}
    return [results[task] if isinstance(task, Sample) else _bands(task) for task in tasks]


def quartiles(values: Floats) -> Floats:
    """Along the last axis. Each is some run's own value, so infinite ones do no harm."""
    count = values.shape[-1]
    return np.moveaxis(np.sort(values)[..., [count // 4, (count - 1) // 2, count - 1 - count // 4]], -1, 0)


def _results(runs: Sequence[Scenario], endings: Sequence[Ending], tolerance: float) -> Results:
    outcomes = list(map(outcome_from, runs, endings))
    return Results(
        {id: np.array([measure.of_run(run, tolerance) for run in outcomes], float) for id, measure in MEASURES.items()},
        sum(run.evaluations for run in outcomes) / len(outcomes),
        sha256(b"".join(each.population.tobytes() + each.history.tobytes() for each in endings)).digest(),
    )


def _bands(task: Bands) -> Json:
    """Against the run's own clock: evaluations if it has a budget, and otherwise iterations."""
    run = task.run
    times = np.unique(np.linspace(0, run.budget or run.iterations, _BAND_POINTS).round())
    curves = [_curves(each, times) for each in repeated(run, task.seeds)]
    by_id = {
        id: quartiles(np.column_stack([each[id] for each in curves]))
        for id in curves[0]
        if all(id in each for each in curves)
    }
    return {id: {"times": times, "low": low, "high": high} for id, (low, _, high) in by_id.items()}


def _curves(run: Scenario, times: Floats) -> dict[str, Floats]:
    """Their values at the end of the last iteration before each of the times."""
    trace, landscape = trace_of(run.run(record=True)), run.place.build()
    frames = columns(trace)
    ends = np.flatnonzero(np.diff(frames["iteration"], append=np.inf))
    latest = np.searchsorted(frames["evaluations" if run.budget else "iteration"][ends], times, side="right") - 1
    curves = {"error": landscape.sign * landscape.error(frames["best"]), "spread": frames["spread"]}
    behind = backdrop_of(trace, frames, landscape)
    own = {"own": behind.curve} | {option: lens.curve for option, lens in behind.lenses.items()}
    # One that has a second line is about one creature, which other seeds do not have.
    curves |= {id: curve.values for id, curve in own.items() if curve and not curve.beside}
    return {id: np.where(latest < 0, np.nan, values[ends[latest]]) for id, values in curves.items()}
