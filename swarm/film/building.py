"""Turn a trace into a film: all that the player needs to show one run."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from swarm.core import Indices
from swarm.core.fields import as_text
from swarm.core.method import Method
from swarm.core.objective import Box
from swarm.core.population import spread
from swarm.core.run import Result
from swarm.core.trace import Frame, OutOfBudget, Phase, Shifted, Start, Trace
from swarm.explain.looks import colour_of, creature_of, title_of
from swarm.explain.vocabulary import (
    Backdrop,
    Curve,
    Explanation,
    Lens,
    Mark,
    PhaseRows,
    RowsByPhase,
    Source,
    StoryLine,
    backdrop,
    explain,
    say,
    some,
)
from swarm.film.ground import held_at_end, moves_in, terrain_of, top_of
from swarm.film.packing import digest
from swarm.landscapes import Landscape

Json = dict[str, Any]


def film(result: Result, method: Method[Any], landscape: Landscape, terrain: Json | None = None) -> Json:
    """`result` is a recorded 2-D run of the method on the landscape."""
    trace = trace_of(result)
    frames = columns(trace)
    behind = backdrop_of(trace, frames, landscape)
    return {
        "id": run_id(trace, landscape),
        "title": title_of(method),
        "creature": asdict(creature_of(method)) | {"colour": colour_of(method.id)},
        "terrain": terrain or terrain_of(landscape),
        **explained(trace, frames, landscape),
        "marks": [_mark(mark, None) for mark in behind.marks],
        **curves_of(behind, slice(None)),
        "changes": changes_in(trace),
        "seen": _seen(trace),
        "held": held_at_end(trace, landscape),
        "moves": moves_in(trace, landscape),
    }


def curves_of(behind: Backdrop, frames: slice | Indices) -> Json:
    def written(curve: Curve) -> Json:
        beside = curve.beside and {"label": curve.beside[0], "values": curve.beside[1][frames]}
        return {"label": curve.label, "values": curve.values[frames], "log": curve.log, "beside": beside}

    of_sliders = {option: written(lens.curve) for option, lens in behind.lenses.items() if lens.curve}
    return {"curve": behind.curve and written(behind.curve), "slider_curves": of_sliders}


def lens_of(lens: Lens) -> Json:
    return {"words": lens.words, "marks": [_mark(mark, None) for mark in lens.marks], "phase_marks": lens.phase_marks}


def trace_of(result: Result) -> Trace:
    if result.trace is None:
        raise ValueError("A film needs a recorded run.")
    return result.trace


def run_id(trace: Trace, landscape: Landscape) -> str:
    first, last = trace[0], trace[-1]
    where = landscape.name, landscape.latex, landscape.bounds.tolist(), landscape.shift, landscape.sign
    return digest(where, first.method, changes_in(trace), first.x.tobytes(), last.x.tobytes(), len(trace), last.nfev)


def changes_in(trace: Trace) -> list[Json]:
    """The options that changed in mid-run, and the moves of the optimum, each with its first frame."""
    moves = [
        {"frame": index, "iteration": now.iteration, "text": f"shift → {as_text(now.shift)}"}
        for index, (then, now) in enumerate(pairwise(trace), 1)
        if now.shift is not then.shift
    ]
    return moves + [
        {"frame": index, "iteration": now.iteration, "text": f"{p.short_title} → {as_text(value)}"}
        for index, (then, now) in enumerate(pairwise(trace), 1)
        if now.method is not then.method
        for name, p in now.method.parameters().items()
        if (value := getattr(now.method, name)) != getattr(then.method, name)
    ]


def columns(frames: Sequence[Frame]) -> Json:
    x = np.array([frame.x for frame in frames])
    return {
        "iteration": np.array([frame.iteration for frame in frames]),
        "evaluations": np.array([frame.nfev for frame in frames]),
        "x": x,
        "value": np.array([frame.f for frame in frames]),
        "best_x": np.array([frame.best_x for frame in frames]),
        "best": np.array([frame.best_f for frame in frames]),
        "spread": spread(x),
    }


def explained(trace: Trace, frames: Json, landscape: Landscape) -> Json:
    """A film's phases and frames. After a change a phase is explained anew, with the values then in force."""
    phase_index, row = np.zeros((2, len(trace)), int)
    caption = np.empty(len(trace), object)
    phases: list[Json] = []
    stretches = [list(group) for _, group in groupby(range(len(trace)), lambda index: trace[index].method)]
    with np.errstate(all="ignore"):
        for stretch in stretches:
            for kind, rows in _rows_by_phase(trace, stretch, frames, landscape).items():
                explanation = explain(rows.phase, rows)
                phase_index[rows.frames], row[rows.frames] = len(phases), np.arange(len(rows.frames))
                caption[rows.frames] = explanation.captions
                phases.append(_phase(kind, explanation, rows))
    return {"phases": phases, "frames": frames | {"phase": phase_index, "row": row, "caption": caption.tolist()}}


def backdrop_of(trace: Trace, frames: Json, landscape: Landscape) -> Backdrop:
    with np.errstate(all="ignore"):
        return backdrop(trace[0].method, _rows_by_phase(trace, range(len(trace)), frames, landscape), len(trace))


def _seen(trace: Trace) -> Json:
    points, values = zip(*(batch for frame in trace for batch in frame.tried), strict=True)
    return {"x": np.concatenate(points), "value": np.concatenate(values)}


def _rows_by_phase(trace: Trace, stretch: Sequence[int], frames: Json, landscape: Landscape) -> RowsByPhase:
    x, value, iteration = frames["x"], frames["value"], frames["iteration"]
    method, box = trace[stretch[0]].method, Box(*landscape.bounds.T)
    places, top = defaultdict(list), top_of(landscape, value)
    for index in stretch:
        places[type(trace[index].phase)].append(index)
    by_phase = {}
    for kind in (Start, Shifted, *method.phases, OutOfBudget):
        if kind in places:
            now = np.array(places[kind])
            then = np.maximum(now - 1, 0)
            records = [trace[index].phase for index in now]
            by_phase[kind] = PhaseRows(
                records, method, box, now, iteration[now], x[then], x[now], value[then], value[now], landscape.sign, top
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
def _shifted(phase: Shifted, rows: PhaseRows) -> Explanation:
    caption = "The optimum has moved. Everyone measures the ground again, and all the best points so far are forgotten."
    values = {"old": rows.as_shown(rows.value_before), "new": rows.as_shown(rows.value_after)}
    return Explanation(
        [caption] * len(rows.frames),
        story=[say("It has not moved, but its value was {old} and is now {new}.", **values)],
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
        "place": (Start, *rows.method.phases, OutOfBudget, Shifted).index(kind),
        "cyclic": kind not in (Start, Shifted, OutOfBudget),
        "jump": explanation.jump,
        "gist": explanation.gist,
        "marks": [_mark(mark, rows) for mark in explanation.marks if _ever(mark.when)],
        "story": [_line(line, rows) for line in explanation.story if _ever(line.when)],
    }


def _ever(when: Source) -> bool:
    return when is None or bool(np.any(when))


def _mark(mark: Mark, rows: PhaseRows | None) -> Json:
    sources = {name: _source(source, rows) for name, source in mark.sources.items()}
    common = {"kind": mark.kind, "label": mark.label, "tone": mark.tone, "followed_only": mark.followed_only}
    return common | {"when": _source(mark.when, rows)} | sources | mark.style


def _line(line: StoryLine, rows: PhaseRows) -> Json:
    return {
        "text": line.text,
        "values": {name: _source(source, rows) for name, source in line.values.items()},
        "when": _source(line.when, rows),
        "left": line.left,
        "result": _source(line.result, rows),
        "options": _options_in(line, rows.method) if line.left else {},
        **({"sums": [_source(source, rows) for source in line.sums]} if line.sums else {}),
    }


def _options_in(line: StoryLine, method: Method[Any]) -> dict[str, str]:
    """A draw of each creature's own is no option, though it may share a symbol with one."""
    options = method.parameters()
    shared = {p.symbol: name for name, p in options.items() if np.ndim(line.values.get(p.symbol, [[]])) < 2}
    return shared | {symbol: name for symbol, name in line.set_by.items() if name in options}


def _source(source: Source, rows: PhaseRows | None) -> Any:
    if source is None:
        return None
    for name in ("before", "after", "value_before", "value_after"):
        if source is getattr(rows, name, None):
            return name
    array = np.asarray(source)
    return array.reshape(-1, 1) if array.ndim < 2 else array
