"""Tell apart the sweeps in one table: there and back, or one after another."""

from itertools import pairwise

import numpy as np

from swarm.core import Floats

FEWEST_POINTS = 8
_TURN = 0.1  # of the voltage's range; a smaller step back is a meter's noise
_WIDE = 0.4  # of that range, for a stretch to be a sweep
_MOST_POINTS = 0.6  # the share that must lie in sweeps, or the rows are merely out of order


def stretches_in(voltage: Floats) -> list[slice]:
    """The runs of rows in which the voltage goes one way."""
    noise = _TURN * np.ptp(voltage)
    starts, furthest, way = [0], 0, 0.0
    for index, value in enumerate(voltage):
        moved = value - voltage[furthest]
        if moved * way > 0:
            furthest = index
        elif abs(moved) > noise:
            # A jump back to the start is no stretch: its one point begins the next.
            if way and furthest > starts[-1]:
                starts.append(furthest + 1)
            furthest, way = index, np.sign(moved)
    return [slice(start, stop) for start, stop in pairwise([*starts, len(voltage)])]


def sweeps_in(voltage: Floats) -> list[slice]:
    """All the rows as one, unless at least two stretches are curves in their own right."""
    sweeps = [
        rows
        for rows in stretches_in(voltage)
        if len(voltage[rows]) >= FEWEST_POINTS and np.ptp(voltage[rows]) >= _WIDE * np.ptp(voltage)
    ]
    several = len(sweeps) > 1 and sum(len(voltage[rows]) for rows in sweeps) >= _MOST_POINTS * len(voltage)
    return sweeps if several else [slice(0, len(voltage))]
