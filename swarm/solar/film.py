"""A fit as its player shows it; `assets/solar/types.js` describes the result."""

from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.core.trace import Frame
from swarm.explain.looks import colour_of, creature_of, title_of
from swarm.solar.diodes import currents, residuals
from swarm.solar.fit import Fit, Fitting
from swarm.solar.ranges import Search

_FRAMES = 110
_MOST_DRAWN = 40  # of the population
_SAMPLES = 64  # along a curve
_FAR = 1e12  # stands in for an overflow, which cannot be drawn


def film_of_fit(fitting: Fitting, fit: Fit) -> dict[str, Any]:
    """The fit must have been recorded."""
    search, curve, device = fit.search, fit.search.curve, fitting.device
    frames = _frames(fit)
    # In each frame the best so far comes first.
    shares = np.array([np.vstack([frame.best_x, frame.x[:_MOST_DRAWN]]) for frame in frames])
    rows = search.parameters(shares.reshape(-1, shares.shape[-1]))

    def by_frame(values: Floats) -> Any:
        return _drawable(values).reshape(*shares.shape[:2], -1).astype(np.float32)

    across, up = _padded(curve.voltage, 0.02), _padded(curve.current, 0.12)
    # Closer together at high voltages, where the curves bend.
    voltage = across[1] - (across[1] - across[0]) * np.linspace(1, 0, _SAMPLES) ** 1.6
    some = np.unique(np.linspace(0, len(curve.voltage) - 1, _SAMPLES).round().astype(int))
    best = rows[:: shares.shape[1]]
    return {
        "method": title_of(fitting.method),
        "colour": colour_of(fitting.method.id),
        "agents": creature_of(fitting.method).plural,
        "population": fitting.population,
        "cells": device.cells,
        "understood": " ".join(curve.understood),
        "unknowns": _unknowns(search),
        "points": {"voltage": curve.voltage, "current": curve.current},
        "view": {"across": across, "up": up},
        "iterations": [frame.iteration for frame in frames],
        "rmse": _drawable(np.array([frame.best_f for frame in frames])).tolist(),
        "parameters": by_frame(rows),
        "curves": {"voltage": voltage, "current": by_frame(currents(rows, device, voltage, _padded(np.array(up), 2)))},
        "misses": {
            "voltage": curve.voltage[some],
            "current": by_frame(residuals(rows, device, curve.voltage[some], curve.current[some])),
        },
        "residuals": _drawable(residuals(best, device, curve.voltage, curve.current)).astype(np.float32),
    }


def _frames(fit: Fit) -> list[Frame]:
    """The ends of iterations: each at first, when most happens, and ever fewer later."""
    ends = {frame.iteration: frame for frame in fit.result.trace or ()}
    last, steps = max(ends), np.arange(min(_FRAMES, len(ends)))
    chosen = steps + np.round((last - steps[-1]) * (steps / max(1, steps[-1])) ** 4)
    return [ends[iteration] for iteration in chosen.astype(int) if iteration in ends]


def _unknowns(search: Search) -> list[dict[str, Any]]:
    return [
        {"label": unknown.label, "symbol": unknown.symbol, "unit": unknown.unit, "range": search.ranges[unknown.name]}
        for unknown in search.unknowns
    ]


def _padded(values: Floats, share: float) -> tuple[float, float]:
    low, high = min(0, float(values.min())), float(values.max())
    return low - share * (high - low), high + share * (high - low)


def _drawable(values: Floats) -> Floats:
    drawable: Floats = np.clip(np.nan_to_num(values, nan=-_FAR), -_FAR, _FAR)
    return drawable
