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
    CLOSE_UPS,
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
    counted,
    explain,
    say,
)
from swarm.film.behaviour import behaviour_json, stretch_of
from swarm.film.packing import digest
from swarm.film.terrain import held_at_end, moves_in, terrain_ceiling, terrain_of
from swarm.landscapes import Landscape

Json = dict[str, Any]


def film(result: Result, method: Method[Any], landscape: Landscape, terrain: Json | None = None) -> Json:
    """Build the player's film from a recorded 2-D run of the method on the landscape.

    A given `terrain` replaces the landscape's own.
    """
    trace = trace_of(result)
    frames = columns(trace)
    run_backdrop = backdrop_of(trace, frames, landscape)
    return {
        "id": run_id(trace, landscape),
        "title": title_of(method),
        "creature": asdict(creature_of(method)) | {"colour": colour_of(method.id)},
        "terrain": terrain or terrain_of(landscape),
        **explain_frames(trace, frames, landscape),
        "marks": [_mark_json(mark, None) for mark in run_backdrop.marks],
        **curves_of(run_backdrop, slice(None)),
        "changes": changes_in(trace),
        "seen": _evaluated_points(trace),
        "behaviour": behaviour_json(stretch_of(trace, Box(*landscape.bounds.T)), frames["evaluations"]),
        "held": held_at_end(trace, landscape),
        "moves": moves_in(trace, landscape),
    }


def curves_of(run_backdrop: Backdrop, frames: slice | Indices) -> Json:
    """The method's own curve and each slider's curve as JSON, with their values at these frames only."""

    def curve_json(curve: Curve) -> Json:
        beside = curve.beside and {"label": curve.beside[0], "values": curve.beside[1][frames]}
        return {"label": curve.label, "values": curve.values[frames], "log": curve.log, "beside": beside}

    slider_curves = {option: curve_json(lens.curve) for option, lens in run_backdrop.lenses.items() if lens.curve}
    return {"curve": run_backdrop.curve and curve_json(run_backdrop.curve), "slider_curves": slider_curves}


def lens_json(lens: Lens) -> Json:
    """A lens as JSON: the words and marks that the player shows while one slider is dragged."""
    return {
        "words": lens.words,
        "marks": [_mark_json(mark, None) for mark in lens.marks],
        "phase_marks": lens.phase_marks,
    }


def close_up_json(move: Trace, option: str, landscape: Landscape, agent: int | None) -> Json | None:
    """The option's close-up of a move, which is a trace of two frames, or None if it would show nothing."""
    kind = type(move[1].phase)
    if not (make := CLOSE_UPS.get((kind, option))):
        return None
    with np.errstate(all="ignore"):
        found = make(_rows_by_phase(move, [1], columns(move), landscape)[kind], landscape, agent)
    if found is None:
        return None
    return {
        "at": found.at[None],
        "facing": np.broadcast_to(np.asarray(found.facing, float), found.at.shape)[None],
        "agent": found.agent,
        "marks": [_mark_json(mark, None) for mark in found.marks if _ever_applies(mark.when)],
    }


def trace_of(result: Result) -> Trace:
    """The result's trace. Raises ValueError if the run was not recorded."""
    if result.trace is None:
        raise ValueError("A film needs a recorded run.")
    return result.trace


def run_id(trace: Trace, landscape: Landscape) -> str:
    """A hash that identifies a run, from its landscape, method, mid-run changes, and first and last frames."""
    first, last = trace[0], trace[-1]
    where = landscape.name, landscape.latex, landscape.bounds.tolist(), landscape.shift, landscape.sign
    return digest(where, first.method, changes_in(trace), first.x.tobytes(), last.x.tobytes(), len(trace), last.nfev)


def changes_in(trace: Trace) -> list[Json]:
    """List the mid-run moves of the optimum and changes of options, each with its first frame and a label."""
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
    """Stack the frames' positions, values, counters and spread into named arrays, with a row for each frame."""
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


def explain_frames(trace: Trace, frames: Json, landscape: Landscape) -> Json:
    """Return a film's `phases` (marks and stories), and its `frames` with each one's phase, row and caption added.

    After a mid-run change of options, a phase gets a new entry with the values then in force.
    """
    phase_index, row = np.zeros((2, len(trace)), int)
    caption = np.empty(len(trace), object)
    phases: list[Json] = []
    same_options = [list(group) for _, group in groupby(range(len(trace)), lambda index: trace[index].method)]
    with np.errstate(all="ignore"):
        for indices in same_options:
            for kind, rows in _rows_by_phase(trace, indices, frames, landscape).items():
                explanation = explain(rows.phase, rows)
                phase_index[rows.frames], row[rows.frames] = len(phases), np.arange(len(rows.frames))
                caption[rows.frames] = explanation.captions
                phases.append(_phase_json(kind, explanation, rows))
    return {"phases": phases, "frames": frames | {"phase": phase_index, "row": row, "caption": caption.tolist()}}


def backdrop_of(trace: Trace, frames: Json, landscape: Landscape) -> Backdrop:
    """What the method's family shows throughout the run, whatever the phase: its curve, marks and sliders' lenses."""
    with np.errstate(all="ignore"):
        return backdrop(trace[0].method, _rows_by_phase(trace, range(len(trace)), frames, landscape), len(trace))


def _evaluated_points(trace: Trace) -> Json:
    """Every point that the run evaluated, in order, and its value."""
    points, values = zip(*(batch for frame in trace for batch in frame.tried), strict=True)
    return {"x": np.concatenate(points), "value": np.concatenate(values)}


def _rows_by_phase(trace: Trace, indices: Sequence[int], frames: Json, landscape: Landscape) -> RowsByPhase:
    """Group the frames with these indices by kind of phase, with the positions and values before and after each."""
    x, value, iteration = frames["x"], frames["value"], frames["iteration"]
    method, box = trace[indices[0]].method, Box(*landscape.bounds.T)
    indices_by_kind, top = defaultdict(list), terrain_ceiling(landscape, value)
    for index in indices:
        indices_by_kind[type(trace[index].phase)].append(index)
    by_phase = {}
    for kind in (Start, Shifted, *method.phases, OutOfBudget):
        if kind in indices_by_kind:
            now = np.array(indices_by_kind[kind])
            then = np.maximum(now - 1, 0)
            records = [trace[index].phase for index in now]
            by_phase[kind] = PhaseRows(
                records, method, box, now, iteration[now], x[then], x[now], value[then], value[now], landscape.sign, top
            )
    return by_phase


@explain.register
def _explain_start(phase: Start, rows: PhaseRows) -> Explanation:
    creature = creature_of(rows.method)
    how = "a chaotic map puts them" if getattr(rows.method, "chaos", False) else "chance puts them"
    better = "lower" if rows.sign > 0 else "higher"
    who = counted(rows.size, f"{creature.noun} starts", f"{creature.plural} start")
    return Explanation(
        [f"{who} where {how}. All they know of the landscape is its value where they stand, and {better} is better."],
        story=[say("It starts at {x}, where the value is {f}.", x=rows.after, f=rows.as_shown(rows.value_after))],
    )


@explain.register
def _explain_shifted(phase: Shifted, rows: PhaseRows) -> Explanation:
    caption = "The optimum has moved. Everyone measures the ground again, and all the best points so far are forgotten."
    values = {"old": rows.as_shown(rows.value_before), "new": rows.as_shown(rows.value_after)}
    return Explanation(
        [caption] * len(rows.frames),
        story=[say("It has not moved, but its value was {old} and is now {new}.", **values)],
    )


@explain.register
def _explain_out_of_budget(phase: OutOfBudget, rows: PhaseRows) -> Explanation:
    return Explanation(
        ["The evaluations ran out part of the way through a phase. Its last trials still count for the best so far."],
        story=[say("The run is over, so it stays where it is.")],
    )


def _phase_json(kind: type[Phase], explanation: Explanation, rows: PhaseRows) -> Json:
    """One kind of phase as JSON for the player, without the marks and story lines that never apply.

    Its first equation stays in any case, since the list of rules shows it.
    """
    rule = next((line for line in explanation.story if line.left), None)
    return {
        "name": kind.name,
        "place": (Start, *rows.method.phases, OutOfBudget, Shifted).index(kind),
        "cyclic": kind not in (Start, Shifted, OutOfBudget),
        "jump": explanation.jump,
        "gist": explanation.gist,
        "key": explanation.key,
        "only_if": explanation.only_if and asdict(explanation.only_if),
        "marks": [_mark_json(mark, rows) for mark in explanation.marks if _ever_applies(mark.when)],
        "story": [
            _story_line_json(line, rows) for line in explanation.story if line is rule or _ever_applies(line.when)
        ],
    }


def _ever_applies(when: Source) -> bool:
    """Whether the condition holds for any agent in any frame. None means always."""
    return when is None or bool(np.any(when))


def _mark_json(mark: Mark, rows: PhaseRows | None) -> Json:
    sources = {name: _source_json(source, rows) for name, source in mark.sources.items()}
    common = {"kind": mark.kind, "label": mark.label, "tone": mark.tone, "followed_only": mark.followed_only}
    return common | {"when": _source_json(mark.when, rows)} | sources | mark.style


def _story_line_json(line: StoryLine, rows: PhaseRows) -> Json:
    """One line of an agent's story (a sentence or an equation) as JSON, with the arrays that fill in its values."""
    return {
        "text": line.text,
        "values": {name: _source_json(source, rows) for name, source in line.values.items()},
        "when": _source_json(line.when, rows),
        "left": line.left,
        "result": _source_json(line.result, rows),
        "options": _options_by_symbol(line, rows.method) if line.left else {},
        **({"sums": [_source_json(source, rows) for source in line.sums]} if line.sums else {}),
    }


def _options_by_symbol(line: StoryLine, method: Method[Any]) -> dict[str, str]:
    """Map the symbols in an equation to the names of the method's options that set them.

    A value drawn separately for each agent is not an option, though it may share a symbol with one.
    """
    options = method.parameters()
    shared = {p.symbol: name for name, p in options.items() if np.ndim(line.values.get(p.symbol, [[]])) < 2}
    return shared | {symbol: name for symbol, name in line.set_by.items() if name in options}


def _source_json(source: Source, rows: PhaseRows | None) -> Any:
    """Encode a mark's or a story's data for the player, as an array with at least two axes, or None.

    The positions and values before and after the phase are already in the film, so only their name is sent.
    """
    if source is None:
        return None
    for name in ("before", "after", "value_before", "value_after"):
        if source is getattr(rows, name, None):
            return name
    array = np.asarray(source)
    return array.reshape(-1, 1) if array.ndim < 2 else array
