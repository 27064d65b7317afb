"""Groups similar runs into batches. The caller gets the same numbers as from single runs."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from math import ceil
from typing import TypeVar

from swarm.batches.batch import Batch, Ending, batch_varying_options
from swarm.scenario.run import Scenario

T = TypeVar("T")

# These bound a batch's memory, and larger ones are no faster.
_MAX_RUNS = 200
_MAX_AGENT_PAIRS = 330_000  # summed over a batch's runs
_MAX_ITERATIONS = 200_000  # summed over a batch's runs
_MIN_RUNS = 3  # fewer runs are quicker one by one


def endings_of(scenarios: Sequence[Scenario]) -> Iterator[tuple[int, Ending]]:
    """Run the scenarios, in batches where possible, and yield (scenario's index, ending) in no particular order."""
    for rows in _batches(scenarios):
        first = scenarios[rows[0][0]]
        if len(rows) * len(rows[0]) < _MIN_RUNS:
            yield from ((index, _run_alone(scenarios[index])) for row in rows for index in row)
            continue
        methods, seeds = [scenarios[row[0]].method for row in rows], [scenarios[index].seed for index in rows[0]]
        landscape = first.place.build()
        limits = first.population, first.iterations, first.budget
        batch = Batch(methods, seeds, landscape.values, landscape.bounds, *limits, first.changes, first.search().moves)
        for row, endings in zip(rows, batch.endings(), strict=True):
            yield from zip(row, endings, strict=True)


def batch_capacity(scenario: Scenario) -> int:
    """How many runs like this one fit in a batch, or 1 if it must run alone.

    Only noiseless 2-D runs are batched, because noise, and sums over many axes, depend on the order of the work.
    """
    if batch_varying_options(scenario.method) is None or scenario.place.dim != 2 or scenario.place.build().noisy:
        return 1
    return max(
        1, min(_MAX_RUNS, _MAX_AGENT_PAIRS // scenario.population**2, _MAX_ITERATIONS // max(1, scenario.iterations))
    )


def _run_alone(scenario: Scenario) -> Ending:
    result = scenario.run()
    return Ending(result.x, result.population, result.history, result.nfev_history)


def _batches(scenarios: Sequence[Scenario]) -> Iterator[list[list[int]]]:
    """Split the scenarios into batches: tables of their indices, with a row per option set and a column per seed."""
    rows: dict[Hashable, list[int]] = defaultdict(list)
    for index, run in enumerate(scenarios):
        rows[run.method, run.place, run.population, run.iterations, run.budget, run.changes].append(index)
    tables: dict[Hashable, list[list[int]]] = defaultdict(list)
    for row in rows.values():
        tables[_batch_key(scenarios[row[0]]), tuple(scenarios[index].seed for index in row)].append(row)
    for table in tables.values():
        max_size = batch_capacity(scenarios[table[0][0]])
        for settings in split_evenly(table, max_size):
            for columns in split_evenly(range(len(table[0])), max_size // len(settings)):
                yield [[row[column] for column in columns] for row in settings]


def _batch_key(run: Scenario) -> Hashable:
    """A key made of everything that the runs of one batch must have in common, apart from their seeds."""
    free = batch_varying_options(run.method) or ()
    options = tuple(item for item in run.method.options.items() if item[0] not in free or item[1] is None)
    return type(run.method), options, run.place, run.population, run.iterations, run.budget, run.changes


def split_evenly(items: Sequence[T], max_size: int) -> list[Sequence[T]]:
    """Split the items, in order, into as few nearly equal parts as possible, each with at most `max_size` items."""
    count = ceil(len(items) / max_size)
    return [items[part * len(items) // count : (part + 1) * len(items) // count] for part in range(count)]
