"""What to draw and say for the cuckoos' phases."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from swarm.algorithms.cuckoo import Agsccs, Cs, Discovery, Flight, GuidedWalk, Nests, Shrink
from swarm.core import Mask
from swarm.core.objective import Box
from swarm.core.population import Trial
from swarm.explain.looks import declare_look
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
    arrow,
    backdrop,
    captions,
    counted,
    differs,
    equation,
    explain,
    per_frame,
    say,
    search_box,
    spot,
    trial_marks,
    trial_story,
)

declare_look(Cs, colour="#56aef0")
declare_look(Agsccs, colour="#a293f5")

FLIGHT_RULE = "{x} + {α}·{L}·{Z}·({x} − {best})"


def flight_captions(how: str, rows: PhaseRows, trial: Trial) -> list[str]:
    """Return a caption for each row: the sentence `how`, then how many flights improved and how many were undone."""

    def caption(better: int, undone: int) -> str:
        flights = counted(undone, "flight is", "flights are")
        return f"{how} {counted(better, 'finds', 'find')} a better spot; {flights} undone."

    return captions(caption, rows.improved, ~trial.kept)


@explain.register
def _flight(phase: Flight, rows: PhaseRows) -> Explanation:
    """Explain each nest's flight to a trial point, and whether that point was kept."""
    trial, best = phase.trial, phase.best[:, None]
    away = differs(rows.before, best)
    kind = "Lévy" if rows.method.flight == "levy" else "Gaussian"
    values = {"x": rows.before, "α": rows.method.alpha, "L": phase.length, "Z": phase.normal, "best": best}

    how = f"From each nest a cuckoo makes a {kind} flight, longer the farther it is from the best nest."
    return Explanation(
        flight_captions(how, rows, trial),
        trial_marks("Flight", rows, trial),
        [
            say(f"L is a {kind} draw and Z a normal one, for each axis.", away),
            say("It is on the best nest's spot, so its flight has no length.", ~away),
            equation("x′", FLIGHT_RULE, values, trial.aim, beta="L"),
            *trial_story(rows, trial, away),
        ],
        gist="Each tries a flight, and keeps the better spot.",
    )


def _walk_explanation(
    phase: Discovery | GuidedWalk,
    rows: PhaseRows,
    direction: str,
    marks: list[Mark],
    intro: StoryLine,
    rule: str,
    values: dict[str, Source],
) -> Explanation:
    """Explain what the random and the guided walk share: which nests are discovered, and how their trials end.

    The caller gives its walk's direction in words, extra marks, an introductory line, and its equation (`rule` and
    `values`).
    """
    trial, pa, walks = phase.trial, phase.pa, _walking_nests(phase)
    values = values | {"x": rows.before}
    if rows.method.discovery == "nest":
        draw, rule = phase.draw[..., 0], rule.replace("{K}·", "")
        hidden, found = (
            "Its draw, {draw}, is not below pₐ = {pa}: it stays hidden.",
            "Its draw, {draw}, is below pₐ = {pa}: found.",
        )
    else:
        draw, values["K"] = phase.draw, phase.moves
        hidden = "Neither of its draws, {draw}, is above pₐ = {pa}, so it stays."
        found = "K is 1 for each axis whose draw, {draw}, is above pₐ = {pa}."

    def caption(walking: int, better: int) -> str:
        if not walking:
            return "No nest is discovered, so none moves."
        who = counted(walking, "nest is discovered and tries", "nests are discovered and try")
        return f"{who} a walk {direction}. {counted(better, 'finds', 'find')} a better spot."

    return Explanation(
        captions(caption, walks, rows.improved),
        [*marks, spot("Discovered", rows.before, "ring", walks, "bad"), *trial_marks("Walk", rows, trial)],
        [
            say(hidden, ~walks, draw=draw, pa=pa),
            say(found, walks, draw=draw, pa=pa),
            intro,
            equation("x′", rule, values, trial.aim, walks, pa="r" if "r" in values else "F"),
            *trial_story(rows, trial, walks),
        ],
        gist="Nests that are found out try a second move.",
    )


def _walking_nests(phase: Discovery | GuidedWalk) -> Mask:
    """Return a mask of the nests that try to move along at least one axis."""
    return np.asarray(phase.moves.any(axis=2))


@explain.register
def _discovery(phase: Discovery, rows: PhaseRows) -> Explanation:
    p, q, walks = rows.position_of(phase.p), rows.position_of(phase.q), _walking_nests(phase)
    return _walk_explanation(
        phase,
        rows,
        "in the direction from one random nest to another",
        [arrow("Its direction, from q to p", q, p, walks, "guide", followed_only=True)],
        say("It takes the direction from nest {q:id} (q) to nest {p:id} (p).", walks, p=phase.p, q=phase.q),
        "{x} + {r}·{K}·({p} − {q})",
        {"r": phase.r, "p": p, "q": q},
    )


@explain.register
def _guided_walk(phase: GuidedWalk, rows: PhaseRows) -> Explanation:
    top, bottom, walks = rows.position_of(phase.top), rows.position_of(phase.bottom), _walking_nests(phase)
    return _walk_explanation(
        phase,
        rows,
        "in the direction from a bottom nest to a top one",
        [
            arrow("Guide, from bottom to top", bottom, top, walks, "guide"),
            spot("Top tenth", rows.before, "up", phase.group > 0, "good"),
            spot("Bottom tenth", rows.before, "down", phase.group < 0, "bad"),
        ],
        say("Its guide runs from nest {b:id} (bottom) to nest {t:id} (top).", walks, t=phase.top, b=phase.bottom),
        "{x} + {F}·{K}·({top} − {bottom})",
        {"F": phase.factor, "top": top, "bottom": bottom},
    )


@explain.register
def _shrink(phase: Shrink, rows: PhaseRows) -> Explanation:
    low, high, margin = phase.low[:, None], phase.high[:, None], phase.margin[:, None]
    old = {"low": phase.old_low[:, None], "high": phase.old_high[:, None]}
    a, b = rows.after.min(axis=1, keepdims=True), rows.after.max(axis=1, keepdims=True)
    walls = {"wall": rows.box.low[None, None]}, {"wall": rows.box.high[None, None]}
    area = np.prod((phase.high - phase.low) / rows.box.width, axis=1)
    return Explanation(
        [
            f"The search box is drawn afresh round the nests. It now covers {100 * share:.3g}% of the whole."
            for share in area
        ],
        [Mark("box", "The box before", "bad", old)],
        [
            say("No nest moves. The nests reach from a to b, and the new box leaves a margin δ round them."),
            equation(
                "δ", "max(0.05·({b} − {a}), (0.9·({high} − {low}) − ({b} − {a})) / 2)", old | {"a": a, "b": b}, margin
            ),
            equation("low′", "max({wall}, {a} − {δ})", walls[0] | {"a": a, "δ": margin}, low),
            equation("high′", "min({wall}, {b} + {δ})", walls[1] | {"b": b, "δ": margin}, high),
        ],
        gist="The box is redrawn round the nests, usually smaller.",
    )


@backdrop.register
def _backdrop(method: Nests, by_phase: RowsByPhase, frames: int) -> Backdrop:
    curve, marks = None, []
    if flight := next((rows for kind, rows in by_phase.items() if kind.name == Flight.name), None):
        longest = np.linalg.norm(flight.phase.trial.aim - flight.before, axis=2).max(axis=1)
        curve = Curve("Longest flight", per_frame(longest, flight, frames), log=True)
    if shrink := by_phase.get(Shrink):
        box = shrink.phase
        marks.append(search_box(Box(box.old_low, box.old_high), Box(box.low, box.high), shrink, frames))
    walk = by_phase.get(Discovery) or by_phase.get(GuidedWalk)
    return Backdrop(curve, marks, {"pa": _discovery_lens(walk, frames)} if walk else {})


def _discovery_lens(walk: PhaseRows, frames: int) -> Lens:
    """Return the lens for the `pa` slider, which shows how many nests are discovered and the evaluations they cost."""
    records: Sequence[Any] = walk.records  # not stacked, since their shapes change with the rule of discovery
    found = np.array([record.moves.any(axis=1).sum() for record in records])
    cost = int(np.sum([record.trial.tried for record in records]))
    return Lens(
        f"A ringed nest is found out and tries a second move: about {found.mean():.0f} of {walk.size:,} an iteration. "
        f"In the whole run that costs {counted(cost, 'more evaluation', 'more evaluations')}.",
        Curve("Nests found out", per_frame(found, walk, frames)),
        phase_marks=("Discovered", "Walk kept"),
    )
