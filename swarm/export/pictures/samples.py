"""A terrain that is known only on grids, as `assets/player/film/samples.js` reads it."""

import numpy as np

from swarm.core import Floats, Indices, Mask
from swarm.film.building import Json


def between_samples(grids: list[Json], xs: Floats, ys: Floats) -> Floats:
    """Bilinear, in the last grid that holds each point. `ys` is a column."""
    found = np.full((len(ys), len(xs)), np.nan)
    for grid in grids:
        values = grid["values"]
        (column, across, in_x), (row, up, in_y) = map(_cells, (xs, ys), grid["box"], [len(values)] * 2)
        below, above = (
            values[r, column] + across * (values[r, column + 1] - values[r, column]) for r in (row, row + 1)
        )
        found = np.where((in_x & in_y) | (grid is grids[0]), below + up * (above - below), found)
    return found


def _cells(at: Floats, ends: list[float], side: int) -> tuple[Indices, Floats, Mask]:
    """The sample before each place, the share of the way to the next, and whether it lies in the grid."""
    place = side * (at - ends[0]) / (ends[1] - ends[0]) - 0.5
    before = np.floor(place).clip(0, side - 2).astype(np.intp)
    return before, place - before, (place >= -0.5) & (place <= side - 0.5)
