"""What the glowworms' sliders show while they are held, and the halos that stay throughout a run."""

from itertools import accumulate

import numpy as np

from swarm.algorithms.glowworm import (
    Glow,
    Glowworms,
    Look,
)
from swarm.core import Floats
from swarm.core.objective import Box
from swarm.explain.glowworm import shifted_glow
from swarm.explain.vocabulary import (
    Backdrop,
    CloseUp,
    Curve,
    Lens,
    Mark,
    PhaseRows,
    RowsByPhase,
    Source,
    arrow,
    backdrop,
    band,
    circle,
    close_up,
    per_frame,
    spot,
    weighted,
)
from swarm.landscapes import Landscape

_HALO = "Glow"
_GAIN_WORDS = "More gain makes everyone brighter by the same factor. They only compare glows, so the paths stay."
_NEW_GAIN_WORDS = "A new gain in mid-run weighs new glow against old, so for a while it does change their choices."
_RANGE_WORDS = "A glowworm follows only a brighter one inside its circle. One that sees none stays where it is."
_STEP_WORDS = (
    "Every move is one step of this length. Short steps may never arrive, and long ones hop round the optimum."
)
_WALK_STOPS = 13
_BAR_HEIGHT = 0.27  # of the brightest glow in the decay's close-up, as a share of the box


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
        Curve("Mean luciferin", per_frame(shifted_glow(glow)[2].mean(axis=1), glow, frames, first=method.l0)),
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
    brightness, _, luciferin = shifted_glow(glow)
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
