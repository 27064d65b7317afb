"""Where runs tried, counted on a grid, in slices of time. Its size has a limit, however long the runs are."""

from collections.abc import Iterable

import numpy as np

from swarm.core import Indices
from swarm.film.behaviour import Stretch, squares_of, stretches_of
from swarm.scenario.run import Scenario

SIDE = 120  # squares along the box
SLICES = 30  # after the one that holds the start
_SQUARES = SIDE**2

# Two rows: keys, each of which is a slice's number times the number of squares plus a square; and their counts.
Counts = Indices


def count_footprints(scenario: Scenario) -> Counts:
    """Run the scenario and count its tries. Time is in evaluations if it has a budget, or else in iterations."""
    counts, spent = np.zeros((2, 0), np.intp), 0
    for stretch in stretches_of(scenario):
        times = spent + np.arange(1, len(stretch.tries) + 1) if scenario.budget else stretch.iterations
        slices = np.where(stretch.iterations > 0, -(-SLICES * times // duration_of(scenario)), 0)
        counts, spent = summed([counts, counts_in(stretch, slices)]), spent + len(times)
    return counts


def duration_of(scenario: Scenario) -> int:
    return scenario.budget or scenario.iterations


def counts_in(stretch: Stretch, slices: Indices | int = 0) -> Counts:
    """Count a stretch's tries, each in its slice."""
    return np.array(np.unique(slices * _SQUARES + squares_of(stretch.tries, SIDE), return_counts=True))


def summed(parts: Iterable[Counts]) -> Counts:
    keys, counts = np.concatenate(list(parts), axis=1)
    distinct, place = np.unique(keys, return_inverse=True)
    return np.array([distinct, np.bincount(place, counts)], np.int32)


def footprints_json(counts: Counts, duration: int = 1) -> dict[str, object]:
    """The counts as a `Footprints` of `assets/player/behaviour/types.js`."""
    keys, tries = counts
    return {
        "side": SIDE,
        "squares": (keys % _SQUARES).astype(np.int16),
        "counts": tries.astype(np.int16) if tries.max(initial=0) < 2**15 else tries,
        "ends": keys.searchsorted(_SQUARES * np.arange(1, SLICES + 2)),
        "duration": duration,
    }
