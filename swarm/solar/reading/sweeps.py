"""Tell apart the sweeps in one table: there and back, or one after another."""

from itertools import pairwise

import numpy as np

from swarm.core import Floats

MIN_POINTS = 8
_MIN_TURN = 0.1  # of the voltage's range; a smaller step back is a meter's noise
_MIN_SWEEP_WIDTH = 0.4  # of that range, for a stretch to be a sweep
_MIN_SHARE_IN_SWEEPS = 0.6  # the share that must lie in sweeps, or the rows are merely out of order


def stretches_in(voltage: Floats) -> list[slice]:
    """Split the rows into slices in which the voltage only rises or only falls, ignoring small steps back."""
    noise = _MIN_TURN * np.ptp(voltage)
    starts, furthest, direction = [0], 0, 0.0
    for index, value in enumerate(voltage):
        moved = value - voltage[furthest]
        if moved * direction > 0:
            furthest = index
        elif abs(moved) > noise:
            # A single jump back to the starting voltage is not a stretch of its own. Its point begins the next one.
            if direction and furthest > starts[-1]:
                starts.append(furthest + 1)
            furthest, direction = index, np.sign(moved)
    return [slice(start, stop) for start, stop in pairwise([*starts, len(voltage)])]


def sweeps_in(voltage: Floats) -> list[slice]:
    """Return a slice for each sweep, which is a one-way stretch with enough points and a wide enough range.

    Unless there are at least two, which together hold most of the rows, all the rows are returned as one sweep.
    """
    sweeps = [
        rows
        for rows in stretches_in(voltage)
        if len(voltage[rows]) >= MIN_POINTS and np.ptp(voltage[rows]) >= _MIN_SWEEP_WIDTH * np.ptp(voltage)
    ]
    several = len(sweeps) > 1 and sum(len(voltage[rows]) for rows in sweeps) >= _MIN_SHARE_IN_SWEEPS * len(voltage)
    return sweeps if several else [slice(0, len(voltage))]
