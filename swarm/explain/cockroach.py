"""What to draw and say for the cockroaches' phases."""

from dataclasses import replace

import numpy as np

from swarm.algorithms.cockroach import Chase, Cso, Disperse, Hunger, Icso, Mcso, Ruthless, Sccso
from swarm.core import Indices, Mask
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
    arrow,
    backdrop,
    band,
    captions,
    circle,
    close_up,
    counted,
    equation,
    explain,
    landing,
    per_frame,
    say,
    sentences,
    spot,
    trial_marks,
    trial_story,
    wall,
)
from swarm.landscapes import Landscape

declare_look(Cso, colour="#f0703c")
declare_look(Mcso, colour="#d9b310")
declare_look(Icso, colour="#ee9a12")
declare_look(Sccso, colour="#e0849b")

_SIGHT, _TO_LEADER, _HEAD = "Its sight", "To its leader", "Clique head"
_FOOD, _TO_FOOD = "Food", "Run for food"
_MAX_PULL_ARROWS = 16
# The way to a leader, as a share of the box: the shortest that can be made out, and the best for the stride's close-up.
_SHORTEST_WAY, _CLEAREST_WAY = 0.14, 0.2
_STRETCH_WIDTH = 15


def _clique_heads(leader: Indices) -> Mask:
    """Return a mask of the cockroaches that have followers and follow nobody.

    Every chain of leaders ends at one. `leader` holds each cockroach's leader in each row, or -1 for none.
    """
    followed = np.zeros((len(leader), leader.shape[1] + 1), bool)  # the last column takes the -1s
    np.put_along_axis(followed, leader, True, axis=1)
    heads: Mask = followed[:, :-1] & (leader < 0)
    return heads


def _clique_numbers(leader: Indices) -> Indices:
    """Return each cockroach's clique: the number, counted from 1, of the head at which its chain of leaders ends."""
    head = np.where(leader < 0, np.arange(leader.shape[1]), leader)
    for _ in range(leader.shape[1].bit_length()):  # each pass doubles the length of chain that is covered
        head = np.take_along_axis(head, head, axis=1)
    return np.take_along_axis(_clique_heads(leader).cumsum(axis=1, dtype=np.int16), head, axis=1)


def _origin_mark() -> Mark:
    return Mark("spot", "The origin", "bad", {"at": np.zeros((1, 1, 2))}, style={"shape": "cross", "tag": "(0, 0)"})


@explain.register
def _chase(phase: Chase, rows: PhaseRows) -> Explanation:
    method, follows = rows.method, phase.leader >= 0
    values = {"x": rows.before, "step": method.step, "rand": phase.rand, "p": phase.p}
    rule, pull, factor = "{x} + {step}·{rand}·({p} − {x})", "", ""
    if isinstance(method, Mcso):
        rule, values["w"] = "{w}·" + rule, phase.factor
        factor = " {w} below 1 pulls it to (0, 0)."
        if method.w != 1:
            pull = f"The weight w also pulls everyone {'towards' if method.w < 1 else 'away from'} (0, 0)."
    elif isinstance(method, Sccso):
        rule, values["ξ"] = "{ξ}·(" + rule + ")", phase.factor
        factor = " So is {ξ}, which pulls it to (0, 0)."
        pull = "The random factor ξ then pulls everyone towards (0, 0)."

    to_leader = arrow(_TO_LEADER, rows.before, phase.p, follows, "guide")

    def caption(following: int, alone: int, better: int) -> str:
        return sentences(
            following and f"{counted(following, 'follows', 'follow')} a better neighbour.",
            alone
            and f"{counted(alone, 'sees nobody better and heads', 'see nobody better and head')} for the best point.",
            pull,
            landing(better),
        )

    return Explanation(
        captions(caption, follows, ~follows, rows.improved),
        [
            circle(_SIGHT, rows.before, method.visual, followed_only=True),
            replace(to_leader, sources={**to_leader.sources, "group": _clique_numbers(phase.leader)}),
            arrow("To the best", rows.before, phase.p, ~follows, "guide"),
            spot(_HEAD, rows.before, "ring", _clique_heads(phase.leader), "good"),
            arrow("Run", rows.before, rows.after, rows.moved),
            *([_origin_mark()] if pull else []),
        ],
        [
            say("Its leader p is cockroach {leader:id}, the best in sight.", follows, leader=phase.leader),
            say("It sees nobody better, so its leader p is the best point so far.", ~follows),
            equation("x′", rule, values, phase.aim, visual="p"),
            wall(phase.aim, rows.after),
        ],
        gist="Each runs to the best in sight.",
        key="It runs up to {step} times the way to its leader {p}, the best in sight. {rand} is random, 0 to 1."
        + factor,
    )


@close_up(Chase, "step")
def _stride_close_up(rows: PhaseRows, landscape: Landscape, agent: int | None) -> CloseUp | None:
    """Show one cockroach, its leader, and the stretch on which it may land, short of the leader or beyond."""
    method, x, p = rows.method, rows.before[0], rows.phase.p[0]
    ways = np.linalg.norm(p - x, axis=1) / rows.box.width.max()
    if agent is None:
        # The choice does not depend on the stride, so that the picture holds still during the drag.
        off_centre = np.abs(rows.box.shares(np.stack([x, x + 3 * (p - x)])) - 0.5).max(axis=(0, 2))
        agent = int(np.argmin(np.abs(ways - _CLEAREST_WAY) + np.maximum(0, off_centre - 0.42) + (ways < _SHORTEST_WAY)))
    elif ways[agent] < _SHORTEST_WAY:
        return None
    x, p, factor = x[agent], p[agent], float(rows.phase.factor[0])
    start, stretch = factor * x, method.step * (p - x) * (factor if isinstance(method, Sccso) else 1)
    short = float(np.clip(np.nan_to_num((p - start) @ stretch / (stretch @ stretch), nan=1), 0, 1))
    here, leader, start, level, end, lands = np.array(
        [x, p, start, start + short * stretch, start + stretch, rows.after[0, agent]]
    )[:, None, None]
    once = np.array([[True, False]])
    return CloseUp(
        np.array([x, p]),
        [
            band(f"Falls short: {short:.0%} of the time", start, level, once & (short > 0), "good", _STRETCH_WIDTH),
            band(f"Overshoots: {1 - short:.0%} of the time", level, end, once & (short < 1), "bad", _STRETCH_WIDTH),
            arrow(f"The pull of {'ξ' if isinstance(method, Sccso) else 'w'}", here, start, once & (factor != 1), "bad"),
            spot("Starts here", here, "ring", once),
            spot("Its leader", leader, "ring", ~once),
            spot("Lands here this time", lands, "diamond", once),
        ],
        p - x,
        agent,
    )


@explain.register
def _hunger(phase: Hunger, rows: PhaseRows) -> Explanation:
    method, hungry = rows.method, phase.hungry
    printed = method.hunger_move == "printed"
    values = {"x": rows.before, "c": method.migration_speed, "t": rows.iteration, "food": phase.food}
    hunger_values = {"hunger": phase.hunger, "threshold": method.hunger_threshold}

    def caption(leaving: int, staying: int) -> str:
        if not leaving:
            return "Nobody's hunger reaches the threshold, so everyone stays."
        return sentences(
            f"{counted(leaving, 'is hungry and leaves', 'are hungry and leave')} for food at a random spot.",
            printed and "As its paper prints it, the move adds twice their position, so they miss.",
            staying and f"{counted(staying, 'stays', 'stay')}.",
        )

    return Explanation(
        captions(caption, hungry, ~hungry),
        [spot(_FOOD, phase.food, "diamond", hungry, "good"), arrow(_TO_FOOD, rows.before, rows.after, hungry)],
        [
            say(
                "Its hunger, {hunger}, is below the threshold tₕ = {threshold}, so it stays.", ~hungry, **hunger_values
            ),
            say("Its hunger, {hunger}, reaches the threshold tₕ = {threshold}, so it leaves.", hungry, **hunger_values),
            equation(
                "x′",
                "{x} + ({x} − {c}·{t}) + {food}" if printed else "{food}",
                values,
                phase.aim,
                hungry,
                hunger_threshold="food",
            ),
            wall(phase.aim, rows.after, hungry),
        ],
        gist="The hungry leave for food.",
        key="Its {hunger} is random, 0 to 1. From the threshold {tₕ} up, it leaves for {food} at a random spot."
        + (" It drifts by {c} times the iteration {t}." if printed else ""),
        only_if=Condition("{hunger} ≥ {tₕ}", "hunger_threshold"),
    )


@explain.register
def _disperse(phase: Disperse, rows: PhaseRows) -> Explanation:
    trial = phase.trial

    def caption(better: int, others: int) -> str:
        if rows.method.dispersal_rule == "always":
            return sentences("Everyone takes a small random step, for better or worse.", landing(better))
        return sentences(
            "Everyone tries a small random step.",
            better and f"{counted(better, 'finds a better spot and keeps', 'find a better spot and keep')} it.",
            others and f"{counted(others, 'steps', 'step')} back.",
        )

    return Explanation(
        captions(caption, rows.improved, ~rows.improved),
        trial_marks("Step", rows, trial),
        [
            equation("x′", "{x} + {rand}", {"x": rows.before, "rand": phase.rand}, trial.aim, dispersal="rand"),
            *trial_story(rows, trial),
        ],
        gist="Each tries a small random step.",
        key="It tries a small random step, {rand}.",
    )


@explain.register
def _ruthless(phase: Ruthless, rows: PhaseRows) -> Explanation:
    replaced, victim = phase.replaced, phase.replaced.argmax(axis=1)
    return Explanation(
        [
            f"Cockroach {index + 1}, picked at random, is eaten. A copy of the best so far takes its place."
            for index in victim.tolist()
        ],
        [
            spot("Eaten", rows.before, "cross", replaced, "bad"),
            arrow("To the best", rows.before, rows.after, replaced, "guide"),
            spot("Replacement", rows.after, "ring", replaced, "good"),
        ],
        [
            say("Cockroach {victim:id} was picked at random, so this one stays.", ~replaced, victim=victim),
            say("This one was picked at random. It starts again on the best point so far.", replaced),
            equation("x′", "{best}", {"best": phase.best[:, None]}, rows.after, replaced),
        ],
        jump=True,
        gist="A copy of the best replaces one.",
        key="One moves to the {best} point so far.",
    )


@backdrop.register
def _backdrop(method: Cso, by_phase: RowsByPhase, frames: int) -> Backdrop:
    curve, lenses = None, {}
    if chase := by_phase.get(Chase):
        curve = Curve("Following a neighbour", per_frame(np.sum(chase.phase.leader >= 0, axis=1), chase, frames))
        lenses["step"] = Lens(
            "A cockroach lands at a random point of the coloured stretch. A stride above 1 reaches beyond its leader."
        )
        lenses["visual"] = _cliques_lens(chase, frames)
        if isinstance(method, Mcso):
            lenses["w"] = _weight_lens(chase, frames)
    if hunger := by_phase.get(Hunger):
        curve = Curve("Hungry cockroaches", per_frame(hunger.phase.hungry.sum(axis=1), hunger, frames))
        lenses["hunger_threshold"] = _hunger_lens(hunger)
    return Backdrop(curve, lenses=lenses)


def _cliques_lens(chase: PhaseRows, frames: int) -> Lens:
    """Return the lens for the `visual` slider, which shows who follows whom and how many cliques there are."""
    return Lens(
        "Each follows the best one in sight. A colour is a clique, and its ringed head sees nobody better.",
        Curve("Cliques", per_frame(_clique_heads(chase.phase.leader).sum(axis=1), chase, frames)),
        phase_marks=(_SIGHT, _TO_LEADER, _HEAD),
    )


def _weight_lens(chase: PhaseRows, frames: int) -> Lens:
    """Return the lens for the `w` slider, which shows how the weight pulls everyone towards the origin or away."""
    w, start = float(chase.phase.factor[-1]), chase.before[:1]
    way = "pulls everyone {:.0%} of the way to (0, 0)" if w < 1 else "pushes everyone {:.0%} farther from (0, 0)"
    words = f"In every chase, w {way.format(abs(1 - w))}, wherever the optimum is."
    shown = (np.arange(chase.size) < _MAX_PULL_ARROWS)[None] & (w != 1)
    return Lens(
        "At 1, w pulls nobody anywhere." if w == 1 else words,
        Curve("Distance from (0, 0)", per_frame(np.hypot(*chase.after.T).mean(axis=0), chase, frames)),
        [arrow(f"The {'pull' if w < 1 else 'push'} of w", start, w * start, shown, "bad"), _origin_mark()],
    )


def _hunger_lens(hunger: PhaseRows) -> Lens:
    """Return the lens for the hunger threshold, which counts the trips for food and those that beat the swarm."""
    hungry = hunger.phase.hungry
    finds = (hungry & (hunger.value_after < hunger.value_before.min(axis=1, keepdims=True))).sum()
    successes = counted(finds, "finds", "find") if finds else "none finds"
    words = (
        "Each whose random hunger reaches tₕ leaves for food. "
        f"In all, {counted(hungry.sum(), 'trip costs', 'trips cost')} an evaluation each, and {successes} a new best."
    )
    return Lens(words, phase_marks=(_FOOD, _TO_FOOD))
