"""Runs that are alike are made together. The caller gets the same numbers either way."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from math import ceil
from typing import TypeVar

from swarm.batches.batch import Batch, Ending, free_options
from swarm.scenario.run import Scenario

T = TypeVar("T")

# These bound a batch's memory, and larger ones are no faster.
_MOST_RUNS = 200
_MOST_PAIRS = 330_000  # of agents, in all its runs
_MOST_STEPS = 200_000  # iterations, in all its runs
_FEWEST_RUNS = 3  # or they are quicker one by one


def endings_of(scenarios: Sequence[Scenario]) -> Iterator[tuple[int, Ending]]:
    """Each with its scenario's index, in no particular order."""
    for rows in _batches(scenarios):
        first = scenarios[rows[0][0]]
        if len(rows) * len(rows[0]) < _FEWEST_RUNS:
            yield from ((index, _alone(scenarios[index])) for row in rows for index in row)
            continue
        methods, seeds = [scenarios[row[0]].method for row in rows], [scenarios[index].seed for index in rows[0]]
        land = first.place.build()
        limits = first.population, first.iterations, first.budget
        batch = Batch(methods, seeds, land.values, land.bounds, *limits, first.changes, first.search().moves)
        for row, endings in zip(rows, batch.endings(), strict=True):
            yield from zip(row, endings, strict=True)


def runs_at_once(scenario: Scenario) -> int:
    """How many like it fit in a batch. Noise, and sums over many axes, depend on the order of the work."""
    if free_options(scenario.method) is None or scenario.place.dim != 2 or scenario.place.build().noisy:
        return 1
    return max(1, min(_MOST_RUNS, _MOST_PAIRS // scenario.population**2, _MOST_STEPS // max(1, scenario.iterations)))


def _alone(scenario: Scenario) -> Ending:
    result = scenario.run()
    return Ending(result.x, result.population, result.history, result.nfev_history)


def _batches(scenarios: Sequence[Scenario]) -> Iterator[list[list[int]]]:
    """Tables of indices, with a row for each setting and a column for each seed."""
    rows: dict[Hashable, list[int]] = defaultdict(list)
    for index, run in enumerate(scenarios):
        rows[run.method, run.place, run.population, run.iterations, run.budget, run.changes].append(index)
    tables: dict[Hashable, list[list[int]]] = defaultdict(list)
    for row in rows.values():
        tables[_fixed_in(scenarios[row[0]]), tuple(scenarios[index].seed for index in row)].append(row)
    for table in tables.values():
        most = runs_at_once(scenarios[table[0][0]])
        for settings in evenly(table, most):
            for columns in evenly(range(len(table[0])), most // len(settings)):
                yield [[row[column] for column in columns] for row in settings]


def _fixed_in(run: Scenario) -> Hashable:
    free = free_options(run.method) or ()
    options = tuple(item for item in run.method.options.items() if item[0] not in free or item[1] is None)
    return type(run.method), options, run.place, run.population, run.iterations, run.budget, run.changes


def evenly(items: Sequence[T], most: int) -> list[Sequence[T]]:
    count = ceil(len(items) / most)
    return [items[part * len(items) // count : (part + 1) * len(items) // count] for part in range(count)]
