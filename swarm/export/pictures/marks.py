"""What a phase says about itself, drawn as `assets/player/stage/marks.js` draws it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from swarm.core import Floats, Indices
from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import INK, Canvas, Colour, mixed
from swarm.export.pictures.plot import Plot
from swarm.film.building import Json

_TONES = {"guide": INK, "good": "#7ff0c0", "bad": "#ff8fa3"}
_ROOM = {"arrow": 24, "spot": 40, "circle": 5, "halo": 60, "links": 8, "box": 1}  # how many fit at full weight
_DASHES, _DOTS = (7, 4), (2, 3)
_MOST_DASHED_CIRCLES, _MOST_LINKS = 40, 900
_ROUND = np.column_stack([np.cos(np.linspace(0, 2 * np.pi, 97)), np.sin(np.linspace(0, 2 * np.pi, 97))])


@dataclass(frozen=True)
class Ink:
    colour: Colour
    width: float
    alpha: float
    dashes: tuple[float, ...]


@dataclass(frozen=True)
class Scene:
    """One frame of a film on one plot."""

    plot: Plot
    film: Json
    frame: int
    followed: int | None = None

    @property
    def phase(self) -> Json:
        return dict(self.film["phases"][self.film["frames"]["phase"][self.frame]])

    @property
    def places(self) -> Floats:
        return self.plot.place(self.film["frames"]["x"][self.frame])

    @property
    def population(self) -> int:
        return int(self.film["frames"]["x"].shape[1])

    @property
    def glyph_scale(self) -> float:
        return float(np.clip((40 / self.population) ** 0.3, 0.45, 1.1) * (self.plot.size / 520) ** 0.7)


@dataclass(frozen=True)
class Marking:
    """A mark at one frame. A phase's marks have a row for each time it comes; a film's have one for each frame."""

    scene: Scene
    mark: Json
    row: int

    def read(self, name: str) -> Any:
        """A source's entry for each creature."""
        source, frames, frame = self.mark[name], self.scene.film["frames"], self.scene.frame
        if isinstance(source, str):
            column = frames["value" if source.startswith("value") else "x"]
            return column[max(0, frame - 1) if source.endswith("before") else frame]
        entries = source[self.row if len(source) > 1 else 0]
        return np.broadcast_to(entries, (self.scene.population, *entries.shape[1:]))

    def placed(self, name: str, who: Indices) -> Floats:
        return self.scene.plot.place(self.read(name)[who])

    @property
    def marked(self) -> Indices:
        everyone = np.arange(self.scene.population)
        holds = everyone >= 0 if self.mark["when"] is None else self.read("when") != 0
        marked: Indices = everyone[holds & (everyone == self.scene.followed) if self.mark["followed_only"] else holds]
        return marked

    def ink(self, width: float, alpha: float) -> Ink:
        """Marks of one kind differ in their dashes as well as their tone, so that nothing is told by colour alone."""
        kind, tone, dashed = self.mark["kind"], self.mark["tone"], self.mark.get("dashed")
        dashes: tuple[float, ...] = _DASHES if dashed or (tone, kind) == ("good", "circle") else ()
        if tone == "bad" and (dashed or kind in ("circle", "box")):
            dashes = _DOTS
        return Ink(_TONES.get(tone) or creature_tone(self.scene.film), width, alpha, dashes)

    def draw(self) -> None:
        """Lighter the more there are, and boldly for the followed creature."""
        mark, marked, followed = self.mark, self.marked, self.scene.followed
        kind, at = mark["kind"], mark.get("at")
        paint, room = _PAINTERS[kind], min(1, np.sqrt(_ROOM[kind] / len(marked)))
        if kind == "box" or (kind == "spot" and isinstance(at, np.ndarray) and at.shape[1] == 1):
            paint(self, marked[:1], self.ink(2, 0.95))
            return
        changing = [other.get("radius_before") is not None for other in (mark, *self.scene.phase["marks"])]
        quiet = kind == "circle" and not changing[0] and any(changing)
        most, least = (0.24, 0.1) if quiet else (0.9, 0.16)
        alpha = max(least, most * room) * (1 if followed is None else 0.5)
        paint(self, marked[marked != followed], self.ink(1.5 if room > 0.6 and not quiet else 1, alpha))
        if followed in marked:
            paint(self, marked[marked == followed], self.ink(2.5, 1))


def creature_tone(film: Json) -> Colour:
    return mixed(film["creature"]["colour"], "white", 30)


def markings(scene: Scene, explained: bool = True) -> list[Marking]:
    """The marks that anyone has at this frame. Only the film's own, unless the phase is `explained`."""
    row = scene.film["frames"]["row"][scene.frame]
    every = [Marking(scene, mark, scene.frame) for mark in scene.film["marks"]]
    every += [Marking(scene, mark, row) for mark in scene.phase["marks"] if explained]
    return [marking for marking in every if len(marking.marked)]


def arrowheads(canvas: Canvas, lines: Floats, ink: Ink) -> None:
    """At each line's end, unless the line is too short to carry one."""
    along = lines[:, 1] - lines[:, 0]
    length = np.hypot(*along.T)
    long = length > 4
    back = along[long] / length[long, None] * np.minimum(5 + 1.5 * ink.width, length[long, None] / 2)
    tips, side = lines[long, 1], 0.45 * back[:, ::-1] * (1, -1)
    canvas.lines(np.stack([tips - back + side, tips, tips - back - side], axis=1), ink.colour, ink.width, ink.alpha)


def _arrows(marking: Marking, who: Indices, ink: Ink) -> None:
    plot = marking.scene.plot
    lines, _ = plot.cut(marking.placed("start", who), marking.placed("end", who))
    plot.canvas.lines(lines, ink.colour, ink.width, ink.alpha, ink.dashes)
    arrowheads(plot.canvas, lines, ink)


def _spots(marking: Marking, who: Indices, ink: Ink) -> None:
    scene, places = marking.scene, marking.placed("at", who)
    places = places[scene.plot.sees(places)]
    # One that sits on its creature has to show round the glyph.
    size = 14 * scene.glyph_scale if isinstance(marking.mark["at"], str) and marking.mark["at"] == "after" else 5.5
    picture = glyphs.symbol(marking.mark["shape"], size, ink.colour, ink.width, ink.alpha)
    scene.plot.canvas.stamp([picture] * len(places), places)


def _circles(marking: Marking, who: Indices, ink: Ink) -> None:
    plot, centres, radius = marking.scene.plot, marking.placed("at", who), marking.read("radius")[who]
    radii = plot.scale * radius
    seen = (np.abs(np.hypot(*(centres - plot.centre).T) - radii) < plot.size) & (radii < 50 * plot.size)
    rims = centres[seen, None] + radii[seen, None, None] * _ROUND
    plot.canvas.lines(rims, ink.colour, ink.width, ink.alpha, ink.dashes if len(who) <= _MOST_DASHED_CIRCLES else ())
    if marking.mark.get("radius_before") is not None:
        # Barbs on the rim point the way it went.
        growth = np.sign(radius - marking.read("radius_before")[who])[seen, None, None]
        barbs = np.stack([rims[:, 12::24] - 6 * growth * _ROUND[12::24], rims[:, 12::24] + 4 * growth * _ROUND[12::24]])
        bolder = Ink(ink.colour, ink.width, min(1, 2 * ink.alpha), ())
        arrowheads(plot.canvas, barbs.reshape(2, -1, 2).swapaxes(0, 1), bolder)


def _halos(marking: Marking, who: Indices, ink: Ink) -> None:
    scene = marking.scene
    who = who[scene.plot.sees(scene.places[who])]
    who = who[:: max(1, len(who) // (2 * _ROOM["halo"]))]
    levels = (np.nan_to_num(marking.read("strength")[who]).clip(0, 1) * glyphs.HALO_LEVELS).round()
    halos = [glyphs.halo(scene.film["creature"]["colour"], int(level)) for level in levels]
    scene.plot.canvas.stamp(halos, scene.places[who], scene.glyph_scale)


def _links(marking: Marking, who: Indices, ink: Ink) -> None:
    scene = marking.scene
    most = None if len(who) == 1 else -(-_MOST_LINKS // scene.population)
    targets, weights = marking.read("targets")[who, :most], marking.read("weights")[who, :most]
    linked = targets >= 0
    lines, seen = scene.plot.cut(scene.places[who[linked.nonzero()[0]]], scene.places[targets[linked]])
    weight = np.sqrt(np.nan_to_num(weights[linked][seen].astype(float)).clip(0, 1))
    scene.plot.canvas.lines(lines, ink.colour, ink.width * (0.3 + 1.2 * weight), ink.alpha * (0.3 + 0.7 * weight))


def _box(marking: Marking, who: Indices, ink: Ink) -> None:
    (left, bottom), (right, top) = marking.placed("low", who)[0], marking.placed("high", who)[0]
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)])
    lines, _ = marking.scene.plot.cut(corners, np.roll(corners, 1, axis=0))
    marking.scene.plot.canvas.lines(lines, ink.colour, ink.width, ink.alpha, ink.dashes)


_PAINTERS: dict[str, Callable[[Marking, Indices, Ink], None]] = {
    "arrow": _arrows,
    "spot": _spots,
    "circle": _circles,
    "halo": _halos,
    "links": _links,
    "box": _box,
}
