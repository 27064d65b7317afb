"""The small chart of the best value so far."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from swarm.core import Floats
from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import Canvas, format_number
from swarm.film.building import Json

_GUTTER = 68  # the width left for the vertical axis's labels
_SHRINKING = 100  # so that no difference of values overflows
_MIN_ERROR = 1e-16  # an error of 0 has no logarithm


class BestSoFarChart:
    """A chart of the best value so far, or of its error if the optimum is known.

    Creating it draws the axes and the whole curve, faintly. `draw_until` draws the part that has happened over that.
    """

    def __init__(self, canvas: Canvas, film: Json, left: float, top: float, width: float, height: float) -> None:
        self._canvas, self._colour = canvas, film["creature"]["colour"]
        frames, terrain = film["frames"], film["terrain"]
        is_log = terrain["optimum_value"] is not None
        if not is_log:
            title, values = "Best value so far", terrain["sign"] * frames["best"]
            heights = values / _SHRINKING
        else:
            title = "Error of the best so far, log scale"
            values = np.maximum(frames["best"] - terrain["optimum_value"], 0)
            heights = np.log10(np.maximum(values, _MIN_ERROR))
        finite = np.isfinite(heights)
        self._points = np.full((len(values), 2), np.nan)
        if not finite.any():
            return

        canvas.text(left, top - 16, title, 14, weight="bold")
        left, right, bottom = left + _GUTTER, left + width, top + height
        ticks = _round_ticks(heights[finite], is_log)
        low, span = ticks[0], np.ptp(ticks)
        self._points[:, 0] = np.linspace(left, right, len(values))
        self._points[finite, 1] = bottom - height * ((heights[finite] - low) / span if span else 0.5)
        canvas.lines([[(left, top), (left, bottom), (right, bottom)]], "rule")
        self._line_colour = canvas.theme.colour("bright", self._colour)
        canvas.lines([self._points], self._line_colour, 2, 0.35)
        changed = [self._points[change["frame"] - 1, 0] for change in film["changes"]]
        canvas.lines([[(x, top), (x, bottom)] for x in changed], "faint", 1, 1, (3, 3))
        for tick in ticks:
            y = bottom - height * ((tick - low) / span if span else 0.5)
            with np.errstate(over="ignore"):
                label = format_number(10**tick, 1) if is_log else format_number(tick * _SHRINKING, 6)
            canvas.label(left - 8, y, label, 12, ha="right")
        iterations = frames["iteration"]
        for tick in MaxNLocator(6, steps=[1, 2, 5, 10], integer=True).tick_values(0, max(1, iterations[-1])):
            if 0 <= tick <= iterations[-1]:
                x = self._points[np.searchsorted(iterations, tick, side="right") - 1, 0]
                canvas.text(x, bottom + 19, f"{tick:,.0f}", 12, "faint", ha="center")
        canvas.text((left + right) / 2, bottom + 38, "iteration", 13, "faint", ha="center")

    def draw_until(self, frame: int) -> None:
        """Draw the curve boldly up to `frame`, with a dot at its end. Draw nothing if that frame has no value."""
        if np.isfinite(self._points[frame]).all():
            self._canvas.lines([self._points[: frame + 1]], self._line_colour, 2.5)
            dot = glyphs.body(self._canvas.theme, "dot", self._colour)
            self._canvas.stamp([dot], self._points[frame][None], 0.9)


def _round_ticks(heights: Floats, whole: bool) -> Floats:
    """A few round heights that span these. If they are not `whole` and hardly differ, there is only one."""
    low, high = heights.min(), heights.max()
    if whole:
        low, high = np.floor(low), max(np.ceil(high), np.floor(low) + 1)
    elif high - low <= 1e-5 * abs(low):
        return np.array([low])
    return np.asarray(MaxNLocator(4, steps=[1, 2, 5, 10], integer=whole).tick_values(low, high))
