"""A fit as its player shows it; `assets/solar/types.js` describes the result."""

from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.core.trace import Frame
from swarm.explain.looks import colour_of, creature_of, title_of
from swarm.solar.diodes import currents, residuals
from swarm.solar.fit import Fit, FitConfig
from swarm.solar.ranges import SearchSpace

_MAX_FRAMES = 110
_MAX_DRAWN_AGENTS = 40  # the rest of the population is not drawn
_CURVE_SAMPLES = 64  # along a curve
_HUGE = 1e12  # stands in for an overflow, which cannot be drawn


def film_of_fit(config: FitConfig, fit: Fit) -> dict[str, Any]:
    """Return the solar player's data: the measured points, and each frame's parameters, curves and residuals.

    The fit must have been run with `record=True`.
    """
    space, curve, device = fit.space, fit.space.curve, config.device
    frames = _frames_to_show(fit)
    # In each frame the best so far comes first.
    unit_points = np.array([np.vstack([frame.best_x, frame.x[:_MAX_DRAWN_AGENTS]]) for frame in frames])
    rows = space.parameters(unit_points.reshape(-1, unit_points.shape[-1]))

    def by_frame(values: Floats) -> Any:
        """Reshape values with one row for each drawn agent into a finite float32 array: (frames, agents, values)."""
        return _drawable(values).reshape(*unit_points.shape[:2], -1).astype(np.float32)

    voltage_range, current_range = _padded_range(curve.voltage, 0.02), _padded_range(curve.current, 0.12)
    # The samples are closer together at high voltages, where the curves bend.
    voltage = voltage_range[1] - (voltage_range[1] - voltage_range[0]) * np.linspace(1, 0, _CURVE_SAMPLES) ** 1.6
    sampled = np.unique(np.linspace(0, len(curve.voltage) - 1, _CURVE_SAMPLES).round().astype(int))
    best = rows[:: unit_points.shape[1]]
    return {
        "method": title_of(config.method),
        "colour": colour_of(config.method.id),
        "agents": creature_of(config.method).plural,
        "population": config.population,
        "cells": device.cells,
        "understood": " ".join(curve.understood),
        "unknowns": _describe_unknowns(space),
        "points": {"voltage": curve.voltage, "current": curve.current},
        "view": {"across": voltage_range, "up": current_range},
        "iterations": [frame.iteration for frame in frames],
        "rmse": _drawable(np.array([frame.best_f for frame in frames])).tolist(),
        "parameters": by_frame(rows),
        "curves": {
            "voltage": voltage,
            "current": by_frame(currents(rows, device, voltage, _padded_range(np.array(current_range), 2))),
        },
        "misses": {
            "voltage": curve.voltage[sampled],
            "current": by_frame(residuals(rows, device, curve.voltage[sampled], curve.current[sampled])),
        },
        "residuals": _drawable(residuals(best, device, curve.voltage, curve.current)).astype(np.float32),
    }


def _frames_to_show(fit: Fit) -> list[Frame]:
    """Choose the frames to show: the end of every iteration at first, when most happens, and of ever fewer later."""
    iteration_ends = {frame.iteration: frame for frame in fit.result.trace or ()}
    last, steps = max(iteration_ends), np.arange(min(_MAX_FRAMES, len(iteration_ends)))
    chosen = steps + np.round((last - steps[-1]) * (steps / max(1, steps[-1])) ** 4)
    return [iteration_ends[iteration] for iteration in chosen.astype(int) if iteration in iteration_ends]


def _describe_unknowns(space: SearchSpace) -> list[dict[str, Any]]:
    """Return the label, symbol, unit and search range of each fitted parameter, for the player."""
    return [
        {"label": unknown.label, "symbol": unknown.symbol, "unit": unknown.unit, "range": space.ranges[unknown.name]}
        for unknown in space.unknowns
    ]


def _padded_range(values: Floats, share: float) -> tuple[float, float]:
    """Return the values' range, extended down to 0 if need be, and widened at each end by `share` of its length."""
    low, high = min(0, float(values.min())), float(values.max())
    return low - share * (high - low), high + share * (high - low)


def _drawable(values: Floats) -> Floats:
    """Replace NaN, infinities and huge values with large finite numbers, which the player can draw."""
    drawable: Floats = np.clip(np.nan_to_num(values, nan=-_HUGE), -_HUGE, _HUGE)
    return drawable
