"""What the player shows while a slider is held: the whole run at a glance, and one move under the new value."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from swarm.core.run import Monitor
from swarm.core.trace import Start
from swarm.film.building import (
    Json,
    backdrop_of,
    changes_in,
    columns,
    curves_of,
    explained,
    lens_of,
    run_id,
    trace_of,
)
from swarm.film.futures import cloud, frames_at, phase_that_feels
from swarm.film.ground import held_at_end
from swarm.scenario.run import Scenario

_POINTS = 2600  # positions in all of one answer's overviews, which keeps it under 40 kB
_FEWEST_FRAMES = 8
_DRAWS = 20  # for a cloud: it has to keep up with the slider


def overview(scenario: Scenario, among: int = 1, monitor: Monitor | None = None, option: str = "") -> Json:
    """Paths and curves, with a frame for each iteration, or for every few in a large run. `option` is being dragged."""
    trace, landscape = trace_of(scenario.run(record=True, monitor=monitor)), scenario.place.build()
    frames = columns(trace)
    ends = np.flatnonzero(np.diff(frames["iteration"], append=np.inf))
    most = max(_FEWEST_FRAMES, _POINTS // (among * scenario.population))
    kept = ends[np.unique(np.linspace(0, len(ends) - 1, min(most, len(ends))).round().astype(int))]
    behind = backdrop_of(trace, frames, landscape)
    light = {name: column[kept] for name, column in frames.items() if name != "value"}
    with np.errstate(over="ignore"):
        light["x"] = light["x"].astype(np.float32)
    return {
        "id": run_id(trace, landscape),
        "frames": light,
        **curves_of(behind, kept),
        "lens": lens_of(behind.lenses[option]) if option in behind.lenses else None,
        "changes": changes_in(trace),
        "held": held_at_end(trace, landscape),
    }


def stretched_move(
    before: Scenario, now: Scenario, option: str, iteration: int, creature: int | None, monitor: Monitor | None = None
) -> Json:
    """The phase in which the option acts, as a film of two frames, and one creature's cloud in it.

    It has the new value, but the past and the luck of the run from before the drag. So the move stretches with the
    slider, where the new run's own would jump about.
    """
    if not now.method.parameters()[option].at_start:
        name, options = (
            phase_that_feels(before, iteration, option, monitor),
            {option: _in_force(now, option, iteration)},
        )
        for then, frame in pairwise(frames_at(before, iteration, options, monitor)):
            if frame.phase.name == name:
                trace = (replace(then, phase=Start()), frame)
                dots = (
                    None if creature is None else cloud(before, (iteration, name, creature), options, _DRAWS, monitor)
                )
                return {"move": explained(trace, columns(trace), before.place.build()), "cloud": dots}
    return {"move": None}


def _in_force(scenario: Scenario, option: str, iteration: int) -> Any:
    later = [value for _, name, value in scenario.changes.until(iteration).entries if name == option]
    return later[-1] if later else scenario.method.options[option]
