"""One frame on its plot: trails, marks, creatures and landmarks, in that order."""

from collections.abc import Sequence

import numpy as np

from swarm.core import Floats, Indices
from swarm.export.pictures import glyphs
from swarm.export.pictures.looks import LOOKS
from swarm.export.pictures.marks import FrameMark, PlottedFrame

_TRAILS, _HEADINGS, _COUNTS = LOOKS["trails"], LOOKS["creatures"]["headings"], LOOKS["creatures"]["counts"]


def draw_swarm(plotted: PlottedFrame, frame_marks: Sequence[FrameMark]) -> None:
    plot, film, places = plotted.plot, plotted.film, plotted.places
    canvas, creature = plot.canvas, film["creature"]
    followed = [] if plotted.followed is None or not plot.sees(places[plotted.followed], 0) else [plotted.followed]
    cased = len(places) <= LOOKS["marks"]["casing"]["crowd"]
    with canvas.within(plot.left, plot.top, plot.size, cased), np.errstate(all="ignore"):
        usual, others = _TRAILS["usual"], np.flatnonzero(np.arange(len(places)) != plotted.followed)
        frames = int(np.ceil(usual["frames"] * min(1, _TRAILS["crowd"] / len(places))))
        _trails(plotted, plotted.sampled(others), frames, usual["width"], usual["alpha"])
        if plotted.followed is not None:
            _trails(plotted, np.array([plotted.followed]), **_TRAILS["followed"])
        for shown in frame_marks:
            shown.draw()

        crowds, headings = _gather(plotted), _headings(plotted)
        drawn = [*crowds, *followed]
        bodies = [glyphs.body(canvas.theme, creature["glyph"], creature["colour"], int(headings[who])) for who in drawn]
        canvas.stamp(bodies, places[drawn], plotted.glyph_scale)

        _landmarks(plotted, "optimum", plot.place(np.reshape(film["terrain"]["optima"], (-1, 2))))
        _landmarks(plotted, "best", plot.place(film["frames"]["best_x"][plotted.frame][None]))
        _counts(plotted, crowds)
        _landmarks(plotted, "followed", places[followed])
        for who in followed:
            x, y = places[who] + (0, LOOKS["landmarks"]["followed"]["size"] + 7)
            canvas.tag(x, y, str(who + 1), 11, "night", "highlight", ha="center", weight="bold")


def _landmarks(plotted: PlottedFrame, name: str, places: Floats) -> None:
    seen = places[plotted.plot.sees(places)]
    plotted.plot.canvas.stamp([glyphs.landmark(plotted.plot.canvas.theme, name)] * len(seen), seen)


def _jumped(plotted: PlottedFrame, frame: int) -> bool:
    return bool(plotted.film["phases"][plotted.film["frames"]["phase"][frame]]["jump"])


def _trails(plotted: PlottedFrame, who: Indices, frames: int, width: float, alpha: float) -> None:
    plot, x = plotted.plot, plotted.film["frames"]["x"]
    trails, alphas = [], []
    for age in range(min(frames, plotted.frame)):
        start, end = x[plotted.frame - age - 1, who], x[plotted.frame - age, who]
        if _jumped(plotted, plotted.frame - age):
            who = who[(start == end).all(axis=1)]
            continue
        lines, _ = plot.cut(plot.place(start), plot.place(end))
        trails += list(lines)
        alphas += [alpha * (1 - age / frames) ** 2] * len(lines)
    plot.canvas.lines(trails, plotted.colour("creature"), width, alphas)


def _headings(plotted: PlottedFrame) -> Indices:
    """The way each creature last walked."""
    x, angles = plotted.film["frames"]["x"], _HEADINGS["unmoved"] * np.arange(plotted.population)
    for frame in range(max(1, plotted.frame - _HEADINGS["frames"] + 1), plotted.frame + 1):
        if not _jumped(plotted, frame):
            move = x[frame] - x[frame - 1]
            angles = np.where(move.any(axis=1), np.arctan2(move[:, 1], move[:, 0]), angles)
    headings: Indices = (angles / (2 * np.pi) * _HEADINGS["count"]).round().astype(int) % _HEADINGS["count"]
    return headings


def _gather(plotted: PlottedFrame) -> dict[int, int]:
    """The first visible creature on each spot, and how many stand there."""
    places, crowds = plotted.places, {}
    left = np.flatnonzero(plotted.plot.sees(places))
    while len(left):
        together = (np.abs(places[left] - places[left[0]]) < _COUNTS["within"]).all(axis=1)
        crowds[int(left[0])], left = int(together.sum()), left[~together]
    return crowds


def _counts(plotted: PlottedFrame, crowds: dict[int, int]) -> None:
    """The largest crowds come first, and a number that would cover another is left out."""
    places, reach = plotted.places, plotted.glyph_radius
    taken: list[Floats] = []
    for who, count in sorted(crowds.items(), key=lambda crowd: -crowd[1]):
        if count == 1 or len(taken) == _COUNTS["most"]:
            return
        if plotted.plot.sees(places[who], 1) and not any(
            (np.abs(places[who] - other) < _COUNTS["apart"]).all() for other in taken
        ):
            taken.append(places[who])
            x, y = places[who] + (reach + 6, -reach)
            plotted.plot.canvas.tag(x, y, f"×{count}", 11, "highlight", "night", ha="center", weight="bold")
