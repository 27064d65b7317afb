"""Sample a user's function on grids, so that the player can draw a terrain that it cannot compute itself."""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from time import perf_counter

import numpy as np

from swarm.core import Floats
from swarm.core.function import OwnFunction
from swarm.film.building import Json

_TIME_BUDGET_SECONDS = 3.0  # for all the samples
_GRID_SIDES = (256, 128, 64, 32, 16, 8)  # of the grid over the whole box, finest first
_ZOOM_FACTORS = (4, 16, 64, 256, 1024)  # how many times narrower each grid round a best point is
_ZOOMED_GRID_SIDE = 48


def values_at(function: OwnFunction, points: Floats) -> Floats:
    """Evaluate the function at each point, giving NaN where it raises an exception.

    Errors and warnings are hidden, because it may never have been meant for points that the run did not visit.
    """
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        if function.vectorized:
            with suppress(Exception):
                return function(points)
        values = np.full(len(points), np.nan)
        for row in range(len(points)):
            with suppress(Exception):
                values[row] = function(points[row : row + 1])[0]
        return values


def grids_of(function: OwnFunction, box: Floats, best_points: Sequence[Floats]) -> list[Json]:
    """Sample the function on one grid over the box, as fine as the time budget allows, then on smaller grids.

    The smaller grids close in on each of `best_points`, where a viewer will zoom in.
    """
    started = perf_counter()

    def has_time_for(samples: int) -> bool:
        """Whether this many more samples fit in the time budget, at the speed measured so far."""
        return (perf_counter() - started) * (1 + samples / sampled) < _TIME_BUDGET_SECONDS

    grids, sampled = [_sample_grid(function, box, _GRID_SIDES[-1])], _GRID_SIDES[-1] ** 2
    # A small grid overstates the cost of a vectorized function, so the estimate is made again at each size.
    for side in _GRID_SIDES[-2::-1]:
        if not has_time_for(side**2):
            return grids
        grids, sampled = [_sample_grid(function, box, side)], sampled + side**2
    for zoom in _ZOOM_FACTORS:
        width = np.ptp(box, axis=1) / zoom
        corners = {tuple(np.clip(best - width / 2, box[:, 0], box[:, 1] - width)) for best in best_points}
        for low in sorted(corners):
            side = _GRID_SIDES[0] // 2 if zoom == _ZOOM_FACTORS[0] else _ZOOMED_GRID_SIDE
            if has_time_for(side**2) and (low + width > low).all():
                grids.append(_sample_grid(function, np.column_stack([low, low + width]), side))
                sampled += side**2
    return grids


def _sample_grid(function: OwnFunction, box: Floats, side: int) -> Json:
    """Return the box and the function's values on a `side` by `side` grid, with NaN for any that is not finite.

    The points are the cells' centres, which avoids the walls and the origin, where functions often fail.
    """
    xs, ys = (low + (high - low) * (np.arange(side) + 0.5) / side for low, high in box)
    values = values_at(function, np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2))
    return {"box": box.tolist(), "values": np.where(np.isfinite(values), values, np.nan).reshape(side, side)}
