"""Draw the marks that explain a phase: arrows, spots, circles, halos, links and boxes."""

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
_UNIT_CIRCLE = np.column_stack([np.cos(np.linspace(0, 2 * np.pi, 97)), np.sin(np.linspace(0, 2 * np.pi, 97))])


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
    def positions(self) -> Floats:
        """The agents' positions in this frame, in canvas coordinates."""
        return self.plot.to_canvas(self.film["frames"]["x"][self.frame])

    @property
    def population(self) -> int:
        return int(self.film["frames"]["x"].shape[1])

    @property
    def glyph_radius(self) -> float:
        """A creature's radius in points, which is smaller in a larger swarm."""
        size = _CREATURES["size"]
        return float(np.clip(size["share"] * self.plot.size / np.sqrt(self.population), size["least"], size["most"]))

    @property
    def glyph_scale(self) -> float:
        return float(self.glyph_radius / _CREATURES["radius"])

    def colour(self, colour: Colour) -> Rgba:
        """Resolve a colour to RGBA, with the canvas's theme and this film's method colour."""
        return self.plot.canvas.theme.colour(colour, self.film["creature"]["colour"])

    def sample_of(self, who: Indices) -> Indices:
        """Return those of the agents `who` whose marks and trails are drawn.

        In a large swarm that is the followed agent and a sample, which is the same in every frame.
        """
        stride = -(-self.population // _MARKS["most"]["marked"])
        sample: Indices = who[(who % stride == 0) | (who == self.followed)]
        return sample


@dataclass(frozen=True)
class FrameMark:
    """A mark at one frame.

    `row` indexes its arrays: a phase's marks have a row for each occurrence of the phase, and a film's own marks have
    one for each frame.
    """

    plotted: PlottedFrame
    mark: Json
    row: int

    def read(self, name: str) -> Any:
        """Return the mark's field `name` at this frame, with an entry for each creature.

        A field that is a string refers to the film's positions or values, before or after the phase.
        """
        source, frames, frame = self.mark[name], self.plotted.film["frames"], self.plotted.frame
        if isinstance(source, str):
            column = frames["value" if source.startswith("value") else "x"]
            return column[max(0, frame - 1) if source.endswith("before") else frame]
        entries = source[self.row if len(source) > 1 else 0]
        return np.broadcast_to(entries, (self.plotted.population, *entries.shape[1:]))

    def canvas_points(self, name: str, who: Indices) -> Floats:
        """Return the points in the mark's field `name` for the agents `who`, in canvas coordinates."""
        return self.plotted.plot.to_canvas(self.read(name)[who])

    @property
    def marked(self) -> Indices:
        """The agents for which this mark is drawn. If there are too many, it is a sample of them."""
        everyone = np.arange(self.plotted.population)
        applies = everyone >= 0 if self.mark["when"] is None else self.read("when") != 0
        marked: Indices = everyone[
            applies & (everyone == self.plotted.followed) if self.mark["followed_only"] else applies
        ]
        return self.plotted.sample_of(marked) if len(marked) > _MARKS["most"]["marked"] else marked

    def style(self, width: float, alpha: float) -> LineStyle:
        mark = self.mark
        dashes = _MARKS["dashes"].get("dashed" if mark.get("dashed") else mark["kind"], {}).get(mark["tone"], ())
        return LineStyle(self.plotted.colour(mark["tone"]), width, alpha, dashes)

    def draw(self) -> None:
        """Draw the mark for every marked creature: fainter the more there are, and boldly for the followed one."""
        mark, marked, followed = self.mark, self.marked, self.plotted.followed
        kind, at = mark["kind"], mark.get("at")
        paint, sparseness = _PAINTERS[kind], min(1, np.sqrt(_MARKS["space"][kind] / len(marked)))
        if kind == "box" or (kind == "spot" and isinstance(at, np.ndarray) and at.shape[1] == 1):
            paint(self, marked[:1], self.style(**_MARKS["shared"]))
            return
        if kind == "halo":
            paint(self, marked, self.style(1, sparseness))
            return
        changing = [other.get("radius_before") is not None for other in (mark, *self.plotted.phase["marks"])]
        quiet = kind == "circle" and not changing[0] and any(changing)
        weight, bold, crowded = _MARKS["quiet" if quiet else "usual"], _MARKS["followed"], _MARKS["throng"]
        alpha = max(weight["least_alpha"], weight["alpha"] * sparseness) * (1 if followed is None else bold["others"])
        width = weight["width"] if sparseness > crowded["space"] else crowded["width"]
        paint(self, marked[marked != followed], self.style(width, alpha))
        if followed in marked:
            paint(self, marked[marked == followed], self.style(bold["width"], bold["alpha"]))


def frame_marks(plotted: PlottedFrame, with_phase_marks: bool = True) -> list[FrameMark]:
    """Return the marks that apply to at least one creature at this frame: the film's, and optionally the phase's."""
    row = plotted.film["frames"]["row"][plotted.frame]
    candidates = [FrameMark(plotted, mark, plotted.frame) for mark in plotted.film["marks"]]
    candidates += [FrameMark(plotted, mark, row) for mark in plotted.phase["marks"] if with_phase_marks]
    return [frame_mark for frame_mark in candidates if len(frame_mark.marked)]


def draw_arrows(canvas: Canvas, lines: Floats, style: LineStyle) -> None:
    """Draw an arrow for each (start, tip) pair of canvas points, leaving out those too short to see."""
    head = _MARKS["arrowhead"]
    lines = lines[np.hypot(*(lines[:, 1] - lines[:, 0]).T) > head["shortest"]]
    starts, tips = lines[:, 0], lines[:, 1]
    lengths = np.hypot(*(tips - starts).T)[:, None]
    along = (tips - starts) * np.minimum(head["share"], (head["length"][0] + head["length"][1] * style.width) / lengths)
    canvas.lines(np.stack([starts, tips - along], axis=1), style.colour, style.width, style.alpha, style.dashes)
    canvas.polygons(_triangles(tips - along, along, head["spread"]), style.colour, style.alpha)


def draw_radius_arrowheads(canvas: Canvas, centres: Floats, radii: Floats, growth: Floats, style: LineStyle) -> None:
    """Draw four arrowheads on each circle, pointing outwards if its `growth` is 1 and inwards if it is -1."""
    barb, diagonals = _MARKS["barb"], _UNIT_CIRCLE[12::24]
    bases = centres[:, None] + radii[:, None, None] * diagonals
    along = (growth * np.minimum(barb["length"], barb["share"] * radii))[:, None, None] * diagonals
    corners = _triangles(bases.reshape(-1, 2), along.reshape(-1, 2), barb["spread"])
    canvas.polygons(corners, style.colour, min(1, barb["boldness"] * style.alpha))


def _triangles(bases: Floats, along: Floats, spread: float) -> Floats:
    """Return the corners of arrowheads that run from `bases` to `bases + along`. `spread` is half-width over length."""
    side = spread * along[:, ::-1] * (1, -1)
    return np.stack([bases + side, bases + along, bases - side], axis=1)


def _paint_arrows(frame_mark: FrameMark, who: Indices, style: LineStyle) -> None:
    plot = frame_mark.plotted.plot
    lines, _ = plot.clip_lines(frame_mark.canvas_points("start", who), frame_mark.canvas_points("end", who))
    draw_arrows(plot.canvas, lines, style)


def _paint_spots(frame_mark: FrameMark, who: Indices, style: LineStyle) -> None:
    plotted, positions = frame_mark.plotted, frame_mark.canvas_points("at", who)
    positions = positions[plotted.plot.is_visible(positions)]
    # A spot on its own creature must be large enough to show around the glyph.
    on_creature = isinstance(frame_mark.mark["at"], str) and frame_mark.mark["at"] == "after"
    size = _MARKS["spot"]["round_glyph"] * plotted.glyph_radius if on_creature else _MARKS["spot"]["size"]
    picture = glyphs.shape(frame_mark.mark["shape"], size, style.colour, style.width, style.alpha)
    plotted.plot.canvas.stamp([picture] * len(positions), positions)


def _paint_circles(frame_mark: FrameMark, who: Indices, style: LineStyle) -> None:
    plot, centres, radius = frame_mark.plotted.plot, frame_mark.canvas_points("at", who), frame_mark.read("radius")[who]
    radii = plot.scale * radius
    seen = (np.abs(np.hypot(*(centres - plot.centre).T) - radii) < plot.size) & (radii < 50 * plot.size)
    rims = centres[seen, None] + radii[seen, None, None] * _UNIT_CIRCLE
    dashes = style.dashes if len(who) <= _MARKS["most"]["dashed_circles"] else ()
    plot.canvas.lines(rims, style.colour, style.width, style.alpha, dashes)
    if frame_mark.mark.get("radius_before") is not None:
        growth = np.sign(radius - frame_mark.read("radius_before")[who])
        draw_radius_arrowheads(plot.canvas, centres[seen], radii[seen], growth[seen], style)


def _paint_halos(frame_mark: FrameMark, who: Indices, style: LineStyle) -> None:
    plotted = frame_mark.plotted
    who = who[plotted.plot.is_visible(plotted.positions[who])]
    levels = (np.nan_to_num(frame_mark.read("strength")[who]).clip(0, 1) * _CREATURES["halo"]["levels"]).round()
    theme, colour = plotted.plot.canvas.theme, plotted.film["creature"]["colour"]
    halos = [glyphs.halo(theme, colour, int(level), style.alpha) for level in levels]
    plotted.plot.canvas.stamp(halos, plotted.positions[who], plotted.glyph_scale)


def _paint_links(frame_mark: FrameMark, who: Indices, style: LineStyle) -> None:
    """Draw a line from each agent in `who` to each of its targets, bolder for a greater weight."""
    plotted = frame_mark.plotted
    max_links = None if len(who) == 1 else -(-_MARKS["most"]["links"] // plotted.population)
    targets, weights = frame_mark.read("targets")[who, :max_links], frame_mark.read("weights")[who, :max_links]
    linked = targets >= 0
    lines, seen = plotted.plot.clip_lines(
        plotted.positions[who[linked.nonzero()[0]]], plotted.positions[targets[linked]]
    )
    weight = np.sqrt(np.nan_to_num(weights[linked][seen].astype(float)).clip(0, 1))
    width, alpha = (_MARKS["links"][name][0] + _MARKS["links"][name][1] * weight for name in ("width", "alpha"))
    thin = style.width <= _MARKS["throng"]["width"]
    plotted.plot.canvas.lines(lines, style.colour, style.width * (1 if thin else width), style.alpha * alpha)


def _paint_box(frame_mark: FrameMark, who: Indices, style: LineStyle) -> None:
    (left, bottom), (right, top) = frame_mark.canvas_points("low", who)[0], frame_mark.canvas_points("high", who)[0]
    corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)])
    lines, _ = frame_mark.plotted.plot.clip_lines(corners, np.roll(corners, 1, axis=0))
    frame_mark.plotted.plot.canvas.lines(lines, style.colour, style.width, style.alpha, style.dashes)


_PAINTERS: dict[str, Callable[[FrameMark, Indices, LineStyle], None]] = {
    "arrow": _paint_arrows,
    "spot": _paint_spots,
    "circle": _paint_circles,
    "halo": _paint_halos,
    "links": _paint_links,
    "box": _paint_box,
}
