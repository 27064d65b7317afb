"""The terrain of a film, and its moves in mid-run."""

from itertools import pairwise
from math import ceil, floor, log10
from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.core.function import OwnFunction
from swarm.core.trace import Trace
from swarm.film.packing import digest
from swarm.landscapes import Landscape, program

_GRID_POINTS = 25  # points along each axis, in looking for the top of the terrain
_MAX_CEILING = 1e150


def terrain_of(landscape: Landscape, steps: list[Any] | None = None) -> dict[str, Any]:
    """Describe a landscape as JSON: its box, its optima, and the program with which the browser computes heights.

    Given `steps` replace the landscape's own program.
    """
    steps, box = steps or program(landscape), landscape.bounds.tolist()
    return {
        "id": digest(steps, box, landscape.sign),
        "name": landscape.name,
        "box": box,
        "optima": landscape.optima.tolist(),
        "optimum_value": landscape.optimum_value,
        "shift": [0, 0] if landscape.shift is None else landscape.shift.tolist(),
        "sign": landscape.sign,
        "program": steps,
    }


def moves_in(trace: Trace, landscape: Landscape) -> list[dict[str, Any]]:
    """List the mid-run moves of the optimum, each with its iteration, the evaluations before it and the new terrain."""
    return [
        {"iteration": now.iteration, "spent": then.nfev, "terrain": terrain_of(landscape.placed(None, now.shift))}
        for then, now in pairwise(trace)
        if now.shift is not then.shift
    ]


def with_terrain_at(film: dict[str, Any], frame: int) -> dict[str, Any]:
    """Return the film with the terrain that is in force at this frame.

    If the optimum has moved by then, `stale` counts the evaluations before its last move, which are out of date.
    """
    past = [move for move in film["moves"] if move["iteration"] <= film["frames"]["iteration"][frame]]
    return film | {"terrain": past[-1]["terrain"], "stale": past[-1]["spent"]} if past else film


def held_at_end(trace: Trace, landscape: Landscape) -> int:
    """The number of optima that the swarm holds in the run's last frame."""
    last = trace[-1]
    return (landscape if last.shift is None else landscape.placed(None, last.shift)).optima_held(last.x)


def terrain_ceiling(landscape: Landscape, seen_values: Floats) -> float:
    """Estimate the landscape's highest finite value from `seen_values` and a coarse grid, rounded up for legibility.

    The grid is skipped for a caller's own function, so that it gets no extra calls.
    """
    if not isinstance(landscape.function, OwnFunction):
        grid = np.stack(np.meshgrid(*(np.linspace(low, high, _GRID_POINTS) for low, high in landscape.bounds)), axis=-1)
        seen_values = np.append(seen_values, landscape.values(grid.reshape(-1, 2)))
    finite = np.clip(seen_values[np.isfinite(seen_values)], -_MAX_CEILING, _MAX_CEILING)
    if not finite.size or (span := float(np.ptp(finite))) < 1 / _MAX_CEILING:
        return float(finite.max()) if finite.size else 0
    rounding_step = 10.0 ** (floor(log10(span)) - 1)
    return max(float(finite.max()), ceil(finite.max() / rounding_step) * rounding_step)
