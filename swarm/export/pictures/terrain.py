"""The terrain with its axes and colour key, shaded as `assets/player/stage/shading.js` shades it."""

from math import floor, log10
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from swarm.core import Floats
from swarm.export.pictures.canvas import FAINT, Canvas, number
from swarm.export.pictures.plot import Plot
from swarm.export.request import View
from swarm.film.building import Json

RAMP = np.array([[92, 122, 136], [62, 93, 119], [44, 66, 98], [30, 41, 70], [16, 19, 36]])

_MOST_BEND_LOW, _MOST_BEND_HIGH, _ROUNDING = 1e4, 40, 1e-14
_CONTOURS, _CONTOUR_LIGHT = 9, 24
_OUTSIDE, _UNDEFINED, _HATCH = (11, 14, 25), (20, 22, 32), (74, 80, 98)
_ROWS_AT_ONCE = 32  # a long formula keeps every step's values


class Scale:
    """Heights from 0 to 1, bent like a logarithm just enough to bring the median value to the middle."""

    def __init__(self, values: Floats) -> None:
        finite = values[np.isfinite(values)] / 2  # halved, so that no difference overflows
        self.empty = not finite.size
        self.low, median, high = np.quantile([0] if self.empty else finite, [0, 0.5, 1])
        self.span = high - self.low
        self.flat = self.span <= _ROUNDING * abs(self.low)
        middle = 0.5 if self.flat else (median - self.low) / self.span
        self.mirrored, near = middle > 0.5, max(min(middle, 1 - middle), 1e-9)
        self.bend = np.clip((1 - 2 * near) / near**2, 1e-3, _MOST_BEND_HIGH if self.mirrored else _MOST_BEND_LOW)

    def height(self, values: Floats) -> Floats:
        if self.flat:
            return np.full(values.shape, 0.5)
        share = self._mirror(np.nan_to_num((values / 2 - self.low) / self.span).clip(0, 1))
        return self._mirror(np.log1p(self.bend * share) / np.log1p(self.bend))

    def value(self, heights: Floats) -> Floats:
        share = np.expm1(self._mirror(heights) * np.log1p(self.bend)) / self.bend
        values: Floats = 2 * (self.low + self.span * self._mirror(np.round(share, 14)))
        return values

    def _mirror(self, share: Floats) -> Floats:
        return 1 - share if self.mirrored else share


class TerrainImage:
    def __init__(self, terrain: Json, view: View, pixels: int) -> None:
        xs, ys = (low + (high - low) * np.linspace(0, 1, pixels) for low, high in view)
        (left, right), (bottom, top) = terrain["box"]
        inside = ((xs >= left) & (xs <= right)) & ((ys >= bottom) & (ys <= top))[:, None]
        self.sign = terrain["sign"]
        with np.errstate(all="ignore"):
            bands = np.array_split(ys, pixels // _ROWS_AT_ONCE)
            values = np.vstack([_sample(terrain["program"], xs, band[:, None]) for band in bands])
            self.scale = Scale(values[inside])
            heights = self.scale.height(values)
            colours = _ramp(heights) + _CONTOUR_LIGHT * _contours(heights)[..., None]
        stripes = np.add.outer(np.arange(pixels), np.arange(pixels)) / (pixels / 50) % 1 < 0.16
        undefined = ~np.isfinite(values)
        colours[undefined], colours[undefined & stripes], colours[~inside] = _UNDEFINED, _HATCH, _OUTSIDE
        self.hatched = bool((undefined & inside).any())
        self.pixels = colours.round().astype(np.uint8)

    def draw(self, plot: Plot) -> None:
        plot.canvas.image(self.pixels, plot.left, plot.top, plot.size, plot.size)
        plot.canvas.rectangle(plot.left, plot.top, plot.size, plot.size)
        _axes(plot)
        if self.hatched:
            plot.canvas.text(plot.left + plot.size, plot.top - 10, "Hatched: no value  ", 12, FAINT, ha="right")

    def draw_key(self, plot: Plot) -> None:
        if self.scale.empty:
            return
        canvas, left = plot.canvas, plot.left + plot.size + 10
        # Higher values are higher up, whichever end is sought.
        heights = np.linspace(0, 1, 256)[:: self.sign]
        canvas.image(_ramp(heights[:, None]).astype(np.uint8), left, plot.top, 12, plot.size)
        canvas.rectangle(left, plot.top, 12, plot.size)
        canvas.text(left, plot.top - 12, "value", 13, style="italic")
        shares = np.array([0.5]) if self.scale.flat else np.linspace(0, 1, 5)
        values = self.sign * self.scale.value(shares[:: self.sign])
        for share, label in zip(shares, _key_labels(values), strict=True):
            canvas.label(left + 18, plot.top + (1 - share) * plot.size, label, 12)


def _key_labels(values: Floats) -> list[str]:
    """Each is rounded to two digits of the gap to its neighbours, so the key reads 0 and not 0.00843."""
    labels = []
    for value in values.tolist():
        gap = min((abs(other / 2 - value / 2) for other in values.tolist() if other / 2 != value / 2), default=0)
        labels.append(number(round(value, 1 - floor(log10(gap) + log10(2))), 8) if gap else number(value))
    return labels


def _sample(program: list[Any], xs: Floats, ys: Floats) -> Floats:
    steps: list[Any] = []
    for name, *operands in program:
        if name == "constant":
            steps.append(np.float64(operands[0]))
        else:
            steps.append(getattr(np, name)(*(steps[i] for i in operands)) if operands else {"x": xs, "y": ys}[name])
    return np.broadcast_to(steps[-1], (len(ys), len(xs)))


def _ramp(heights: Floats) -> Floats:
    return np.stack([np.interp(heights, np.linspace(0, 1, len(RAMP)), channel) for channel in RAMP.T], axis=-1)


def _contours(heights: Floats) -> Floats:
    """How much of each pixel a contour covers. Lines fade where they would crowd into moiré."""
    levels = heights * _CONTOURS
    slope, nearest = np.hypot(*np.gradient(levels)), levels.round()
    cover = np.nan_to_num(1 - np.abs(levels - nearest) / slope).clip(0, 1) * (1 - 2 * slope).clip(0, 1)
    return np.where((nearest > 0) & (nearest < _CONTOURS), cover, 0)


def _ticks(name: str, low: float, high: float) -> tuple[str, list[tuple[float, str]]]:
    """An axis's name, and its ticks as shares and labels. A deep zoom counts from a point near its middle."""
    span, origin = high - low, 0.0
    if span < 2e-3 * abs(low):
        origin = round(float(low + high) / 2, -int(np.floor(np.log10(span))) + 1)
        name = f"{name} {'−' if origin > 0 else '+'} {abs(origin)!r}"
    unit = 10.0 ** np.floor(np.log10(span))
    ticks = unit * np.asarray(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(*(np.array([low, high]) - origin) / unit))
    shares = (ticks - (low - origin)) / span
    return name, [(s, number(tick, 5)) for s, tick in zip(shares, ticks, strict=True) if -1e-9 <= s <= 1 + 1e-9]


def _axes(plot: Plot) -> None:
    canvas: Canvas = plot.canvas
    left, bottom = plot.left, plot.top + plot.size
    name, ticks = _ticks("x", *plot.view[0])
    canvas.text(left + plot.size / 2, bottom + 38, name, 14, style="italic", ha="center")
    for share, label in ticks:
        x = left + share * plot.size
        canvas.lines([[(x, bottom), (x, bottom + 4)]], FAINT)
        canvas.text(x, bottom + 19, label, 12, FAINT, ha="center")
    name, ticks = _ticks("y", *plot.view[1])
    canvas.text(left, plot.top - 10, name, 14, style="italic")
    for share, label in ticks:
        y = bottom - share * plot.size
        canvas.lines([[(left - 4, y), (left, y)]], FAINT)
        canvas.label(left - 7, y, label, 12, ha="right")
