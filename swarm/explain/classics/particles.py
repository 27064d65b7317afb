"""What to draw and say for particle swarms, and for the roaches, who move as particles do."""

import numpy as np

from swarm.algorithms.classics.particles import Advance, Chaos, Cpso, Pso, Steer
from swarm.algorithms.classics.roaches import Rio
from swarm.core import Floats
from swarm.explain.looks import Creature, declare_look
from swarm.explain.vocabulary import (
    Backdrop,
    Curve,
    Explanation,
    PhaseRows,
    RowsByPhase,
    arrow,
    backdrop,
    captions,
    counted,
    destination,
    differs,
    equation,
    explain,
    per_frame,
    say,
    sentences,
    spot,
    wall,
)

declare_look(Pso, colour="#e57cc3", creature=Creature("particle", "particles"))
declare_look(Cpso, colour="#f29d9d")


@explain.register
def _steer(phase: Steer, rows: PhaseRows) -> Explanation:
    roach = isinstance(rows.method, Rio)
    w, c1, c2, guide = ("C₀", "Cₘₐₓ", "Cₘₐₓ", "q") if roach else ("w", "c₁", "c₂", "g")
    whose = "the best it has heard of" if roach else "the swarm's best"
    values = dict(zip((w, c1, c2), np.transpose(phase.weights), strict=True))
    values |= {"v": phase.old, "r₁": phase.r1, "r₂": phase.r2, "p": phase.p, "x": rows.before, guide: phase.guide}
    rule = f"{{{w}}}·{{v}} + {{{c1}}}·{{r₁}}·({{p}} − {{x}}) + {{{c2}}}·{{r₂}}·({{{guide}}} − {{x}})"
    limited = differs(phase.wanted, phase.v)

    def caption(slowed: int) -> str:
        return sentences(
            f"Each keeps part of its velocity, and is pulled towards its own best point and {whose}.",
            slowed and f"{counted(slowed, 'hits', 'hit')} the speed limit.",
        )

    return Explanation(
        captions(caption, limited),
        [
            arrow("New velocity", rows.before, rows.before + phase.v, tone="guide"),
            spot("Own best p", phase.p, "diamond", tone="good", followed_only=True),
            spot(f"Guide {guide}", phase.guide, "ring", followed_only=True),
        ],
        [
            say(f"p is its own best point, and {guide} is {whose}."),
            equation("v′", rule, values, phase.wanted),
            say("The speed limit holds that to {v}.", limited, v=phase.v),
        ],
        gist=f"Each turns towards its own best and {'the best it has heard of' if roach else 'the swarm’s'}.",
        key=f"It keeps a share {{{w}}} of its velocity {{v}}. {{{c1}}} pulls it to its own best point {{p}}, "
        f"and {{{c2}}} to {{{guide}}}, {whose}. {{r₁}} and {{r₂}} are random, 0 to 1.",
    )


@destination.register
def _next_position(phase: Steer, before: Floats, after: Floats) -> Floats:
    return before + phase.v


@explain.register
def _advance(phase: Advance, rows: PhaseRows) -> Explanation:
    bounced = differs(phase.aim, rows.after)

    def caption(records: int, bouncing: int) -> str:
        return sentences(
            "Everyone moves by its velocity.",
            f"{counted(records, 'beats its', 'beat their')} own best." if records else "None beats its own best.",
            bouncing and f"{counted(bouncing, 'bounces', 'bounce')} off a wall.",
        )

    return Explanation(
        captions(caption, phase.record, bounced),
        [
            arrow("Move", rows.before, rows.after, ~phase.record),
            arrow("New own best", rows.before, rows.after, phase.record, "good"),
        ],
        [
            equation("x′", "{x} + {v}", {"x": rows.before, "v": phase.v}, phase.aim),
            wall(phase.aim, rows.after),
            say("It bounces back at half the speed.", bounced),
            say("The value there, {f}, is its best yet.", phase.record, f=rows.as_shown(rows.value_after)),
        ],
        gist="Each flies on at its new velocity.",
        key="It flies on at its new velocity {v}.",
    )


@explain.register
def _chaos(phase: Chaos, rows: PhaseRows) -> Explanation:
    replaced, victim = phase.replaced, phase.replaced.argmax(axis=1)
    points = counted(rows.method.chaos_steps, "point", "points")
    return Explanation(
        [
            f"From the best point, the logistic map hops to {points} all over the box. "
            f"The best of them replaces particle {index + 1}, picked at random."
            for index in victim.tolist()
        ],
        [
            spot("Replaced", rows.before, "cross", replaced, "bad"),
            arrow("To the point found", phase.best[:, None], rows.after, replaced, "guide"),
        ],
        [
            say("Particle {victim:id} was picked at random, so this one stays.", ~replaced, victim=victim),
            say("This one was picked at random. It keeps its velocity and its memory.", replaced),
            equation("x′", "{found}", {"found": phase.found[:, None]}, rows.after, replaced),
        ],
        jump=True,
        gist="A chaotic search replaces one.",
        key="One moves to the best point {found} by a chaotic search.",
    )


@backdrop.register
def _backdrop(method: Pso | Rio, by_phase: RowsByPhase, frames: int) -> Backdrop:
    if steer := by_phase.get(Steer):
        speed = np.linalg.norm(steer.phase.v, axis=2).mean(axis=1)
        return Backdrop(Curve("Mean speed", per_frame(speed, steer, frames), log=True))
    return Backdrop()
