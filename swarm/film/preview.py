"""What the player shows while a slider is dragged: the whole run at a glance, and one move under the new value."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from swarm.core.objective import Box
from swarm.core.run import Monitor
from swarm.core.trace import Start, Trace
from swarm.explain.vocabulary import CLOSE_UPS
from swarm.film.behaviour import behaviour_json, stretch_of
from swarm.film.building import (
    Json,
    backdrop_of,
    changes_in,
    close_up_json,
    columns,
    curves_of,
    explain_frames,
    lens_json,
    run_id,
    trace_of,
)
from swarm.film.footprints import counts_in, footprints_json
from swarm.film.terrain import held_at_end
from swarm.film.what_if import cloud, first_affected_phase, frames_at
from swarm.scenario.run import Scenario

_MAX_POSITIONS = 2600  # in all of one reply's overviews, which keeps it under 40 kB
_MIN_FRAMES = 8
_CLOUD_DRAWS = 20  # few, because the cloud has to keep up with the slider


def overview(
    scenario: Scenario,
    panel_count: int = 1,
    monitor: Monitor | None = None,
    option: str = "",
    with_behaviour: bool = False,
) -> Json:
    """Run the scenario and return a light summary: paths and curves, with a frame per iteration, or fewer if large.

    `panel_count` overviews share one reply's size limit. `option` names the dragged slider, whose lens is included.
    The footprints and the curves of behaviour take time, so they come only `with_behaviour`.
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
    stretch = stretch_of(trace, Box(*landscape.bounds.T)) if with_behaviour else None
    return {
        "id": run_id(trace, landscape),
        "behaviour": stretch and behaviour_json(stretch, light["evaluations"]),
        "footprints": stretch and footprints_json(counts_in(stretch)),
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

    If the option has a close-up, the move carries it. That is of the first iteration, when the swarm is still spread
    out, unless the viewer has chosen an agent whose move in this one shows something.
    """
    options = {option: _option_value_at(now, option, iteration)}
    move = None if now.method.parameters()[option].at_start else _move_at(before, iteration, options, monitor)
    landscape = before.place.build()
    if any((kind, option) in CLOSE_UPS for kind in now.method.phases):
        _, terrain = before.last_shift(by=iteration)
        opening = (iteration > 1 and _move_at(before, 1, options, monitor)) or move
        chosen = [] if creature is None or creature >= before.population else [(move, creature), (opening, creature)]
        for shown, agent in (*chosen, (opening, None)):
            if shown and (close_up := close_up_json(shown, option, terrain, agent)):
                return {"move": explain_frames(shown, columns(shown), landscape) | {"close_up": close_up}}
    if move is None:
        return {"move": None}
    moment = iteration, move[1].phase.name
    dots = None if creature is None else cloud(before, (*moment, creature), options, _CLOUD_DRAWS, monitor)
    return {"move": explain_frames(move, columns(move), landscape), "cloud": dots}


def _move_at(scenario: Scenario, iteration: int, options: dict[str, Any], monitor: Monitor | None) -> Trace | None:
    """The frames before and after the phase in which the one option of `options` acts, or None if there is none."""
    name = first_affected_phase(scenario, iteration, next(iter(options)), monitor)
    for then, frame in pairwise(frames_at(scenario, iteration, options, monitor)):
        if frame.phase.name == name:
            return replace(then, phase=Start()), frame
    return None


def _option_value_at(scenario: Scenario, option: str, iteration: int) -> Any:
    """The option's value in this iteration, after any mid-run changes."""
    later = [value for _, name, value in scenario.changes.until(iteration).entries if name == option]
    return later[-1] if later else scenario.method.options[option]
