"""Turn a trace into a film: all that the player needs to show one run."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from hashlib import sha256
from typing import Any

import numpy as np

from swarm.core.method import Method
from swarm.core.population import spread
from swarm.core.run import Result
from swarm.core.trace import Frame, OutOfBudget, Phase, Start, Trace
from swarm.explain.looks import colour_of, creature_of, title_of
from swarm.explain.vocabulary import (
    Explanation,
    Line,
    Mark,
    PhaseRows,
    RowsByPhase,
    Source,
    backdrop,
    explain,
    say,
    some,
    stack,
)
from swarm.landscapes import Landscape, program

Json = dict[str, Any]

_LIGHT_POINTS = 6000  # beyond this many positions, a light film skips iterations


def film(result: Result, method: Method[Any], landscape: Landscape) -> Json:
    """`result` is a recorded 2-D run of the method on the landscape."""
    trace = _trace_of(result)
    shown = _outline(trace, method, landscape)
    frames = shown["frames"]
    by_phase = _rows_by_phase(trace, method, frames, landscape.sign)

    phase_index, row = np.zeros((2, len(trace)), int)
    caption = np.empty(len(trace), object)
    phases = []
    with np.errstate(all="ignore"):
        for index, (kind, rows) in enumerate(by_phase.items()):
            explanation = explain(rows.phase, rows)
            phase_index[rows.frames], row[rows.frames] = index, np.arange(len(rows.frames))
            caption[rows.frames] = explanation.captions
            phases.append(_phase(kind, explanation, rows))
        behind = backdrop(method, by_phase, len(trace))

    frames |= {"phase": phase_index, "row": row, "caption": caption.tolist()}
    return shown | {
        "phases": phases,
        "marks": [_mark(mark, None) for mark in behind.marks],
        "curve": behind.curve and asdict(behind.curve),
    }


def light_film(result: Result, method: Method[Any], landscape: Landscape) -> Json:
    """A light film with paths and curves only, so that many can be sent at once."""
    ends = list({frame.iteration: frame for frame in _trace_of(result)}.values())
    every = -(-len(ends) * len(ends[0].x) // _LIGHT_POINTS)
    kept = [*ends[:-1:every], ends[-1]]
    shown = _outline(kept, method, landscape)
    captions = [f"Where everyone is after {some(frame.iteration, 'iteration', 'iterations')}." for frame in kept]
    shown["frames"] |= {"phase": np.zeros(len(kept), int), "row": np.arange(len(kept)), "caption": captions}
    phase = {"name": "Iteration", "cyclic": True, "jump": False, "marks": [], "story": []}
    return shown | {"phases": [phase], "marks": [], "curve": None}


def _trace_of(result: Result) -> Trace:
    if result.trace is None:
        raise ValueError("A film needs a recorded run.")
    return result.trace


def _outline(frames: Sequence[Frame], method: Method[Any], landscape: Landscape) -> Json:
    x, terrain = np.array([frame.x for frame in frames]), _terrain(landscape)
    return {
        "id": _digest(terrain["id"], repr(method), x.tobytes()),
        "title": title_of(method),
        "creature": asdict(creature_of(method)) | {"colour": colour_of(method.id)},
        "terrain": terrain,
        "frames": {
            "iteration": np.array([frame.iteration for frame in frames]),
            "evaluations": np.array([frame.nfev for frame in frames]),
            "x": x,
            "value": np.array([frame.f for frame in frames]),
            "best_x": np.array([frame.best_x for frame in frames]),
            "best": np.array([frame.best_f for frame in frames]),
            "spread": spread(x),
        },
    }


def _terrain(landscape: Landscape) -> Json:
    steps, box = program(landscape), landscape.bounds.tolist()
    return {
        "id": _digest(steps, box, landscape.sign),
        "name": landscape.name,
        "box": box,
        "optima": landscape.optima.tolist(),
        "optimum_value": landscape.optimum_value,
        "shift": [0, 0] if landscape.shift is None else landscape.shift.tolist(),
        "sign": landscape.sign,
        "program": steps,
    }


def _rows_by_phase(trace: Trace, method: Method[Any], frames: Json, sign: int) -> RowsByPhase:
    x, value, iteration = frames["x"], frames["value"], frames["iteration"]
    places = defaultdict(list)
    for index, frame in enumerate(trace):
        places[type(frame.phase)].append(index)
    by_phase = {}
    order: list[type[Phase]] = [Start, *method.phases, OutOfBudget]
    for kind in order:
        if kind in places:
            now = np.array(places[kind])
            then = np.maximum(now - 1, 0)
            record = stack([trace[index].phase for index in now])
            by_phase[kind] = PhaseRows(
                record, method, now, iteration[now], x[then], x[now], value[then], value[now], sign
            )
    return by_phase


@explain.register
def _start(phase: Start, rows: PhaseRows) -> Explanation:
    creature = creature_of(rows.method)
    how = "a chaotic map puts them" if getattr(rows.method, "chaos", False) else "chance puts them"
    better = "lower" if rows.sign > 0 else "higher"
    who = some(rows.size, f"{creature.noun} starts", f"{creature.plural} start")
    return Explanation(
        [f"{who} where {how}. All they know of the landscape is its value where they stand, and {better} is better."],
        story=[say("It starts at {x}, where the value is {f}.", x=rows.after, f=rows.as_shown(rows.value_after))],
    )


@explain.register
def _out_of_budget(phase: OutOfBudget, rows: PhaseRows) -> Explanation:
    return Explanation(
        ["The evaluations ran out part of the way through a phase. Its last trials still count for the best so far."],
        story=[say("The run is over, so it stays where it is.")],
    )


def _phase(kind: type[Phase], explanation: Explanation, rows: PhaseRows) -> Json:
    return {
        "name": kind.name,
        "cyclic": kind not in (Start, OutOfBudget),
        "jump": explanation.jump,
        "marks": [_mark(mark, rows) for mark in explanation.marks if _ever(mark.when)],
        "story": [_line(line, rows) for line in explanation.story if _ever(line.when)],
    }


def _ever(when: Source) -> bool:
    return when is None or bool(np.any(when))


def _mark(mark: Mark, rows: PhaseRows | None) -> Json:
    sources = {name: _source(source, rows) for name, source in mark.sources.items()}
    common = {"kind": mark.kind, "label": mark.label, "tone": mark.tone, "followed_only": mark.followed_only}
    return common | {"when": _source(mark.when, rows)} | sources | mark.style


def _line(line: Line, rows: PhaseRows) -> Json:
    return {
        "text": line.text,
        "values": {name: _source(source, rows) for name, source in line.values.items()},
        "when": _source(line.when, rows),
        "left": line.left,
        "result": _source(line.result, rows),
    }


def _source(source: Source, rows: PhaseRows | None) -> Any:
    if source is None:
        return None
    for name in ("before", "after", "value_before", "value_after"):
        if source is getattr(rows, name, None):
            return name
    array = np.asarray(source)
    return array.reshape(-1, 1) if array.ndim < 2 else array


def _digest(*parts: object) -> str:
    digest = sha256()
    for part in parts:
        digest.update(part if isinstance(part, bytes) else repr(part).encode())
    return digest.hexdigest()[:16]
