"""The legend of a plot."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import Canvas, fit_text
from swarm.export.pictures.looks import LOOKS
from swarm.export.pictures.marks import FrameMark, PlottedFrame, draw_arrows, draw_radius_arrowheads

DrawSample = Callable[[float, float], object]  # draws an entry's symbol at x, y


def draw_legend(
    plotted: PlottedFrame, frame_marks: Sequence[FrameMark], left: float, top: float, width: float, size: float
) -> None:
    """Draw the legend of a frame in two columns, with font `size`. Long entries come last, with a row each."""
    canvas, creature = plotted.plot.canvas, plotted.film["creature"]

    def stamp(picture: glyphs.Layers, scale: float) -> DrawSample:
        return lambda x, y: canvas.stamp([picture], [(x, y)], scale)

    entries: dict[str, DrawSample] = {
        creature["noun"].capitalize(): stamp(glyphs.body(canvas.theme, creature["glyph"], creature["colour"]), 0.8),
        "Trail": lambda x, y: canvas.lines([[(x - 12, y), (x + 12, y)]], plotted.colour("creature"), 1, 0.5),
        "On one spot": lambda x, y: canvas.label(x, y, "×3", 11, "highlight", ha="center", weight="bold"),
        "Best so far": stamp(glyphs.landmark(canvas.theme, "best"), 1),
    }
    if plotted.film["terrain"]["optima"]:
        entries["Optimum"] = stamp(glyphs.landmark(canvas.theme, "optimum"), 0.6)
    if plotted.followed is not None:
        entries["Chosen"] = stamp(glyphs.landmark(canvas.theme, "followed"), 0.5)
    entries |= {
        each.mark["label"]: partial(_draw_mark_sample, canvas, each) for each in frame_marks if each.mark["label"]
    }
    cell = 0
    wide = {label: fit_text(label, width / 2 - 24, size) != label for label in entries}
    for label in sorted(entries, key=wide.__getitem__):
        if wide[label]:
            cell += cell % 2  # start a new row
        x, y = left + cell % 2 * width / 2, top + cell // 2 * 1.65 * size
        entries[label](x + 12, y)
        canvas.label(x + 32, y, fit_text(label, width - 24, size), size)
        cell += 2 if wide[label] else 1


def _draw_mark_sample(canvas: Canvas, shown: FrameMark, x: float, y: float) -> None:
    """Draw a small example of a mark, centred on (x, y), as its symbol in the legend."""
    mark, style = shown.mark, shown.style(1.5, 1)
    kind, line = mark["kind"], np.array([[(x - 12, y), (x + 12, y)]], float)
    if kind == "halo":
        colour, brightest = shown.plotted.film["creature"]["colour"], LOOKS["creatures"]["halo"]["levels"]
        canvas.stamp([glyphs.halo(canvas.theme, colour, brightest)], [(x, y)], 0.33)
    elif kind == "spot":
        size = LOOKS["marks"]["spot"]["size"]
        canvas.stamp([glyphs.shape(mark["shape"], size, style.colour, style.width, style.alpha)], [(x, y)])
    elif kind == "arrow":
        draw_arrows(canvas, line, style)
    else:
        if kind != "links":
            turn = np.pi / 4 + np.linspace(0, 2 * np.pi, 33 if kind == "circle" else 5)
            line = np.column_stack([x + 8.5 * np.cos(turn), y + 8.5 * np.sin(turn)])[None]
        canvas.lines(line, style.colour, style.width, style.alpha, style.dashes)
    if mark.get("radius_before") is not None:
        draw_radius_arrowheads(
            canvas, np.array([(x, y)]), np.array([8.5]), np.array([-1 if mark["tone"] == "bad" else 1]), style
        )
