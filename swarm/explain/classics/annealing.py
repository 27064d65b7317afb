"""What to draw and say for simulated annealing."""

import numpy as np

from swarm.algorithms.classics.annealing import Anneal, Hop
from swarm.explain.looks import Creature, declare_look
from swarm.explain.vocabulary import (
    Backdrop,
    Curve,
    Explanation,
    PhaseRows,
    RowsByPhase,
    backdrop,
    captions,
    counted,
    equation,
    explain,
    landing,
    per_frame,
    say,
    sentences,
    trial_marks,
    trial_story,
)

declare_look(Anneal, creature=Creature("walker", "walkers"))


@explain.register
def _hop(phase: Hop, rows: PhaseRows) -> Explanation:
    trial, temperature = phase.trial, np.reshape(phase.temperature, (-1, 1))
    is_worse = trial.value > rows.value_before
    story = [
        equation("x′", "{x} + {step}·{z}", {"x": rows.before, "step": rows.method.step, "z": phase.z}, trial.aim),
        say(
            "At the temperature {T}, its luck allows a hop that is worse by up to {allowance}.",
            is_worse & (temperature > 0),
            T=temperature,
            allowance=phase.allowance,
        ),
        *trial_story(rows, trial),
    ]
    return Explanation(
        captions(_caption, rows.improved, is_worse & trial.kept),
        trial_marks("Hop", rows, trial),
        story,
        gist="Each tries a hop. While it is hot, it may keep a worse one.",
        key="It tries a hop of size {step} times {z}, a random bell-curve number. While hot, it may keep a worse one.",
    )


def _caption(better: int, worse: int) -> str:
    return sentences(
        f"Everyone tries a hop; {landing(better)}", worse and f"{counted(worse, 'keeps', 'keep')} a worse one."
    )


@backdrop.register
def _temperature(method: Anneal, by_phase: RowsByPhase, frames: int) -> Backdrop:
    rows = by_phase.get(Hop)
    return Backdrop(Curve("Temperature", per_frame(rows.phase.temperature, rows, frames)) if rows else None)
