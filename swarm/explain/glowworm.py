"""What to draw and say for the glowworms' phases."""

from collections.abc import Iterator

import numpy as np

from swarm.algorithms.glowworm import (
    AdjustRange,
    Agso,
    Glow,
    Gso,
    Leap,
    Look,
    Move,
    Pgso,
    Sweep,
)
from swarm.algorithms.neighbours import neighbour_gaps
from swarm.core import Floats
from swarm.distances import cdist
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import (
    Explanation,
    Mark,
    PhaseRows,
    StoryLine,
    arrow,
    captions,
    circle,
    counted,
    destination,
    equation,
    explain,
    say,
    sentences,
    spot,
    trial_marks,
    trial_story,
    wall,
)

declare_look(Gso, colour="#21c493")
declare_look(Agso, colour="#8fc41f")
declare_look(Pgso, colour="#19b8c4")

_PARTICLE_KEY = (
    "pulled to the {best} point by {c₁} and to its neighbour {xⱼ} by {c₂}. "
    "{r₁} and {r₂} are random, 0 to 1. {w} below 1 pulls it to (0, 0)."
)
_MAX_LINKS = 8  # drawn from one glowworm
_ALONE = "It sees no brighter neighbour, so it stays."
_PARTICLE_RULE = "{w}·{x} + {c₁}·{r₁}·({best} − {x}) + {c₂}·{r₂}·({xⱼ} − {x})"


def _staying_sentence(alone: int) -> str:
    """Return the sentence that `alone` glowworms have no brighter neighbour, or an empty string if there are none."""
    if not alone:
        return ""
    return f"{counted(alone, 'has no brighter neighbour and stays', 'have no brighter neighbour and stay')}."


def shifted_glow(rows: PhaseRows) -> tuple[Floats, Floats, Floats]:
    """Return the brightness J, and the luciferin before and after the Glow phase, as they are shown.

    A constant is added to J so that none is negative. It is the same for every glowworm, so it changes no choice.
    """
    phase, top = rows.phase, 0 if isinstance(rows.method, Agso) else rows.top
    before, after = top * phase.gained.T[..., None]
    return phase.brightness + top, phase.old + before, phase.luciferin + after


@explain.register
def _glow(phase: Glow, rows: PhaseRows) -> Explanation:
    method, undefined = rows.method, np.isinf(rows.value_after)
    brightness, old, luciferin = shifted_glow(rows)
    rose, fell = luciferin > old, luciferin < old
    brightest = np.arange(rows.size) == phase.luciferin.argmax(axis=1)[:, None]
    how = "how far it lies below the terrain's top" if rows.sign > 0 else "how far it lies above the terrain's bottom"
    if isinstance(method, Agso):
        how = (
            "1 / (1 + f), or 1 + |f| if f is negative" if rows.sign > 0 else "1 + f, or 1 / (1 + |f|) if f is negative"
        )
    values = {"ρ": method.rho, "ℓ": old, "γ": method.gamma, "J": brightness}

    def caption(brighter: int, dimmer: int) -> str:
        return sentences(
            f"Each loses {method.rho:.0%} of its glow, or luciferin, and adds the brightness of its spot.",
            f"{brighter:,} glow brighter than before, and {dimmer:,} dimmer.",
        )

    return Explanation(
        captions(caption, rose, fell),
        [spot("Glow rises", rows.after, "up", rose, "good"), spot("Brightest", rows.after, "ring", brightest)],
        [
            say(f"Its spot's brightness J is {how}: {{J}}.", ~undefined, J=brightness),
            say("The function has no value here, so J is set to make it the dimmest of all.", undefined),
            equation("ℓ′", "(1 − {ρ})·{ℓ} + {γ}·{J}", values, luciferin),
        ],
        gist="A better spot gives a brighter glow.",
        key="Luciferin {ℓ} is its glow. A share {ρ} fades, and it gains {γ} times {J}, how good its spot is.",
    )


@explain.register
def _look(phase: Look, rows: PhaseRows) -> Explanation:
    sees = phase.chosen >= 0
    gaps = {"extra glow": phase.gap, "their total": phase.total_gap}

    def caption(seeing: int, alone: int) -> str:
        return sentences(
            seeing and f"{counted(seeing, 'picks', 'pick')} a brighter neighbour: the brighter it is, the likelier.",
            alone and f"{counted(alone, 'sees', 'see')} nobody brighter within range.",
        )

    return Explanation(
        captions(caption, sees, ~sees),
        [
            circle("Its range", rows.after, phase.radius, followed_only=True),
            Mark("links", "Thicker is likelier", "guide", _link_sources(phase, rows)),
            arrow("Its pick", rows.after, rows.position_of(phase.chosen), sees),
        ],
        [
            say("Nobody within its range of {r} is brighter, so it has nobody to follow.", ~sees, r=phase.radius),
            say(
                "It counts {count} brighter than itself within its range of {r}.",
                sees,
                r=phase.radius,
                count=phase.neighbours,
            ),
            say("It picks glowworm {j:id}. More extra glow makes that likelier:", sees, j=phase.chosen),
            equation("chance", "{extra glow} / {their total}", gaps, phase.gap / phase.total_gap, phase.total_gap > 0),
        ],
        gist="Each picks a brighter neighbour.",
        key="It picks a brighter neighbour in range.",
    )


@destination.register
def _chosen_neighbour(phase: Look, before: Floats, after: Floats) -> Floats:
    return np.where(phase.chosen[:, None] < 0, before, before[phase.chosen])


def _link_sources(phase: Look, rows: PhaseRows) -> dict[str, np.ndarray]:
    """Return each glowworm's likeliest neighbours (`targets`, or -1) and its chance of picking each (`weights`)."""
    count = int(np.clip(phase.neighbours.max(), 1, _MAX_LINKS))
    targets = np.empty((*phase.chosen.shape, count), np.int16)
    weights = np.empty(targets.shape, np.float32)
    everyone = np.arange(rows.size)[:, None]
    for row, x in enumerate(rows.after):
        gaps = neighbour_gaps(cdist(x, x), phase.radius[row], phase.earned[row])
        likeliest = gaps.argpartition(-count, axis=1)[:, -count:]
        gap = gaps[everyone, likeliest]
        targets[row] = np.where(gap > 0, likeliest, -1)
        weights[row] = np.where(gap > 0, gap / gaps.sum(axis=1, keepdims=True), 0)
    return {"targets": targets, "weights": weights}


@explain.register
def _move(phase: Move, rows: PhaseRows) -> Explanation:
    alone, goes = phase.chosen < 0, phase.distance > 0
    values = {"x": rows.before, "s": rows.method.step, "xⱼ": phase.towards, "d": phase.distance}

    def caption(going: int, staying: int, arrived: int) -> str:
        return sentences(
            going and f"{counted(going, 'takes', 'take')} one step towards the chosen neighbour, for better or worse.",
            _staying_sentence(staying),
            arrived and f"{counted(arrived, 'is', 'are')} on the neighbour's spot already.",
        )

    return Explanation(
        captions(caption, goes, alone, ~alone & ~goes),
        [
            arrow("To its pick", rows.before, phase.towards, goes, "guide"),
            arrow("Step", rows.before, rows.after, goes),
            spot("Stays", rows.after, "ring", alone),
        ],
        [
            say(_ALONE, alone),
            say("It is on the very spot of glowworm {j:id}, so it stays.", ~alone & ~goes, j=phase.chosen),
            say("It steps towards glowworm {j:id}, which is a distance d away.", goes, j=phase.chosen),
            equation("x′", "{x} + {s}·({xⱼ} − {x}) / {d}", values, phase.aim, goes, sensor_range="xⱼ"),
            wall(phase.aim, rows.after),
        ],
        gist="Each takes one step towards it.",
        key="It steps {s} towards that one, {xⱼ}, {d} away.",
    )


@explain.register
def _sweep(phase: Sweep, rows: PhaseRows) -> Explanation:
    alone = phase.chosen < 0
    tried = [~alone, ~alone & (phase.axis != 0)]
    trials = [np.where(np.arange(2) == d, phase.point, rows.before) for d in (0, 1)]

    def caption(across: int, up: int, failed: int, staying: int) -> str:
        return sentences(
            across + up + failed and "Each tries a new x and, if that is no better, a new y.",
            across + up + failed and f"A new x helps {across:,}, a new y {up:,}, and neither helps {failed:,}.",
            _staying_sentence(staying),
        )

    return Explanation(
        captions(caption, phase.axis == 0, phase.axis == 1, ~alone & (phase.axis < 0), alone),
        [
            arrow("To its pick", rows.before, phase.towards, ~alone, "guide", followed_only=True),
            *(arrow("Trial undone", rows.before, trials[d], tried[d] & (phase.axis != d), "bad") for d in (0, 1)),
            arrow("Trial kept", rows.before, rows.after, phase.axis >= 0, "good"),
            spot("Stays", rows.after, "ring", alone),
        ],
        [
            say(_ALONE, alone),
            say("Its neighbour j is glowworm {j:id}.", ~alone, j=phase.chosen),
            *(line for d in (0, 1) for line in _axis_story(phase, rows, d, tried[d])),
        ],
        gist="Each tries a move along x, then along y.",
        key="It tries a move towards or away from its neighbour {xⱼ}. {rand} is random, −1 to 1."
        if phase.rand.ndim == 3
        else f"It is {_PARTICLE_KEY}",
    )


@destination.register
def _sweep_destination(phase: Sweep, before: Floats, after: Floats) -> Floats:
    return np.where(phase.chosen[:, None] < 0, before, phase.point)


def _axis_story(phase: Sweep, rows: PhaseRows, d: int, tried: np.ndarray) -> Iterator[StoryLine]:
    """Yield the story of the trial along axis `d` (0 is x): its equation, any clipping, and whether it was kept."""
    axis, method = "xy"[d], rows.method
    values = {axis: rows.before[..., d], axis + "ⱼ": phase.towards[..., d]}
    rand = phase.rand[:, :, d]
    if rand.ndim == 2:
        rule = "{x} + {rand}·({x} − {xⱼ})"
        values["rand"] = rand
    else:
        rule = _PARTICLE_RULE
        values |= {"w": method.w, "c₁": method.c1, "c₂": method.c2, "best": phase.best[:, d]}
        values |= {"r₁": rand[..., 0], "r₂": rand[..., 1]}
    aim, point = phase.aim[..., d], phase.point[..., d]
    compared = {"new": rows.as_shown(phase.value[..., d]), "old": rows.as_shown(rows.value_before)}
    yield equation(axis + "′", rule.replace("{x", "{" + axis), values, aim, tried, sensor_range=axis + "ⱼ")
    yield say("That is outside the box, so it is cut back to {point}.", tried & (aim != point), point=point)
    yield say("The value there, {new}, beats {old}: kept.", phase.axis == d, **compared)
    yield say("The value there, {new}, does not beat {old}: undone.", tried & (phase.axis != d), **compared)


@explain.register
def _leap(phase: Leap, rows: PhaseRows) -> Explanation:
    method, trial, alone = rows.method, phase.trial, phase.chosen < 0
    values = {"w": method.w, "c₁": method.c1, "c₂": method.c2, "x": rows.before, "xⱼ": phase.towards}
    values |= {"r₁": phase.rand[..., 0], "r₂": phase.rand[..., 1], "best": phase.best[:, None]}

    def caption(trying: int, kept: int) -> str:
        if not trying:
            return "Nobody failed along both axes, so nobody needs to leap."
        return f"Of those that failed along both axes, {counted(trying, 'tries', 'try')} one leap. It helps {kept:,}."

    return Explanation(
        captions(caption, trial.tried, trial.kept),
        [*trial_marks("Leap", rows, trial), spot("No leap", rows.after, "ring", ~trial.tried)],
        [
            say(_ALONE, alone),
            say("It improved along an axis, so it needs no leap.", ~alone & ~trial.tried),
            equation("x′", _PARTICLE_RULE, values, trial.aim, trial.tried),
            *trial_story(rows, trial),
        ],
        gist="Those that failed try one leap.",
        key=f"If that failed, it is {_PARTICLE_KEY}",
    )


@explain.register
def _adjust_range(phase: AdjustRange, rows: PhaseRows) -> Explanation:
    grew, shrank = phase.radius > phase.old, phase.radius < phase.old
    same = ~grew & ~shrank
    values = {"rₛ": phase.sensor_range, "r": phase.old, "β": rows.method.beta, "nₜ": phase.nt, "n": phase.neighbours}

    def caption(growing: int, shrinking: int, others: int) -> str:
        return sentences(
            growing
            and f"{counted(growing, 'saw too few neighbours and looks', 'saw too few neighbours and look')} farther.",
            shrinking and f"{counted(shrinking, 'saw too many and looks', 'saw too many and look')} less far.",
            others and f"{counted(others, 'keeps its', 'keep their')} range: it is right, or at its limit.",
        )

    return Explanation(
        captions(caption, grew, shrank, same),
        [
            circle("Same range", rows.after, phase.radius, same),
            circle("Range grows", rows.after, phase.radius, grew, "good", radius_before=phase.old),
            circle("Range shrinks", rows.after, phase.radius, shrank, "bad", radius_before=phase.old),
        ],
        [
            say("It saw n = {n} brighter ones, and wants nₜ = {nt}.", n=phase.neighbours, nt=phase.nt),
            equation("r′", "min({rₛ}, max(0, {r} + {β}·({nₜ} − {n})))", values, phase.radius),
        ],
        gist="In a crowd, each looks less far.",
        key="Its range {r}, at most {rₛ}, changes at rate {β} if it sees {n} brighter ones but wants {nₜ}.",
    )
