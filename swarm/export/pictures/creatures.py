"""Draw one frame on its plot: trails, marks, creatures and landmarks, in that order."""

from collections.abc import Sequence

import numpy as np

from swarm.core import Floats, Indices
from swarm.export.pictures import glyphs
from swarm.export.pictures.looks import LOOKS
from swarm.export.pictures.marks import FrameMark, PlottedFrame

_TRAILS, _HEADINGS, _COUNTS = LOOKS["trails"], LOOKS["creatures"]["headings"], LOOKS["creatures"]["counts"]


def draw_swarm(plotted: PlottedFrame, frame_marks: Sequence[FrameMark]) -> None:
    plot, film, positions = plotted.plot, plotted.film, plotted.positions
    canvas, creature = plot.canvas, film["creature"]
    followed = (
        [] if plotted.followed is None or not plot.is_visible(positions[plotted.followed], 0) else [plotted.followed]
    )
    outlined = len(positions) <= LOOKS["marks"]["casing"]["crowd"]
    with canvas.clipped_to(plot.left, plot.top, plot.size, outlined), np.errstate(all="ignore"):
        usual, others = _TRAILS["usual"], np.flatnonzero(np.arange(len(positions)) != plotted.followed)
        frames = int(np.ceil(usual["frames"] * min(1, _TRAILS["crowd"] / len(positions))))
        _draw_trails(plotted, plotted.sample_of(others), frames, usual["width"], usual["alpha"])
        if plotted.followed is not None:
            _draw_trails(plotted, np.array([plotted.followed]), **_TRAILS["followed"])
        for shown in frame_marks:
            shown.draw()

        crowds, headings = _crowds(plotted), _headings(plotted)
        drawn = [*crowds, *followed]
        bodies = [glyphs.body(canvas.theme, creature["glyph"], creature["colour"], int(headings[who])) for who in drawn]
        canvas.stamp(bodies, positions[drawn], plotted.glyph_scale)

        _draw_landmarks(plotted, "optimum", plot.to_canvas(np.reshape(film["terrain"]["optima"], (-1, 2))))
        _draw_landmarks(plotted, "best", plot.to_canvas(film["frames"]["best_x"][plotted.frame][None]))
        _draw_crowd_counts(plotted, crowds)
        _draw_landmarks(plotted, "followed", positions[followed])
        for who in followed:
            x, y = positions[who] + (0, LOOKS["landmarks"]["followed"]["size"] + 7)
            canvas.tag(x, y, str(who + 1), 11, "night", "highlight", ha="center", weight="bold")


def _draw_landmarks(plotted: PlottedFrame, name: str, positions: Floats) -> None:
    """Draw the symbol `name` ("optimum", "best" or "followed") at each canvas position that is visible."""
    seen = positions[plotted.plot.is_visible(positions)]
    plotted.plot.canvas.stamp([glyphs.landmark(plotted.plot.canvas.theme, name)] * len(seen), seen)


def _is_jump(plotted: PlottedFrame, frame: int) -> bool:
    """Return whether creatures jump in this frame's phase, and so leave no trail."""
    return bool(plotted.film["phases"][plotted.film["frames"]["phase"][frame]]["jump"])


def _draw_trails(plotted: PlottedFrame, who: Indices, frames: int, width: float, alpha: float) -> None:
    """Draw fading trails for the agents `who` over the last `frames` frames. A trail stops at its agent's last jump."""
    plot, x = plotted.plot, plotted.film["frames"]["x"]
    trails, alphas = [], []
    for age in range(min(frames, plotted.frame)):
        start, end = x[plotted.frame - age - 1, who], x[plotted.frame - age, who]
        if _is_jump(plotted, plotted.frame - age):
            who = who[(start == end).all(axis=1)]
            continue
        lines, _ = plot.clip_lines(plot.to_canvas(start), plot.to_canvas(end))
        trails += list(lines)
        alphas += [alpha * (1 - age / frames) ** 2] * len(lines)
    plot.canvas.lines(trails, plotted.colour("creature"), width, alphas)


def _headings(plotted: PlottedFrame) -> Indices:
    """Return the direction in which each creature last walked, as the index of one of a fixed number of angles."""
    x, angles = plotted.film["frames"]["x"], _HEADINGS["unmoved"] * np.arange(plotted.population)
    for frame in range(max(1, plotted.frame - _HEADINGS["frames"] + 1), plotted.frame + 1):
        if not _is_jump(plotted, frame):
            move = x[frame] - x[frame - 1]
            angles = np.where(move.any(axis=1), np.arctan2(move[:, 1], move[:, 0]), angles)
    headings: Indices = (angles / (2 * np.pi) * _HEADINGS["count"]).round().astype(int) % _HEADINGS["count"]
    return headings


def _crowds(plotted: PlottedFrame) -> dict[int, int]:
    """Group the visible creatures that stand on one spot, and map the first of each group to the group's size."""
    positions, crowds = plotted.positions, {}
    remaining = np.flatnonzero(plotted.plot.is_visible(positions))
    while len(remaining):
        together = (np.abs(positions[remaining] - positions[remaining[0]]) < _COUNTS["within"]).all(axis=1)
        crowds[int(remaining[0])], remaining = int(together.sum()), remaining[~together]
    return crowds


def _draw_crowd_counts(plotted: PlottedFrame, crowds: dict[int, int]) -> None:
    """Label each crowd with its size, such as "×3".

    The largest crowds come first, and a label that would cover another is left out.
    """
    positions, reach = plotted.positions, plotted.glyph_radius
    taken: list[Floats] = []
    for who, count in sorted(crowds.items(), key=lambda crowd: -crowd[1]):
        if count == 1 or len(taken) == _COUNTS["most"]:
            return
        if plotted.plot.is_visible(positions[who], 1) and not any(
            (np.abs(positions[who] - other) < _COUNTS["apart"]).all() for other in taken
        ):
            taken.append(positions[who])
            x, y = positions[who] + (reach + 6, -reach)
            plotted.plot.canvas.tag(x, y, f"×{count}", 11, "highlight", "night", ha="center", weight="bold")
