"""What to draw and say for the line search with restarts."""

from swarm.algorithms.classics.line_search import Lsrs, Narrow, Restart, Search, step_size
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import (
    Backdrop,
    Explanation,
    Mark,
    PhaseRows,
    RowsByPhase,
    arrow,
    backdrop,
    captions,
    counted,
    differs,
    equation,
    explain,
    say,
    search_box,
    spot,
)

declare_look(Lsrs, colour="#b39ac4")


@explain.register
def _restart(phase: Restart, rows: PhaseRows) -> Explanation:
    return Explanation(
        ["Everyone starts afresh, at a random point of the narrowed box."] * len(rows.frames),
        [spot("Where it was", rows.before, "cross")],
        [equation("x′", "{point}", {"point": rows.after}, rows.after)],
        jump=True,
        gist="Everyone starts afresh.",
        key="It starts afresh at a random {point}.",
    )


@explain.register
def _search(phase: Search, rows: PhaseRows) -> Explanation:
    gained, steps = phase.gains > 0, counted(rows.method.searches, "random step", "random steps")
    aim = phase.origin + phase.p * step_size(phase.k)[..., None]
    values = {"x": phase.origin, "p": phase.p, "k": phase.k}
    return Explanation(
        captions(
            lambda n: f"Each tries {steps}, keeping any that helps. {counted(n, 'gets', 'get')} somewhere.", gained
        ),
        [
            arrow("Steps kept", rows.before, rows.after, gained, "good"),
            spot("Stuck", rows.before, "ring", ~gained, "bad"),
        ],
        [
            say("None of its steps leads anywhere better, so it stays.", ~gained),
            say("Steps kept: {n}. The last of them was step k:", gained, n=phase.gains),
            equation("x′", "{x} + {p}·(2 + 3 / 2^({k}^2 + 1))", values, aim, gained),
            say(
                "That is outside the search box, so it is cut back to {x}.",
                gained & differs(aim, rows.after),
                x=rows.after,
            ),
        ],
        gist="Each tries random steps, and keeps any that helps.",
        key="Its try number {k} goes in a random direction {p}, and is kept if it helps.",
    )


@explain.register
def _narrow(phase: Narrow, rows: PhaseRows) -> Explanation:
    best, old, new = phase.best[:, None], phase.old, phase.new
    worse = "uphill" if rows.sign > 0 else "downhill"
    return Explanation(
        [
            f"The slope is measured at this round's best point, and the {worse} sides of the box are cut off. "
            f"It now covers {100 * share:.3g}% of the whole."
            for share in (new.width / rows.box.width).prod(axis=1)
        ],
        [
            Mark("box", "Old box", "bad", {"low": old.low[:, None], "high": old.high[:, None]}),
            spot("Slope measured", best, "ring", tone="good"),
        ],
        [say("Nobody moves. The box now runs from {low} to {high}.", low=new.low[:, None], high=new.high[:, None])],
        gist="The box is cut down.",
    )


@backdrop.register
def _backdrop(method: Lsrs, by_phase: RowsByPhase, frames: int) -> Backdrop:
    narrow = by_phase.get(Narrow)
    return Backdrop(marks=[search_box(narrow.phase.old, narrow.phase.new, narrow, frames)] if narrow else [])
