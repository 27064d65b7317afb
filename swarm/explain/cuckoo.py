"""What to draw and say for the cuckoos' phases."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from swarm.algorithms.cuckoo import Agsccs, Cs, Discovery, Flight, GuidedWalk, LevyNests, Nests, Shrink
from swarm.core import Mask
from swarm.core.objective import Box
from swarm.core.population import Trial
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import (
    Backdrop,
    CloseUp,
    Condition,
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
    close_up,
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
    weighted,
)
from swarm.landscapes import Landscape

declare_look(Cs, colour="#56aef0")
declare_look(Agsccs, colour="#a293f5")

FLIGHT_RULE = "{x} + {α}·{L}·{Z}·({x} − {best})"
FLIGHT_GIST = "Each tries a flight, and keeps the better spot."
_SCALE_WORDS = (
    "Every flight grows with α. Short ones search close to the nest, and long ones can reach another part of the map."
)


def _length_words(method: Nests) -> str:
    """Return what the random numbers L and Z of this method's flights are, with both as placeholders."""
    if not isinstance(method, LevyNests):
        return "{Z} is a random bell-curve number."
    if method.flight == "levy":
        return "{L} and {Z} are random: {L} is now and then huge, and {Z} follows a bell curve."
    return "{L} and {Z} are random bell-curve numbers."


def flight_key(method: Nests) -> str:
    """Return the words that explain the symbols of a flight's equation."""
    return f"It tries a flight, scaled by {{α}} and by its way to the {{best}} nest. {_length_words(method)}"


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
            say(_length_words(rows.method).format(L="L", Z="Z"), away),
            say("It is on the best nest's spot, so its flight has no length.", ~away),
            equation("x′", FLIGHT_RULE, values, trial.aim, beta="L"),
            *trial_story(rows, trial, away),
        ],
        gist=FLIGHT_GIST,
        key=flight_key(rows.method),
    )


def _walk_explanation(
    phase: Discovery | GuidedWalk,
    rows: PhaseRows,
    direction: str,
    marks: list[Mark],
    intro: StoryLine,
    rule: str,
    values: dict[str, Source],
    key: str,
) -> Explanation:
    """Explain what the random and the guided walk share: which nests are discovered, and how their trials end.

    The caller gives its walk's direction in words, extra marks, an introductory line, and its equation (`rule` and
    `values`), with the `key` to its symbols.
    """
    trial, pa, walks = phase.trial, phase.pa, _walking_nests(phase)
    values = values | {"x": rows.before}
    if rows.method.discovery == "nest":
        draw, rule = phase.draw[..., 0], rule.replace("{K}·", "")
        hidden, found = (
            "Its draw, {draw}, is not below pₐ = {pa}: no second try.",
            "Its draw, {draw}, is below pₐ = {pa}: a second try.",
        )
        key = f"If its random {{draw}} is below {{pₐ}}, it gets a second try, kept only if better: {key}"
        only_if = Condition("{draw} < {pₐ}", "pa")
    else:
        draw, values["K"] = phase.draw, phase.moves
        hidden = "Neither of its draws, {draw}, is above pₐ = {pa}, so it stays."
        found = "K is 1 for each axis whose draw, {draw}, is above pₐ = {pa}."
        key = f"A second try, kept only if better: {key} {{K}} is 1 on each axis whose random draw is above {{pₐ}}."
        only_if = None

    def caption(walking: int, better: int) -> str:
        if not walking:
            return "No nest is discovered, so none moves."
        who = counted(walking, "nest is discovered and gets", "nests are discovered and get")
        return f"{who} a second try, {direction}. {counted(better, 'finds', 'find')} a better spot."

    return Explanation(
        captions(caption, walks, rows.improved),
        [*marks, spot("Discovered", rows.before, "ring", walks), *trial_marks("Try", rows, trial)],
        [
            say(hidden, ~walks, draw=draw, pa=pa),
            say(found, walks, draw=draw, pa=pa),
            intro,
            equation("x′", rule, values, trial.aim, walks, pa="r" if "r" in values else "F"),
            *trial_story(rows, trial, walks),
        ],
        gist="Some get a second try, kept only if better.",
        key=key,
        only_if=only_if,
    )


@close_up(Discovery, "pa")
@close_up(GuidedWalk, "pa")
def _second_tries(rows: PhaseRows, landscape: Landscape, agent: int | None) -> CloseUp:
    """Show which nests get a second try, and which of those tries are kept."""
    trial, walks = rows.phase.trial, _walking_nests(rows.phase)
    return CloseUp(
        rows.before[0],
        [
            weighted(arrow("No better: undone", rows.before, trial.point, walks & ~trial.kept, "bad"), 1.5, 0.8),
            spot("Discovered: a second try", rows.before, "ring", walks),
            weighted(arrow("Better: kept", rows.before, trial.point, walks & trial.kept, "good"), 4),
        ],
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
        "along the way from one random nest to another",
        [arrow("From q to p", q, p, walks, "guide", followed_only=True)],
        say("It goes the way from nest {q:id} (q) to nest {p:id} (p).", walks, p=phase.p, q=phase.q),
        "{x} + {r}·{K}·({p} − {q})",
        {"r": phase.r, "p": p, "q": q},
        "a random share {r} of the way between two random nests, {q} and {p}.",
    )


@explain.register
def _guided_walk(phase: GuidedWalk, rows: PhaseRows) -> Explanation:
    top, bottom, walks = rows.position_of(phase.top), rows.position_of(phase.bottom), _walking_nests(phase)
    return _walk_explanation(
        phase,
        rows,
        "along the way from a bottom nest to a top one",
        [
            arrow("Bottom to top", bottom, top, walks, "guide"),
            spot("Top tenth", rows.before, "up", phase.group > 0, "good"),
            spot("Bottom tenth", rows.before, "down", phase.group < 0, "bad"),
        ],
        say("Its guide runs from nest {b:id} (bottom) to nest {t:id} (top).", walks, t=phase.top, b=phase.bottom),
        "{x} + {F}·{K}·({top} − {bottom})",
        {"F": phase.factor, "top": top, "bottom": bottom},
        "a random share {F} of the way from a {bottom} nest to a {top} one.",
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
        [Mark("box", "Old box", "bad", old)],
        [
            say("No nest moves. The nests reach from a to b, and the new box leaves a margin δ round them."),
            equation(
                "δ", "max(0.05·({b} − {a}), (0.9·({high} − {low}) − ({b} − {a})) / 2)", old | {"a": a, "b": b}, margin
            ),
            equation("low′", "max({wall}, {a} − {δ})", walls[0] | {"a": a, "δ": margin}, low),
            equation("high′", "min({wall}, {b} + {δ})", walls[1] | {"b": b, "δ": margin}, high),
        ],
        gist="The box is redrawn round the nests.",
        key="The nests reach from {a} to {b}, in a box from {low} to {high}. The new box leaves a margin {δ}.",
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
    lenses = {"alpha": Lens(_SCALE_WORDS)} | ({"pa": _discovery_lens(walk, frames)} if walk else {})
    return Backdrop(curve, marks, lenses)


def _discovery_lens(walk: PhaseRows, frames: int) -> Lens:
    """Return the lens for the `pa` slider, which shows how many nests are discovered and the evaluations they cost."""
    records: Sequence[Any] = walk.records  # not stacked, since their shapes change with the rule of discovery
    found = np.array([record.moves.any(axis=1).sum() for record in records])
    cost = int(np.sum([record.trial.tried for record in records]))
    who = "A ringed nest gets a second try, kept only if better."
    if walk.method.discovery == "matlab":
        who = "Under this rule a higher pₐ means fewer second tries."
    return Lens(
        f"{who} The price: {counted(cost, 'more evaluation', 'more evaluations')} in the whole run, "
        f"for {counted(int(walk.improved.sum()), 'better spot', 'better spots')}.",
        Curve("Second tries", per_frame(found, walk, frames)),
    )
