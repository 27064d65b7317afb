"""What to draw and say for differential evolution."""

from swarm.algorithms.classics.differential import Cross, De, Mutate
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import (
    Explanation,
    PhaseRows,
    arrow,
    captions,
    counted,
    equation,
    explain,
    say,
    spot,
    trial_marks,
    trial_story,
)

declare_look(De, colour="#5fbf6b")


@explain.register
def _mutate(phase: Mutate, rows: PhaseRows) -> Explanation:
    a, b, c = (rows.position_of(who) for who in (phase.a, phase.b, phase.c))
    caption = "Each agent picks three others, and adds part of the difference of two to the third. That is its mutant."
    return Explanation(
        [caption] * len(rows.frames),
        [
            spot("Mutant", phase.mutant, "diamond"),
            arrow("From c to b", c, b, tone="guide", followed_only=True),
            arrow("From a", a, phase.mutant, followed_only=True),
        ],
        [
            say("It picks agents {a:id} (a), {b:id} (b) and {c:id} (c).", a=phase.a, b=phase.b, c=phase.c),
            equation("m", "{a} + {F}·({b} − {c})", {"a": a, "F": rows.method.f, "b": b, "c": c}, phase.mutant),
        ],
        gist="Each makes a mutant from three others.",
        key="Its mutant {m} is made of three others: {a}, plus {F} times the way from {c} to {b}.",
    )


@explain.register
def _cross(phase: Cross, rows: PhaseRows) -> Explanation:
    trial, values = phase.trial, {"K": phase.taken, "m": phase.mutant, "x": rows.before}

    def caption(better: int, undone: int) -> str:
        return (
            "Each tries a mix of its own coordinates and its mutant's. "
            f"{counted(better, 'finds', 'find')} a better spot; {counted(undone, 'trial is', 'trials are')} undone."
        )

    return Explanation(
        captions(caption, rows.improved, ~trial.kept),
        trial_marks("Trial", rows, trial),
        [
            say(
                "K is 1 for an axis taken from the mutant m: each with chance {cr}, and one always.", cr=rows.method.cr
            ),
            equation("x′", "{K}·{m} + (1 − {K})·{x}", values, trial.aim),
            *trial_story(rows, trial),
        ],
        gist="Each tries a mix of itself and its mutant.",
        key="It tries a mix with its mutant {m}. {K} is 1 on an axis taken from it, and else 0.",
    )
