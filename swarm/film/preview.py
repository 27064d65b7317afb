"""What the player shows while a slider is dragged: the whole run at a glance, and one move under the new value."""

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
    explain_frames,
    lens_json,
    run_id,
    trace_of,
)
from swarm.film.terrain import held_at_end
from swarm.film.what_if import cloud, first_affected_phase, frames_at
from swarm.scenario.run import Scenario

_MAX_POSITIONS = 2600  # in all of one reply's overviews, which keeps it under 40 kB
_MIN_FRAMES = 8
_CLOUD_DRAWS = 20  # few, because the cloud has to keep up with the slider


def overview(scenario: Scenario, panel_count: int = 1, monitor: Monitor | None = None, option: str = "") -> Json:
    """Run the scenario and return a light summary: paths and curves, with a frame per iteration, or fewer if large.

    `panel_count` overviews share one reply's size limit. `option` names the dragged slider, whose lens is included.
    """
    trace, landscape = trace_of(scenario.run(record=True, monitor=monitor)), scenario.place.build()
    frames = columns(trace)
    ends = np.flatnonzero(np.diff(frames["iteration"], append=np.inf))
    max_frames = max(_MIN_FRAMES, _MAX_POSITIONS // (panel_count * scenario.population))
    kept = ends[np.unique(np.linspace(0, len(ends) - 1, min(max_frames, len(ends))).round().astype(int))]
    run_backdrop = backdrop_of(trace, frames, landscape)
    light = {name: column[kept] for name, column in frames.items() if name != "value"}
    with np.errstate(over="ignore"):
        light["x"] = light["x"].astype(np.float32)
    return {
        "id": run_id(trace, landscape),
        "frames": light,
        **curves_of(run_backdrop, kept),
        "lens": lens_json(run_backdrop.lenses[option]) if option in run_backdrop.lenses else None,
        "changes": changes_in(trace),
        "held": held_at_end(trace, landscape),
    }


def preview_move(
    before: Scenario, now: Scenario, option: str, iteration: int, creature: int | None, monitor: Monitor | None = None
) -> Json:
    """Preview a dragged option: the phase in which it acts, as a film of two frames, and one agent's cloud in it.

    The phase has the option's value from `now`, but the history and the random numbers of `before`, the run from before
    the drag. So the move stretches with the slider, where the new run's own would jump about. `move` is None if the
    option acts only at the start, or in no phase of this iteration.
    """
    if not now.method.parameters()[option].at_start:
        name = first_affected_phase(before, iteration, option, monitor)
        options = {option: _option_value_at(now, option, iteration)}
        for then, frame in pairwise(frames_at(before, iteration, options, monitor)):
            if frame.phase.name == name:
                trace = (replace(then, phase=Start()), frame)
                dots = (
                    None
                    if creature is None
                    else cloud(before, (iteration, name, creature), options, _CLOUD_DRAWS, monitor)
                )
                return {"move": explain_frames(trace, columns(trace), before.place.build()), "cloud": dots}
    return {"move": None}


def _option_value_at(scenario: Scenario, option: str, iteration: int) -> Any:
    """The option's value in this iteration, after any mid-run changes."""
    later = [value for _, name, value in scenario.changes.until(iteration).entries if name == option]
    return later[-1] if later else scenario.method.options[option]
