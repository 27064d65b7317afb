"""One frame on its plot: trails, marks, creatures and landmarks, in that order."""

from collections.abc import Sequence

import numpy as np

from swarm.core import Floats, Indices
from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import NIGHT
from swarm.export.pictures.marks import Marking, Scene, creature_tone

BEST = glyphs.symbol("star", 9, "#fff3a8")
OPTIMUM = glyphs.symbol("sights", 17, "white")
FOLLOWED = glyphs.symbol("ring", 18, "white")

_TRAIL_FRAMES, _FOLLOWED_TRAIL_FRAMES, _HEADING_FRAMES = 8, 24, 40
_CROWD = 60  # above this many creatures, trails shorten in proportion
_SPOT = 4  # creatures closer than this many points share a spot
_MOST_COUNTS = 12
_GOLDEN_ANGLE = 2.39996


def draw_swarm(scene: Scene, markings: Sequence[Marking]) -> None:
    plot, film, places = scene.plot, scene.film, scene.places
    canvas, creature = plot.canvas, film["creature"]
    followed = [] if scene.followed is None or not plot.sees(places[scene.followed], 0) else [scene.followed]
    with canvas.within(plot.left, plot.top, plot.size), np.errstate(all="ignore"):
        length = int(np.ceil(_TRAIL_FRAMES * min(1, _CROWD / len(places))))
        _trails(scene, np.arange(len(places)), length, 1, 0.32)
        if scene.followed is not None:
            _trails(scene, np.array([scene.followed]), _FOLLOWED_TRAIL_FRAMES, 2, 0.85)
        for marking in markings:
            marking.draw()

        crowds, headings = _gather(scene), _headings(scene)
        drawn = [*crowds, *followed]
        bodies = [glyphs.body(creature["glyph"], creature["colour"], int(headings[who])) for who in drawn]
        canvas.stamp(bodies, places[drawn], scene.glyph_scale)

        _landmarks(scene, OPTIMUM, plot.place(np.reshape(film["terrain"]["optima"], (-1, 2))))
        _landmarks(scene, BEST, plot.place(film["frames"]["best_x"][scene.frame][None]))
        _counts(scene, crowds)
        _landmarks(scene, FOLLOWED, places[followed])
        for who in followed:
            canvas.tag(
                places[who, 0], places[who, 1] + 26, str(who + 1), 11, NIGHT, "white", ha="center", weight="bold"
            )


def _landmarks(scene: Scene, picture: glyphs.Picture, places: Floats) -> None:
    seen = places[scene.plot.sees(places)]
    scene.plot.canvas.stamp([picture] * len(seen), seen)


def _jumped(scene: Scene, frame: int) -> bool:
    return bool(scene.film["phases"][scene.film["frames"]["phase"][frame]]["jump"])


def _trails(scene: Scene, who: Indices, length: int, width: float, alpha: float) -> None:
    plot, x = scene.plot, scene.film["frames"]["x"]
    trails, alphas = [], []
    for age in range(min(length, scene.frame)):
        start, end = x[scene.frame - age - 1, who], x[scene.frame - age, who]
        if _jumped(scene, scene.frame - age):
            who = who[(start == end).all(axis=1)]
            continue
        lines, _ = plot.cut(plot.place(start), plot.place(end))
        trails += list(lines)
        alphas += [alpha * (1 - age / length) ** 2] * len(lines)
    plot.canvas.lines(trails, creature_tone(scene.film), width, alphas)


def _headings(scene: Scene) -> Indices:
    """The way each creature last walked."""
    x, angles = scene.film["frames"]["x"], -_GOLDEN_ANGLE * np.arange(scene.population)
    for frame in range(max(1, scene.frame - _HEADING_FRAMES + 1), scene.frame + 1):
        if not _jumped(scene, frame):
            move = x[frame] - x[frame - 1]
            angles = np.where(move.any(axis=1), np.arctan2(move[:, 1], move[:, 0]), angles)
    headings: Indices = (angles / (2 * np.pi) * glyphs.HEADINGS).round().astype(int) % glyphs.HEADINGS
    return headings


def _gather(scene: Scene) -> dict[int, int]:
    """The first visible creature on each spot, and how many stand there."""
    places, crowds = scene.places, {}
    left = np.flatnonzero(scene.plot.sees(places))
    while len(left):
        together = (np.abs(places[left] - places[left[0]]) < _SPOT).all(axis=1)
        crowds[int(left[0])], left = int(together.sum()), left[~together]
    return crowds


def _counts(scene: Scene, crowds: dict[int, int]) -> None:
    """The largest crowds come first, and a number that would cover another is left out."""
    places, reach = scene.places, 16 * scene.glyph_scale
    taken: list[Floats] = []
    for who, count in sorted(crowds.items(), key=lambda crowd: -crowd[1]):
        if count == 1 or len(taken) == _MOST_COUNTS:
            return
        if scene.plot.sees(places[who], 1) and not any(
            (np.abs(places[who] - other) < (40, 20)).all() for other in taken
        ):
            taken.append(places[who])
            x, y = places[who]
            scene.plot.canvas.tag(x + reach + 6, y - reach, f"×{count}", 11, "white", NIGHT, ha="center", weight="bold")
