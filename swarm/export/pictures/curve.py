"""The small chart of the best value so far."""

import numpy as np

from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import Canvas, format_number
from swarm.film.building import Json

_GUTTER = 68  # the width left for the vertical axis's labels
_MIN_ERROR = 1e-16  # an error of 0 has no logarithm


class BestSoFarChart:
    """A chart of the best value so far, or of its error if the optimum is known.

    Creating it draws the axes and the whole curve, faintly. `draw_until` draws the part that has happened over that.
    """

    def __init__(self, canvas: Canvas, film: Json, left: float, top: float, width: float, height: float) -> None:
        self._canvas, self._colour = canvas, film["creature"]["colour"]
        frames, terrain = film["frames"], film["terrain"]
        if terrain["optimum_value"] is None:
            title, values = "Best value so far", terrain["sign"] * frames["best"]
            heights = values / 2  # so that no difference overflows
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
        low, span = heights[finite].min(), np.ptp(heights[finite])
        self._points[:, 0] = np.linspace(left, right, len(values))
        self._points[finite, 1] = bottom - height * ((heights[finite] - low) / span if span else 0.5)
        canvas.lines([[(left, top), (left, bottom), (right, bottom)]], "rule")
        self._line_colour = canvas.theme.colour("bright", self._colour)
        canvas.lines([self._points], self._line_colour, 2, 0.35)
        changed = [self._points[change["frame"] - 1, 0] for change in film["changes"]]
        canvas.lines([[(x, top), (x, bottom)] for x in changed], "faint", 1, 1, (3, 3))
        scale = [(top, values[finite].max()), (bottom, values[finite].min())]
        for y, value in scale if span else [(top + height / 2, values[finite][0])]:
            canvas.label(left - 8, y, format_number(value, 3), 12, ha="right")
        for x, label in ((left, "0"), ((left + right) / 2, "iteration"), (right, f"{frames['iteration'][-1]:,}")):
            canvas.text(x, bottom + 19, label, 12, "faint", ha="center")

    def draw_until(self, frame: int) -> None:
        """Draw the curve boldly up to `frame`, with a dot at its end. Draw nothing if that frame has no value."""
        if np.isfinite(self._points[frame]).all():
            self._canvas.lines([self._points[: frame + 1]], self._line_colour, 2.5)
            dot = glyphs.body(self._canvas.theme, "dot", self._colour)
            self._canvas.stamp([dot], self._points[frame][None], 0.9)
