"""What to draw and say for the cockroaches' phases."""

from dataclasses import replace

import numpy as np

from swarm.algorithms.cockroach import Chase, Cso, Disperse, Hunger, Icso, Mcso, Ruthless, Sccso
from swarm.core import Indices, Mask
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import (
    Backdrop,
    Curve,
    Explanation,
    Lens,
    Mark,
    PhaseRows,
    RowsByPhase,
    arrow,
    backdrop,
    captions,
    circle,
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

declare_look(Cso, colour="#f0703c")
declare_look(Mcso, colour="#d9b310")
declare_look(Icso, colour="#ee9a12")
declare_look(Sccso, colour="#e0849b")

_SIGHT, _TO_LEADER, _HEAD = "Its sight", "To its leader", "Head of a clique"
_FOOD, _TO_FOOD = "Food", "Run for food"
_MAX_PULL_ARROWS = 16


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
    rule, pull = "{x} + {step}·{rand}·({p} − {x})", ""
    if isinstance(method, Mcso):
        rule, values["w"] = "{w}·" + rule, phase.factor
        if method.w != 1:
            pull = f"The weight w also pulls everyone {'towards' if method.w < 1 else 'away from'} (0, 0)."
    elif isinstance(method, Sccso):
        rule, values["ξ"] = "{ξ}·(" + rule + ")", phase.factor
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
            arrow("To the best point", rows.before, phase.p, ~follows, "guide"),
            spot(_HEAD, rows.before, "ring", _clique_heads(phase.leader), "good"),
            arrow("Run", rows.before, rows.after, rows.moved),
            *([_origin_mark()] if pull else []),
        ],
        [
            say("The best it can see is cockroach {leader:id}, so that is its leader p.", follows, leader=phase.leader),
            say("It sees nobody better, so its leader p is the best point so far.", ~follows),
            equation("x′", rule, values, phase.aim, visual="p"),
            wall(phase.aim, rows.after),
        ],
        gist="Each runs towards the best one in sight.",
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
            say("Its hunger, {hunger}, is below the threshold of {threshold}, so it stays.", ~hungry, **hunger_values),
            say("Its hunger, {hunger}, reaches the threshold of {threshold}, so it leaves.", hungry, **hunger_values),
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
        gist="The hungry leave for food at a random spot.",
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
            arrow("To the best point", rows.before, rows.after, replaced, "guide"),
            spot("Its replacement", rows.after, "ring", replaced, "good"),
        ],
        [
            say("Cockroach {victim:id} was picked at random, so this one stays.", ~replaced, victim=victim),
            say("This one was picked at random. It starts again on the best point so far.", replaced),
            equation("x′", "{best}", {"best": phase.best[:, None]}, rows.after, replaced),
        ],
        jump=True,
        gist="A copy of the best replaces one of them.",
    )


@backdrop.register
def _backdrop(method: Cso, by_phase: RowsByPhase, frames: int) -> Backdrop:
    curve, lenses = None, {}
    if chase := by_phase.get(Chase):
        curve = Curve("Following a neighbour", per_frame(np.sum(chase.phase.leader >= 0, axis=1), chase, frames))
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
        [arrow("The pull of w", start, w * start, shown, "bad"), _origin_mark()],
    )


def _hunger_lens(hunger: PhaseRows) -> Lens:
    """Return the lens for the hunger threshold, which counts the trips for food and those that beat the swarm."""
    hungry = hunger.phase.hungry
    finds = (hungry & (hunger.value_after < hunger.value_before.min(axis=1, keepdims=True))).sum()
    successes = counted(finds, "finds", "find") if finds else "none finds"
    words = (
        f"The hungry leave for food, marked ◇. The whole run has {counted(hungry.sum(), 'such trip', 'such trips')}. "
        f"Each costs an evaluation, and {successes} a spot that beats the swarm."
    )
    return Lens(words, phase_marks=(_FOOD, _TO_FOOD))
