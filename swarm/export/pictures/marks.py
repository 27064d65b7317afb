"""What a phase says about itself: arrows, spots, circles, halos, links and boxes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from swarm.core import Floats, Indices
from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import Canvas
from swarm.export.pictures.looks import LOOKS, Colour, Rgba
from swarm.export.pictures.plot import Plot
from swarm.film.building import Json

_MARKS, _CREATURES = LOOKS["marks"], LOOKS["creatures"]
_ROUND = np.column_stack([np.cos(np.linspace(0, 2 * np.pi, 97)), np.sin(np.linspace(0, 2 * np.pi, 97))])


@dataclass(frozen=True)
class LineStyle:
    colour: Rgba
    width: float
    alpha: float
    dashes: Sequence[float]


@dataclass(frozen=True)
class PlottedFrame:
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
    def glyph_radius(self) -> float:
        size = _CREATURES["size"]
        return float(np.clip(size["share"] * self.plot.size / np.sqrt(self.population), size["least"], size["most"]))

    @property
    def glyph_scale(self) -> float:
        return float(self.glyph_radius / _CREATURES["radius"])

    def colour(self, colour: Colour) -> Rgba:
        return self.plot.canvas.theme.colour(colour, self.film["creature"]["colour"])

    def sampled(self, who: Indices) -> Indices:
        """In a large swarm only a sample has its marks and trails drawn, the same in every frame."""
        every = -(-self.population // _MARKS["most"]["marked"])
        sample: Indices = who[(who % every == 0) | (who == self.followed)]
        return sample


@dataclass(frozen=True)
class FrameMark:
    """A mark at one frame. A phase's marks have a row for each time it comes; a film's have one for each frame."""

    plotted: PlottedFrame
    mark: Json
    row: int

    def read(self, name: str) -> Any:
        """A source's entry for each creature."""
        source, frames, frame = self.mark[name], self.plotted.film["frames"], self.plotted.frame
        if isinstance(source, str):
            column = frames["value" if source.startswith("value") else "x"]
            return column[max(0, frame - 1) if source.endswith("before") else frame]
        entries = source[self.row if len(source) > 1 else 0]
        return np.broadcast_to(entries, (self.plotted.population, *entries.shape[1:]))

    def placed(self, name: str, who: Indices) -> Floats:
        return self.plotted.plot.place(self.read(name)[who])

    @property
    def marked(self) -> Indices:
        everyone = np.arange(self.plotted.population)
        holds = everyone >= 0 if self.mark["when"] is None else self.read("when") != 0
        marked: Indices = everyone[holds & (everyone == self.plotted.followed) if self.mark["followed_only"] else holds]
        return self.plotted.sampled(marked) if len(marked) > _MARKS["most"]["marked"] else marked

    def style(self, width: float, alpha: float) -> LineStyle:
        mark = self.mark
        dashes = _MARKS["dashes"].get("dashed" if mark.get("dashed") else mark["kind"], {}).get(mark["tone"], ())
        return LineStyle(self.plotted.colour(mark["tone"]), width, alpha, dashes)

    def draw(self) -> None:
        """Lighter the more there are, and boldly for the followed creature."""
        mark, marked, followed = self.mark, self.marked, self.plotted.followed
        kind, at = mark["kind"], mark.get("at")
        paint, space = _PAINTERS[kind], min(1, np.sqrt(_MARKS["space"][kind] / len(marked)))
        if kind == "box" or (kind == "spot" and isinstance(at, np.ndarray) and at.shape[1] == 1):
            paint(self, marked[:1], self.style(**_MARKS["shared"]))
            return
        if kind == "halo":
            paint(self, marked, self.style(1, space))
            return
        changing = [other.get("radius_before") is not None for other in (mark, *self.plotted.phase["marks"])]
        quiet = kind == "circle" and not changing[0] and any(changing)
        weight, bold, throng = _MARKS["quiet" if quiet else "usual"], _MARKS["followed"], _MARKS["throng"]
        alpha = max(weight["least_alpha"], weight["alpha"] * space) * (1 if followed is None else bold["others"])
        width = weight["width"] if space > throng["space"] else throng["width"]
        paint(self, marked[marked != followed], self.style(width, alpha))
        if followed in marked:
            paint(self, marked[marked == followed], self.style(bold["width"], bold["alpha"]))


def frame_marks(plotted: PlottedFrame, explained: bool = True) -> list[FrameMark]:
    """The marks that anyone has at this frame. Only the film's own, unless the phase is `explained`."""
    row = plotted.film["frames"]["row"][plotted.frame]
    every = [FrameMark(plotted, mark, plotted.frame) for mark in plotted.film["marks"]]
    every += [FrameMark(plotted, mark, row) for mark in plotted.phase["marks"] if explained]
    return [shown for shown in every if len(shown.marked)]


def draw_arrows(canvas: Canvas, lines: Floats, style: LineStyle) -> None:
    head = _MARKS["arrowhead"]
    lines = lines[np.hypot(*(lines[:, 1] - lines[:, 0]).T) > head["shortest"]]
    starts, tips = lines[:, 0], lines[:, 1]
    lengths = np.hypot(*(tips - starts).T)[:, None]
    along = (tips - starts) * np.minimum(head["share"], (head["length"][0] + head["length"][1] * style.width) / lengths)
    canvas.lines(np.stack([starts, tips - along], axis=1), style.colour, style.width, style.alpha, style.dashes)
    canvas.polygons(_triangles(tips - along, along, head["spread"]), style.colour, style.alpha)


def draw_barbs(canvas: Canvas, centres: Floats, radii: Floats, growth: Floats, style: LineStyle) -> None:
    """Four arrowheads on each circle, which point the way it went."""
    barb, diagonals = _MARKS["barb"], _ROUND[12::24]
    bases = centres[:, None] + radii[:, None, None] * diagonals
    along = (growth * np.minimum(barb["length"], barb["share"] * radii))[:, None, None] * diagonals
    corners = _triangles(bases.reshape(-1, 2), along.reshape(-1, 2), barb["spread"])
    canvas.polygons(corners, style.colour, min(1, barb["boldness"] * style.alpha))


def _triangles(bases: Floats, along: Floats, spread: float) -> Floats:
    side = spread * along[:, ::-1] * (1, -1)
    return np.stack([bases + side, bases + along, bases - side], axis=1)


def _arrows(shown: FrameMark, who: Indices, style: LineStyle) -> None:
    plot = shown.plotted.plot
    lines, _ = plot.cut(shown.placed("start", who), shown.placed("end", who))
    draw_arrows(plot.canvas, lines, style)


def _spots(shown: FrameMark, who: Indices, style: LineStyle) -> None:
    plotted, places = shown.plotted, shown.placed("at", who)
    places = places[plotted.plot.sees(places)]
    # One that sits on its creature has to show round the glyph.
    on_creature = isinstance(shown.mark["at"], str) and shown.mark["at"] == "after"
    size = _MARKS["spot"]["round_glyph"] * plotted.glyph_radius if on_creature else _MARKS["spot"]["size"]
    picture = glyphs.shape(shown.mark["shape"], size, style.colour, style.width, style.alpha)
    plotted.plot.canvas.stamp([picture] * len(places), places)


def _circles(shown: FrameMark, who: Indices, style: LineStyle) -> None:
    plot, centres, radius = shown.plotted.plot, shown.placed("at", who), shown.read("radius")[who]
    radii = plot.scale * radius
    seen = (np.abs(np.hypot(*(centres - plot.centre).T) - radii) < plot.size) & (radii < 50 * plot.size)
    rims = centres[seen, None] + radii[seen, None, None] * _ROUND
    dashes = style.dashes if len(who) <= _MARKS["most"]["dashed_circles"] else ()
    plot.canvas.lines(rims, style.colour, style.width, style.alpha, dashes)
    if shown.mark.get("radius_before") is not None:
        growth = np.sign(radius - shown.read("radius_before")[who])
        draw_barbs(plot.canvas, centres[seen], radii[seen], growth[seen], style)


def _halos(shown: FrameMark, who: Indices, style: LineStyle) -> None:
    plotted = shown.plotted
    who = who[plotted.plot.sees(plotted.places[who])]
    levels = (np.nan_to_num(shown.read("strength")[who]).clip(0, 1) * _CREATURES["halo"]["levels"]).round()
    theme, colour = plotted.plot.canvas.theme, plotted.film["creature"]["colour"]
    halos = [glyphs.halo(theme, colour, int(level), style.alpha) for level in levels]
    plotted.plot.canvas.stamp(halos, plotted.places[who], plotted.glyph_scale)


def _links(shown: FrameMark, who: Indices, style: LineStyle) -> None:
    plotted = shown.plotted
    most = None if len(who) == 1 else -(-_MARKS["most"]["links"] // plotted.population)
    targets, weights = shown.read("targets")[who, :most], shown.read("weights")[who, :most]
    linked = targets >= 0
    lines, seen = plotted.plot.cut(plotted.places[who[linked.nonzero()[0]]], plotted.places[targets[linked]])
    weight = np.sqrt(np.nan_to_num(weights[linked][seen].astype(float)).clip(0, 1))
    width, alpha = (_MARKS["links"][name][0] + _MARKS["links"][name][1] * weight for name in ("width", "alpha"))
    thin = style.width <= _MARKS["throng"]["width"]
    plotted.plot.canvas.lines(lines, style.colour, style.width * (1 if thin else width), style.alpha * alpha)


def _box(shown: FrameMark, who: Indices, style: LineStyle) -> None:
    (left, bottom), (right, top) = shown.placed("low", who)[0], shown.placed("high", who)[0]
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)])
    lines, _ = shown.plotted.plot.cut(corners, np.roll(corners, 1, axis=0))
    shown.plotted.plot.canvas.lines(lines, style.colour, style.width, style.alpha, style.dashes)


_PAINTERS: dict[str, Callable[[FrameMark, Indices, LineStyle], None]] = {
    "arrow": _arrows,
    "spot": _spots,
    "circle": _circles,
    "halo": _halos,
    "links": _links,
    "box": _box,
}
