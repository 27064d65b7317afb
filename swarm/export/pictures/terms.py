"""The terms of the chosen creature's move, as arrows laid head to tail."""

from collections.abc import Sequence

import numpy as np

from swarm.core import Floats
from swarm.export.pictures.canvas import fit_text
from swarm.export.pictures.marks import LineStyle, PlottedFrame, draw_arrows
from swarm.export.pictures.plot import Plot
from swarm.export.request import TermArrow

_WIDTH, _TAG_SIZE, _SHORTEST = 3.5, 13, 3
_SIDES = (1, -1, 2, -2, 3, -3)  # where a tag is tried, in clearances from its arrow

Room = tuple[Floats, Floats]  # a tag's middle, and half its width and height


def draw_terms(plotted: PlottedFrame, terms: Sequence[TermArrow]) -> None:
    """Draw each term that is long enough to see, with its name beside it."""
    plot, canvas, seen = plotted.plot, plotted.plot.canvas, []
    with canvas.clipped_to(plot.left, plot.top, plot.size, outlined=True), np.errstate(all="ignore"):
        for term in terms:
            start, end = plot.to_canvas(np.array(term.ends))
            for line in plot.clip_lines(start[None], end[None])[0]:
                if np.hypot(*(line[1] - line[0])) > _SHORTEST:
                    draw_arrows(canvas, line[None], LineStyle(plotted.colour(term.colour), _WIDTH, 1, ()))
                    seen.append((term, line))
    taken: list[Room] = [(plotted.positions[plotted.followed], np.array([20, 34]))]  # its ring and its number
    for term, line in seen:
        text = fit_text(term.tag, plot.size / 2, _TAG_SIZE)
        tag = canvas.tag(0, 0, text, _TAG_SIZE, term.colour, "night", ha="center")
        half = np.array([canvas.width_of(tag) / 2 + 6, 0.9 * _TAG_SIZE])
        middle = _free_place(plot, line, half, taken)
        tag.set_position((middle[0], middle[1] + tag.get_position()[1]))
        taken.append((middle, half))


def _free_place(plot: Plot, line: Floats, half: Floats, taken: Sequence[Room]) -> Floats:
    """A place on the plot for a tag, beside the middle of its arrow and clear of the others if it can be."""
    across = (line[1] - line[0])[::-1] * (1, -1) / np.hypot(*(line[1] - line[0]))
    clearance, reach = np.abs(across) @ half + 6, plot.size / 2 - half
    places: list[Floats] = [
        np.clip(line.mean(axis=0) + side * clearance * across, plot.centre - reach, plot.centre + reach)
        for side in _SIDES
    ]
    return min(places, key=lambda place: sum((np.abs(place - other) < half + size).all() for other, size in taken))
