"""What to draw and say for the glowworms' phases."""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from swarm.algorithms.glowworm import (
    AdjustRange,
    Agso,
    Glow,
    Glowworms,
    Gso,
    Leap,
    Look,
    Move,
    Pgso,
    Sweep,
)
from swarm.algorithms.neighbours import neighbour_gaps
from swarm.core import Floats
from swarm.core.objective import Box
from swarm.distances import cdist
from swarm.explain.looks import declare_look
from swarm.explain.vocabulary import (
    Backdrop,
    CloseUp,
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
    band,
    captions,
    circle,
    close_up,
    counted,
    destination,
    equation,
    explain,
    per_frame,
    say,
    sentences,
    spot,
    trial_marks,
    trial_story,
    wall,
    weighted,
)
from swarm.landscapes import Landscape

declare_look(Gso, colour="#21c493")
declare_look(Agso, colour="#8fc41f")
declare_look(Pgso, colour="#19b8c4")

_HALO = "Glow"
_GAIN_WORDS = "More gain makes everyone brighter by the same factor. They only compare glows, so the paths stay."
_NEW_GAIN_WORDS = "A new gain in mid-run weighs new glow against old, so for a while it does change their choices."
_RANGE_WORDS = "A glowworm follows only a brighter one inside its circle. One that sees none stays where it is."
_STEP_WORDS = (
    "Every move is one step of this length. Short steps may never arrive, and long ones hop round the optimum."
)
_WALK_STOPS = 13
_BAR_HEIGHT = 0.27  # of the brightest glow in the decay's close-up, as a share of the box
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


def _shifted_glow(rows: PhaseRows) -> tuple[Floats, Floats, Floats]:
    """Return the brightness J, and the luciferin before and after the Glow phase, as they are shown.

    A constant is added to J so that none is negative. It is the same for every glowworm, so it changes no choice.
    """
    phase, top = rows.phase, 0 if isinstance(rows.method, Agso) else rows.top
    before, after = top * phase.gained.T[..., None]
    return phase.brightness + top, phase.old + before, phase.luciferin + after


@explain.register
def _glow(phase: Glow, rows: PhaseRows) -> Explanation:
    method, undefined = rows.method, np.isinf(rows.value_after)
    brightness, old, luciferin = _shifted_glow(rows)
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


@close_up(Glow, "rho")
def _decay_close_up(rows: PhaseRows, landscape: Landscape, agent: int | None) -> CloseUp:
    """Show the glow of a made-up glowworm that strides across the map, beside the brightness of its ground.

    A real one takes such short steps that its lag cannot be seen. The glow is drawn to the scale at which, on level
    ground, it comes to equal the brightness.
    """
    stops = _walk_over_good_ground(rows.box, landscape)
    brightness = np.clip(rows.method.brightness(landscape.values(stops)), -1e150, 1e150)
    known = np.isfinite(brightness) & (np.abs(brightness) < 1e150)
    low, high = (brightness[known].min(), brightness[known].max()) if known.any() else (0, 0)
    ground = np.where(known & (high > low), (brightness - low) / (high - low), 0)
    rho = rows.method.rho
    glow = np.array(list(accumulate(ground, lambda old, new: (1 - rho) * old + rho * new)))

    def above(height: Source) -> Floats:
        return (stops + np.multiply.outer(height, (0, rows.box.width[1])))[None]

    foot, ground_top, glow_top = above(0.04), *(above(0.05 + (_BAR_HEIGHT - 0.05) * each) for each in (ground, glow))
    number, below = np.arange(_WALK_STOPS)[None], above(-0.05)
    return CloseUp(
        stops,
        [
            Mark("halo", _HALO, "creature", {"strength": glow[None]}),
            band("Its glow, rescaled", foot, glow_top, None, "good", 14),
            band("Lag", glow_top, ground_top, np.abs(glow - ground)[None] > 1e-3, "bad", 7),
            band("How good its ground is", np.roll(ground_top, 1, axis=1), ground_top, number > 0, "guide", 2.5),
            arrow("One glowworm, step by step", below[:, :1], below[:, -1:], number == 0, "guide"),
        ],
        (1, 0),
    )


def _walk_over_good_ground(box: Box, landscape: Landscape) -> Floats:
    """Return evenly spaced stops from left to right, of which one is on the best ground that leaves room for bars."""
    shares = np.stack(np.meshgrid(np.linspace(0.25, 0.75, 21), np.linspace(0.15, 0.7, 23)), axis=-1).reshape(-1, 2)
    points = np.concatenate([box.low + shares * box.width, np.reshape(landscape.optima, (-1, 2))])
    across, up = box.shares(points).T
    usable = (np.abs(across - 0.5) <= 0.35) & (up >= 0.1) & (up <= 0.98 - _BAR_HEIGHT)
    best = np.argmin(np.where(usable, np.nan_to_num(landscape.values(points), nan=np.finfo(float).max), np.inf))
    spacing = 1 / (_WALK_STOPS + 1)
    along = (across[best] - spacing / 2) % spacing + spacing * (np.arange(_WALK_STOPS) + 0.5)
    stops: Floats = box.low + np.column_stack([along, np.full(_WALK_STOPS, up[best])]) * box.width
    return stops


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


@close_up(Look, "sensor_range")
def _range_close_up(rows: PhaseRows, landscape: Landscape, agent: int | None) -> CloseUp | None:
    """Show one glowworm's range, and whom everyone follows. After the first iteration each has a range of its own."""
    if rows.iteration[0] > 1:
        return None
    sees, picked = rows.phase.chosen >= 0, rows.position_of(rows.phase.chosen)
    central = np.abs(rows.box.shares(rows.after[0]) - 0.5).max(axis=1).argmin()
    one = rows.ids[None] == (central if agent is None else agent)
    return CloseUp(
        rows.after[0],
        [
            weighted(arrow("Follows a brighter one", rows.after, picked, sees), 1.3, 0.75),
            spot("Sees none brighter", rows.after, "ring", ~sees, "bad"),
            weighted(circle("How far one can see", rows.after, rows.phase.radius, one), 3),
        ],
        np.where(sees[..., None], picked - rows.after, (0, 1))[0],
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


@backdrop.register
def _backdrop(method: Glowworms, by_phase: RowsByPhase, frames: int) -> Backdrop:
    if Glow not in by_phase:
        return Backdrop()
    glow = by_phase[Glow]
    gain = np.sqrt(np.minimum(1, glow.phase.gamma))[:, None]
    shine = (gain * (0.2 + 0.8 * _relative_glow(glow.phase.earned[:, 1]))).astype(np.float32)
    strength = per_frame(shine, glow, frames, first=0.4 * gain[0]).astype(np.float32)
    last_halos = Mark("halo", _HALO, "creature", {"strength": shine[-1:]})
    return Backdrop(
        Curve("Mean luciferin", per_frame(_shifted_glow(glow)[2].mean(axis=1), glow, frames, first=method.l0)),
        [Mark("halo", _HALO, "creature", {"strength": strength})],
        {
            "gamma": Lens(_GAIN_WORDS if np.ptp(glow.phase.gamma) == 0 else _NEW_GAIN_WORDS, marks=[last_halos]),
            "rho": _decay_lens(glow, frames),
            "sensor_range": Lens(_RANGE_WORDS),
            "step": Lens(_STEP_WORDS),
        },
    )


def _decay_lens(glow: PhaseRows, frames: int) -> Lens:
    """Return the lens for the `rho` slider, which shows how one glowworm's glow lags behind its spot's brightness.

    A glow is a weighted mean of the brightness met so far. The glowworm that starts on the worst spot shows that best.
    """
    who = int(glow.phase.brightness[0].argmin())
    brightness, _, luciferin = _shifted_glow(glow)
    scaled = (luciferin[:, who] - glow.phase.inherited[:, 1]) / glow.phase.gained[:, 1]
    brightness_line = "its ground", per_frame(brightness[:, who], glow, frames)
    return Lens(
        "Picture one glowworm crossing the map. Its glow lags behind its ground, and the lower ρ, the more. "
        "Only at 1 do they match.",
        Curve("One glow in this run", per_frame(scaled, glow, frames), beside=brightness_line),
    )


def _relative_glow(earned: Floats) -> Floats:
    """Scale each row's earned luciferin to lie from 0 to 1, for the strength of the halos.

    Half comes from the amount and half from the rank, so that one very bright glowworm does not black out the rest.
    """
    rank = np.array([np.searchsorted(np.sort(row), row) for row in earned]) / earned.shape[1]
    span = np.ptp(earned, axis=1, keepdims=True)
    return np.where(span > 0, (rank + (earned - earned.min(axis=1, keepdims=True)) / span) / 2, 0.4)
