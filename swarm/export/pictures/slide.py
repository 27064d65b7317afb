"""The layout of a picture: one run on a 16:9 slide, or a comparison in panels side by side."""

import io
import re
from collections.abc import Sequence

import numpy as np

from swarm.export.pictures.canvas import Canvas, fit_text, format_number
from swarm.export.pictures.creatures import draw_swarm
from swarm.export.pictures.curve import BestSoFarChart
from swarm.export.pictures.known import HOW_MEASURED, draw_known_terrain, scale_of_seen
from swarm.export.pictures.legend import draw_legend
from swarm.export.pictures.looks import Theme
from swarm.export.pictures.marks import PlottedFrame, frame_marks
from swarm.export.pictures.plot import Plot
from swarm.export.pictures.terms import draw_terms
from swarm.export.pictures.terrain import TerrainImage, draw_axes, draw_colour_key
from swarm.export.request import Exportable
from swarm.film.terrain import with_terrain_at

_STILL_DPI = 144
_SLIDE_SIZE, _SIDEBAR_LEFT, _SIDEBAR_WIDTH = (1280, 720), 760, 480
_PANEL_WIDTH, _PANEL_PLOT_SIZE, _PANELS_HEIGHT = 480, 410, 880
_LINE_HEIGHT, _MAX_HEADING_LINES = 1.35, 6
_UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


class Slide:
    """One picture of a run or a comparison.

    Creating it draws what changes only when the optimum moves: the titles, terrain, axes and colour key. `draw_labels`
    and `draw_swarms` add what changes with each frame.
    """

    def __init__(self, request: Exportable, dpi: float, frames: Sequence[int] | None = None) -> None:
        self.request, self.films = request, list(map(with_terrain_at, request.films, frames or request.shown_frames))
        self.known_only = request.terrain == "known"
        if self.known_only:
            self.films = [film | {"terrain": film["terrain"] | {"optima": []}} for film in self.films]
        self.single = len(self.films) == 1
        view, count = request.shown_view, len(self.films)
        if self.single:
            canvas = self.canvas = self._slide_with_heading(dpi)
            self.plots = [Plot(canvas, 76, 112, 556, view)]
            self._curve = BestSoFarChart(canvas, self.films[0], _SIDEBAR_LEFT, 566, _SIDEBAR_WIDTH, 102)
        else:
            canvas = self.canvas = self._panels_with_headings(dpi)
            self.plots = [Plot(canvas, _panel_left(index), 136, _PANEL_PLOT_SIZE, view) for index in range(count)]
        self._pixels = round(self.plots[0].size * dpi / 72)
        if self.known_only:
            self._scale = scale_of_seen(self.films)
            (_, right), (_, top) = canvas.axes.get_xlim(), canvas.axes.get_ylim()
            canvas.text(right - 40, top + 18, HOW_MEASURED, 13, "faint", ha="right")
        else:
            terrains = {film["terrain"]["id"]: film["terrain"] for film in self.films}
            pixels_per_point = max(1, round(dpi / 72))
            images = {
                id: TerrainImage(each, view, self._pixels, canvas.theme, pixels_per_point)
                for id, each in terrains.items()
            }
            for plot, film in zip(self.plots, self.films, strict=True):
                images[film["terrain"]["id"]].draw(plot)
            self._scale = images[self.films[-1]["terrain"]["id"]].scale
        for plot in self.plots:
            draw_axes(plot)
        draw_colour_key(self.plots[-1], self._scale, self.films[0]["terrain"]["sign"])

    def _slide_with_heading(self, dpi: float) -> Canvas:
        """A slide with its run's name and settings. It grows taller if they need more than a line each."""
        width, height = _SLIDE_SIZE
        summary, settings = (
            _lines_of(text, width - 80, 15) for text in (self.request.summary_line, *self.request.settings_lines)
        )
        headroom = 15 * _LINE_HEIGHT * (len(summary) + len(settings) - 2)
        canvas = Canvas(width, height, dpi, Theme(self.request.theme), headroom)
        canvas.text(40, 36 - headroom, self.films[0]["title"], 24, weight="bold")
        _draw_lines(canvas, 40, 59 - headroom, [*summary, *settings], 15)
        return canvas

    def _panels_with_headings(self, dpi: float) -> Canvas:
        """A comparison's canvas, with its summary, and each panel's name and settings."""
        width = _PANEL_WIDTH * len(self.films) + 90
        summary = _lines_of(self.request.summary_line, width - 140, 20)
        settings = [_lines_of(text, _PANEL_PLOT_SIZE + 30, 13) for text in self.request.settings_lines]
        rise = 13 * _LINE_HEIGHT * (max(map(len, settings)) - 1)
        headroom = rise + 20 * _LINE_HEIGHT * (len(summary) - 1)
        canvas = Canvas(width, _PANELS_HEIGHT, dpi, Theme(self.request.theme), headroom)
        _draw_lines(canvas, _panel_left(0), 42 - headroom, summary, 20)
        for index, (film, lines) in enumerate(zip(self.films, settings, strict=True)):
            size = min(17, 730 / len(film["title"]))
            colour = canvas.theme.colour("bright", film["creature"]["colour"])
            canvas.text(_panel_left(index), 82 - rise, film["title"], size, colour, weight="bold")
            _draw_lines(canvas, _panel_left(index), 102 - rise, lines, 13)
        return canvas

    def draw_labels(self, frames: Sequence[int], note: str | None = None) -> None:
        """Draw the phase's name, its caption and the legend, at one frame of each film.

        In a time-lapse, `note` replaces the caption.
        """
        canvas = self.canvas
        for plotted in self._plotted_frames(frames):
            caption = plotted.film["frames"]["caption"][plotted.frame] if note is None else note
            shown = frame_marks(plotted, with_phase_marks=note is None)
            if self.single:
                _draw_phase_tags(plotted, note)
                canvas.paragraph(_SIDEBAR_LEFT, 220, caption, 18, _SIDEBAR_WIDTH + 10, 5)
                draw_legend(plotted, shown, _SIDEBAR_LEFT, 376, _SIDEBAR_WIDTH, 14)
                continue
            left, width = plotted.plot.left, plotted.plot.size
            name = plotted.phase["name"] if note is None else "Time-lapse"
            canvas.tag(left + width - 5, 609, name, 13, "night", plotted.colour("bright"), ha="right")
            canvas.paragraph(left, 646, caption, 13, width + 30, 4)
            draw_legend(plotted, shown, left, 744, width + 30, 12)

    def draw_swarms(self, frames: Sequence[int], with_phase_marks: bool = True) -> None:
        """Draw each film's swarm at its frame, with the iteration, the evaluations and the best value."""
        canvas = self.canvas
        for plotted in self._plotted_frames(frames):
            if self.known_only:
                draw_known_terrain(plotted, self._scale, self._pixels)
            draw_swarm(plotted, frame_marks(plotted, with_phase_marks))
            columns, frame = plotted.film["frames"], plotted.frame
            iteration = f"Iteration {columns['iteration'][frame]:,}"
            best = format_number(plotted.film["terrain"]["sign"] * columns["best"][frame])
            score = f"{columns['evaluations'][frame]:,} evaluations · best value {best}"
            if self.single:
                canvas.text(_SIDEBAR_LEFT, 132, f"{iteration} of {columns['iteration'][-1]:,}", 26, weight="bold")
                canvas.text(_SIDEBAR_LEFT, 158, score, 16, "faint")
                self._curve.draw_until(frame)
            else:
                canvas.text(plotted.plot.left, 615, iteration, 18, weight="bold")
                canvas.text(plotted.plot.left, 637, score, 13, "faint")

    def draw_terms(self) -> None:
        """Draw the arrows of the chosen creature's move, which the request has for its shown frame only."""
        for plotted in self._plotted_frames(self.request.shown_frames):
            if plotted.followed is not None:
                draw_terms(plotted, self.request.terms)

    def _plotted_frames(self, frames: Sequence[int]) -> list[PlottedFrame]:
        request = self.request
        agents = range(self.films[0]["frames"]["x"].shape[1])
        followed = request.followed if request.followed in agents else None
        return [
            PlottedFrame(plot, film, frame, followed if index == request.panel else None)
            for index, (plot, film, frame) in enumerate(zip(self.plots, self.films, frames, strict=True))
        ]


def _panel_left(index: int) -> float:
    return 66 + _PANEL_WIDTH * index


def _lines_of(text: str, width: float, size: float) -> list[str]:
    return fit_text(text, width, size, _MAX_HEADING_LINES).split("\n")


def _draw_lines(canvas: Canvas, left: float, baseline: float, lines: Sequence[str], size: float) -> None:
    for index, line in enumerate(lines):
        canvas.text(left, baseline + index * size * _LINE_HEIGHT, line, size)


def _draw_phase_tags(plotted: PlottedFrame, note: str | None) -> None:
    """Draw the names of an iteration's phases in a row, with the present one highlighted.

    A phase outside the cycle is drawn alone, and so is "Time-lapse" if there is a `note`.
    """
    canvas, now = plotted.plot.canvas, plotted.phase["name"] if note is None else "Time-lapse"
    names = [name for _, name in sorted({(p["place"], p["name"]) for p in plotted.film["phases"] if p["cyclic"]})]
    names = names if now in names else [now]
    size = float(np.clip(_SIDEBAR_WIDTH / sum(0.6 * len(name) + 1.3 for name in names), 9, 16))
    left = _SIDEBAR_LEFT + 0.35 * size
    for name in names:
        ink, fill = (
            ("night", plotted.colour("bright")) if name == now else ("faint", plotted.colour(["night", "ink", 10]))
        )
        left += canvas.width_of(canvas.tag(left, 192, name, size, ink, fill)) + 1.3 * size


def render_still(request: Exportable, extension: str) -> bytes:
    """Return the requested frame as a PNG, SVG or PDF file. The same request always gives the same bytes."""
    slide = Slide(request, _STILL_DPI)
    slide.draw_labels(request.shown_frames)
    slide.draw_swarms(request.shown_frames)
    slide.draw_terms()
    file = io.BytesIO()
    figure = slide.canvas.figure
    figure.savefig(file, format=extension, dpi=_STILL_DPI, facecolor="auto", metadata=_UNDATED.get(extension))
    return _with_stable_ids(file.getvalue()) if extension == "svg" else file.getvalue()


def _with_stable_ids(svg: bytes) -> bytes:
    """Replace the SVG's random ids with consecutive numbers.

    Matplotlib salts ids at random, and only a global setting would stop it.
    """
    ids: dict[bytes, bytes] = {}
    salted = rb'(?:(?<=id=")|(?<=#))(?:p|m|h|image|C\w+_\w+_)[0-9a-f]{10}(?=[")])'
    return re.sub(salted, lambda found: ids.setdefault(found[0], b"i%d" % len(ids)), svg)
