"""Interpolate a terrain that is known only on grids of samples, as `assets/player/film/samples.js` does."""

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.film.building import Json


def interpolate_grids(grids: list[Json], xs: Floats, ys: Floats) -> Floats:
    """Return the terrain's values at every pair of `xs` and `ys`, where `ys` is a column.

    Each is interpolated bilinearly in the last grid that holds the point, or else extrapolated from the first grid.
    """
    found = np.full((len(ys), len(xs)), np.nan)
    for grid in grids:
        values = grid["values"]
        (column, x_share, in_x), (row, y_share, in_y) = map(_cells, (xs, ys), grid["box"], [len(values)] * 2)
        below, above = (
            values[r, column] + x_share * (values[r, column + 1] - values[r, column]) for r in (row, row + 1)
        )
        found = np.where((in_x & in_y) | (grid is grids[0]), below + y_share * (above - below), found)
    return found


def _cells(coordinates: Floats, ends: list[float], side: int) -> tuple[Indices, Floats, Mask]:
    """Locate coordinates along one axis of a grid with `side` samples between `ends`.

    Return the index of the sample before each, the share of the way to the next sample, and whether it lies in the
    grid.
    """
    index = side * (coordinates - ends[0]) / (ends[1] - ends[0]) - 0.5
    before = np.floor(index).clip(0, side - 2).astype(np.intp)
    return before, index - before, (index >= -0.5) & (index <= side - 0.5)
