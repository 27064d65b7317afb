"""The small chart of the best so far."""

import numpy as np

from swarm.export.pictures import glyphs
from swarm.export.pictures.canvas import Canvas, number
from swarm.film.building import Json

_GUTTER = 68  # for the scale's numbers
_FLOOR = 1e-16  # an error of 0 has no logarithm


class Curve:
    """The whole curve is faint. What has happened so far is drawn over it."""

    def __init__(self, canvas: Canvas, film: Json, left: float, top: float, width: float, height: float) -> None:
        self._canvas, self._colour = canvas, film["creature"]["colour"]
        frames, terrain = film["frames"], film["terrain"]
        if terrain["optimum_value"] is None:
            title, values = "Best value so far", terrain["sign"] * frames["best"]
            heights = values / 2  # so that no difference overflows
        else:
            title = "Error of the best so far, log scale"
            values = np.maximum(frames["best"] - terrain["optimum_value"], 0)
            heights = np.log10(np.maximum(values, _FLOOR))
        known = np.isfinite(heights)
        self._points = np.full((len(values), 2), np.nan)
        if not known.any():
            return

        canvas.text(left, top - 16, title, 14, weight="bold")
        left, right, bottom = left + _GUTTER, left + width, top + height
        low, span = heights[known].min(), np.ptp(heights[known])
        self._points[:, 0] = np.linspace(left, right, len(values))
        self._points[known, 1] = bottom - height * ((heights[known] - low) / span if span else 0.5)
        canvas.lines([[(left, top), (left, bottom), (right, bottom)]], "rule")
        self._line = canvas.theme.colour("bright", self._colour)
        canvas.lines([self._points], self._line, 2, 0.35)
        changed = [self._points[change["frame"] - 1, 0] for change in film["changes"]]
        canvas.lines([[(x, top), (x, bottom)] for x in changed], "faint", 1, 1, (3, 3))
        scale = [(top, values[known].max()), (bottom, values[known].min())]
        for y, value in scale if span else [(top + height / 2, values[known][0])]:
            canvas.label(left - 8, y, number(value, 3), 12, ha="right")
        for x, label in ((left, "0"), ((left + right) / 2, "iteration"), (right, f"{frames['iteration'][-1]:,}")):
            canvas.text(x, bottom + 19, label, 12, "faint", ha="center")

    def draw_until(self, frame: int) -> None:
        if np.isfinite(self._points[frame]).all():
            self._canvas.lines([self._points[: frame + 1]], self._line, 2.5)
            dot = glyphs.body(self._canvas.theme, "dot", self._colour)
            self._canvas.stamp([dot], self._points[frame][None], 0.9)
