"""What to draw and say for the line search with restarts."""

from swarm.algorithms.classics.line_search import Lsrs, Narrow, Restart, Search, step_size
from swarm.explain.vocabulary import (
    Backdrop,
    Explanation,
    Mark,
    Take,
    Takes,
    arrow,
    backdrop,
    captions,
    differs,
    equation,
    explain,
    say,
    search_box,
    some,
    spot,
)


@explain.register
def _restart(phase: Restart, take: Take) -> Explanation:
    return Explanation(
        ["Everyone starts afresh, at a random point of the narrowed box."] * len(take.frames),
        [spot("Where it was", take.before, "cross")],
        [equation("x′", "{point}", {"point": take.after}, take.after)],
        jump=True,
    )


@explain.register
def _search(phase: Search, take: Take) -> Explanation:
    gained, steps = phase.gains > 0, some(take.method.searches, "random step", "random steps")
    aim = phase.origin + phase.p * step_size(phase.k)[..., None]
    values = {"x": phase.origin, "p": phase.p, "k": phase.k}
    return Explanation(
        captions(lambda n: f"Each tries {steps}, keeping any that helps. {some(n, 'gets', 'get')} somewhere.", gained),
        [
            arrow("Steps kept", take.before, take.after, gained, "good"),
            spot("Stuck", take.before, "ring", ~gained, "bad"),
        ],
        [
            say("None of its steps leads anywhere better, so it stays.", ~gained),
            say("Steps kept: {n}. The last of them was step k:", gained, n=phase.gains),
            equation("x′", "{x} + {p}·(2 + 3 / 2^({k}^2 + 1))", values, aim, gained),
            say(
                "That is outside the search box, so it is cut back to {x}.",
                gained & differs(aim, take.after),
                x=take.after,
            ),
        ],
    )


@explain.register
def _narrow(phase: Narrow, take: Take) -> Explanation:
    best, old, new = phase.best[:, None], phase.old, phase.new
    return Explanation(
        [
            "The slope is measured at this round's best point, and the uphill sides of the box are cut off. "
            f"It now covers {100 * share:.3g}% of the whole."
            for share in (new.width / old.width[0]).prod(axis=1)
        ],
        [
            Mark("box", "The box before", "bad", {"low": old.low[:, None], "high": old.high[:, None]}),
            spot("Where the slope is measured", best, "ring", tone="good"),
        ],
        [say("Nobody moves. The box now runs from {low} to {high}.", low=new.low[:, None], high=new.high[:, None])],
    )


@backdrop.register
def _backdrop(method: Lsrs, takes: Takes, frames: int) -> Backdrop:
    narrow = takes.get(Narrow)
    return Backdrop(marks=[search_box(narrow.phase.old, narrow.phase.new, narrow, frames)] if narrow else [])
