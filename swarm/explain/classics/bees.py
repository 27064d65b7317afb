"""What to draw and say for the bee colony."""

from swarm.algorithms.classics.bees import Abc, Onlook, Scout, Work
from swarm.explain.looks import Creature, declare_look
from swarm.explain.vocabulary import (
    Explanation,
    PhaseRows,
    Source,
    StoryLine,
    arrow,
    captions,
    counted,
    equation,
    explain,
    say,
    spot,
    trial_marks,
    trial_story,
    wall,
)

declare_look(Abc, colour="#e3c03f", creature=Creature("food source", "food sources"))


def _trial_equation(phase: Work | Onlook, aim: Source, when: Source = None) -> StoryLine:
    """The equation of a bee's trial point. `aim` is its result, and `when` selects the bees that it is shown for."""
    values = {"x": phase.origin, "φ": phase.phi, "other": phase.other}
    return equation("x′", "{x} + {φ}·({x} − {other})", values, aim, when)


@explain.register
def _work(phase: Work, rows: PhaseRows) -> Explanation:
    trial = phase.trial

    def caption(better: int) -> str:
        return (
            "From each food source a bee tries a step along one axis, towards or away from another source. "
            f"{counted(better, 'finds', 'find')} a better spot."
        )

    return Explanation(
        captions(caption, trial.kept),
        [spot("Other source", phase.other, "ring", followed_only=True), *trial_marks("Step", rows, trial)],
        [
            say("φ lies between −1 and 1 on one random axis, and is 0 on the other."),
            _trial_equation(phase, trial.aim),
            *trial_story(rows, trial),
        ],
        gist="A bee tries a step from each source.",
        key="A bee tries a step towards or away from some {other} source. {φ} is random, −1 to 1, on one axis.",
    )


@explain.register
def _onlook(phase: Onlook, rows: PhaseRows) -> Explanation:
    visited, gained = phase.visits > 0, phase.gains > 0
    aim = phase.origin + phase.phi * (phase.origin - phase.other)

    def caption(sources: int, better: int) -> str:
        return (
            f"{rows.size} onlookers make the same kind of trial, and favour the richer sources. "
            f"They visit {sources} and improve {better}."
        )

    return Explanation(
        captions(caption, visited, gained),
        [spot("Visited", rows.before, "ring", visited), arrow("Improved", rows.before, rows.after, gained, "good")],
        [
            say("A passing onlooker stops here with chance {p}. Visits: {n}.", p=phase.chance, n=phase.visits),
            say("No trial finds anything better, so it stays.", visited & ~gained),
            say("Trials kept: {n}. The last of them:", gained, n=phase.gains),
            _trial_equation(phase, aim, gained),
            wall(aim, rows.after, gained),
        ],
        gist="More bees try the richer sources.",
        key="More bees try the richer sources, each with a new {φ} and {other}.",
    )


@explain.register
def _scout(phase: Scout, rows: PhaseRows) -> Explanation:
    gone, counts = phase.given_up, {"n": phase.failures, "limit": phase.limit}
    return Explanation(
        [
            f"Source {failures.argmax() + 1} has failed {counted(failures.max(), 'trial', 'trials')} in a row. "
            "A scout gives it up for a random point."
            for failures in phase.failures
        ],
        [spot("Given up", rows.before, "cross", gone, "bad"), arrow("Scout", rows.before, rows.after, gone, "guide")],
        [
            say("Its failures in a row: {n}, against a limit of {limit}.", **counts),
            say("Only the source that has failed most is given up, so this one stays.", ~gone),
            equation("x′", "{point}", {"point": rows.after}, rows.after, gone),
        ],
        jump=True,
        gist="A source that keeps failing is given up.",
        key="A source that keeps failing is given up for a random {point}.",
    )
