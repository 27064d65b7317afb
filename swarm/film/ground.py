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

_SURVEY = 25  # points along each axis, in looking for the top of the terrain
_HIGHEST_TOP = 1e150


def terrain_of(landscape: Landscape, steps: list[Any] | None = None) -> dict[str, Any]:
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
    return [
        {"iteration": now.iteration, "spent": then.nfev, "terrain": terrain_of(landscape.placed(None, now.shift))}
        for then, now in pairwise(trace)
        if now.shift is not then.shift
    ]


def at_frame(shown: dict[str, Any], frame: int) -> dict[str, Any]:
    """The film with the terrain of that moment. What was seen before its `stale` evaluations is no longer true."""
    past = [move for move in shown["moves"] if move["iteration"] <= shown["frames"]["iteration"][frame]]
    return shown | {"terrain": past[-1]["terrain"], "stale": past[-1]["spent"]} if past else shown


def held_at_end(trace: Trace, landscape: Landscape) -> int:
    last = trace[-1]
    return (landscape if last.shift is None else landscape.placed(None, last.shift)).optima_held(last.x)


def top_of(landscape: Landscape, met: Floats) -> float:
    """Rounded up, for legibility. A caller's own function is not called for it."""
    if not isinstance(landscape.function, OwnFunction):
        grid = np.stack(np.meshgrid(*(np.linspace(low, high, _SURVEY) for low, high in landscape.bounds)), axis=-1)
        met = np.append(met, landscape.values(grid.reshape(-1, 2)))
    finite = np.clip(met[np.isfinite(met)], -_HIGHEST_TOP, _HIGHEST_TOP)
    if not finite.size or (span := float(np.ptp(finite))) < 1 / _HIGHEST_TOP:
        return float(finite.max()) if finite.size else 0
    grain = 10.0 ** (floor(log10(span)) - 1)
    return max(float(finite.max()), ceil(finite.max() / grain) * grain)
