"""The terrain with its axes and colour key."""

from math import floor, log10
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from swarm.core import Floats
from swarm.export.pictures.canvas import Canvas, format_number
from swarm.export.pictures.looks import LOOKS, Theme
from swarm.export.pictures.plot import Plot
from swarm.export.pictures.samples import interpolate_grids
from swarm.export.pictures.scale import Scale, cautious_scale
from swarm.export.request import View
from swarm.film.building import Json

_TERRAIN = LOOKS["terrain"]
_ROWS_AT_ONCE = 32  # limits memory, since evaluating a formula keeps the values of every step


def scale_for_view(terrain: Json, view: View) -> Scale:
    """Return a colour scale fitted to a grid of samples over the view.

    Known optima in the view count too, since a narrow one may fall between the samples.
    """
    values = _pixel_values(terrain, view, _TERRAIN["survey"]).ravel()
    if terrain["optimum_value"] is None:
        return cautious_scale(values[np.isfinite(values)])
    (left, right), (bottom, top) = view
    optima = [terrain["optimum_value"] for x, y in terrain["optima"] if left <= x <= right and bottom <= y <= top]
    return Scale(np.append(values[np.isfinite(values)], optima))


class TerrainImage:
    """A square image of the terrain in a view, with hill shading, contours, and hatching where it has no value."""

    def __init__(self, terrain: Json, view: View, pixels: int, theme: Theme, pixels_per_point: int = 1) -> None:
        """Hatching is scaled by `pixels_per_point`, so that it stays visible when a sharp picture is shown small."""
        self.terrain, self.sign = terrain, terrain["sign"]
        with np.errstate(all="ignore"):
            self.scale = scale_for_view(terrain, view)
            heights = self.scale.height(_pixel_values(terrain, view, pixels))
            lighting = 1 + theme["hills"] * _hill_shading(self.sign * heights)
            colours = (
                lighting[..., None] * ramp_colours(theme, heights)
                + theme["contour"] * _contour_coverage(heights)[..., None]
            )
        hatching, undefined = _TERRAIN["hatching"], np.isnan(heights)
        stripes = (
            np.add.outer(np.arange(pixels), np.arange(pixels)) // pixels_per_point % hatching["period"]
            < hatching["width"]
        )
        colours[undefined], colours[undefined & stripes] = theme["gap"], theme["hatch"]
        self.hatched = bool(undefined.any())
        self.pixels = colours.round().clip(0, 255).astype(np.uint8)

    def draw(self, plot: Plot) -> None:
        plot.canvas.image(
            masked_to_box(self.pixels, self.terrain, plot.view), plot.left, plot.top, plot.size, plot.size
        )
        if self.hatched:
            plot.canvas.text(plot.left + plot.size, plot.top - 10, "Hatched: no value  ", 12, "faint", ha="right")


def masked_to_box(colours: Any, terrain: Json, view: View) -> Any:
    """Return an RGB image as RGBA bytes, transparent outside the box. An oblong box does not fill the square view."""
    middles = (np.arange(len(colours)) + 0.5) / len(colours)
    inside_x, inside_y = (
        np.abs(low + (high - low) * middles - np.mean(ends)) <= np.ptp(ends) / 2
        for (low, high), ends in zip(view, terrain["box"], strict=True)
    )
    return np.dstack([colours, 255 * np.outer(inside_y[::-1], inside_x)]).round().clip(0, 255).astype(np.uint8)


def draw_colour_key(plot: Plot, scale: Scale, sign: int) -> None:
    """Draw the bar to the right of the plot that shows which colour stands for which value."""
    if scale.empty:
        return
    canvas, left = plot.canvas, plot.left + plot.size + 10
    # Higher values are higher up, whichever end is sought.
    heights = np.linspace(1, 0, 256)[::sign]
    canvas.image(ramp_colours(canvas.theme, heights[:, None]).astype(np.uint8), left, plot.top, 12, plot.size)
    canvas.rectangle(left, plot.top, 12, plot.size)
    canvas.text(left, plot.top - 12, "value", 13, style="italic")
    shares = np.array([0.5]) if scale.flat else np.linspace(0, 1, 5)
    values = sign * scale.value(shares[::sign])
    for share, label in zip(shares, _key_labels(values), strict=True):
        canvas.label(left + 18, plot.top + (1 - share) * plot.size, label, 12)


def _key_labels(values: Floats) -> list[str]:
    """Return a label for each value of the colour key.

    Each is rounded to two digits of the gap to its nearest neighbour, so the key reads 0 and not 0.00843.
    """
    labels = []
    for value in values.tolist():
        gap = min((abs(other / 2 - value / 2) for other in values.tolist() if other / 2 != value / 2), default=0)
        labels.append(format_number(round(value, 1 - floor(log10(gap) + log10(2))), 8) if gap else format_number(value))
    return labels


def _pixel_values(terrain: Json, view: View, pixels: int) -> Floats:
    """Return the function's value at the middle of each pixel of a square image, from the top row down."""
    xs, ys = (low + (high - low) * ((np.arange(pixels) + 0.5) / pixels) for low, high in view)
    xs, ys = xs.clip(*terrain["box"][0]), ys.clip(*terrain["box"][1])  # what lies beyond must not stretch the scale
    bands = np.array_split(ys[::-1], max(1, pixels // _ROWS_AT_ONCE))
    with np.errstate(all="ignore"):
        return np.vstack([_evaluate_program(terrain["program"], xs, band[:, None]) for band in bands])


def _evaluate_program(program: list[Any], xs: Floats, ys: Floats) -> Floats:
    """Evaluate a landscape's recorded arithmetic at every pair of `xs` and `ys`, where `ys` is a column."""
    steps: list[Any] = []
    for name, *operands in program:
        if name == "constant":
            steps.append(np.float64(operands[0]))
        elif name == "samples":
            steps.append(interpolate_grids(operands, xs, ys))
        else:
            steps.append(getattr(np, name)(*(steps[i] for i in operands)) if operands else {"x": xs, "y": ys}[name])
    return np.broadcast_to(steps[-1], (len(ys), len(xs)))


def ramp_colours(theme: Theme, heights: Floats) -> Floats:
    """Return the theme's terrain colour, as RGB from 0 to 255, for each height from 0 to 1."""
    ramp = np.array(theme["ramp"])
    return np.stack([np.interp(heights, np.linspace(0, 1, len(ramp)), channel) for channel in ramp.T], axis=-1)


def _hill_shading(heights: Floats) -> Floats:
    """Return how much each pixel's slope faces the light at the upper left, from -1 to 1."""
    facing = np.nan_to_num(_TERRAIN["steepness"] * len(heights) * np.add(*np.gradient(heights)))
    share: Floats = facing / np.hypot(1, facing)
    return share


def _contour_coverage(heights: Floats) -> Floats:
    """Return how much of each pixel a contour line covers. Lines fade where they would crowd into moiré."""
    levels = heights * _TERRAIN["contours"]["count"]
    slope = np.hypot(*np.gradient(levels))
    fading = (1 - _TERRAIN["contours"]["fading"] * slope).clip(0, 1)
    cover: Floats = np.nan_to_num((1 - np.abs(levels % 1 - 0.5) / slope).clip(0, 1) * fading)
    return cover


def _ticks(name: str, low: float, high: float) -> tuple[str, list[tuple[float, str]]]:
    """Return an axis's title, and its ticks as pairs of a share of the axis and a label.

    In a deep zoom the labels are offsets from a point near the middle, which the title names.
    """
    span, origin = high - low, 0.0
    if span < 2e-3 * abs(low):
        origin = round(float(low + high) / 2, -int(np.floor(np.log10(span))) + 1)
        name = f"{name} {'−' if origin > 0 else '+'} {abs(origin)!r}"
    unit = 10.0 ** np.floor(np.log10(span))
    ticks = unit * np.asarray(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(*(np.array([low, high]) - origin) / unit))
    shares = (ticks - (low - origin)) / span
    return name, [(s, format_number(tick, 5)) for s, tick in zip(shares, ticks, strict=True) if -1e-9 <= s <= 1 + 1e-9]


def draw_axes(plot: Plot) -> None:
    canvas: Canvas = plot.canvas
    left, bottom = plot.left, plot.top + plot.size
    canvas.rectangle(plot.left, plot.top, plot.size, plot.size)
    name, ticks = _ticks("x", *plot.view[0])
    canvas.text(left + plot.size / 2, bottom + 38, name, 14, style="italic", ha="center")
    for share, label in ticks:
        x = left + share * plot.size
        canvas.lines([[(x, bottom), (x, bottom + 4)]], "faint")
        canvas.text(x, bottom + 19, label, 12, "faint", ha="center")
    name, ticks = _ticks("y", *plot.view[1])
    canvas.text(left, plot.top - 10, name, 14, style="italic")
    for share, label in ticks:
        y = bottom - share * plot.size
        canvas.lines([[(left - 4, y), (left, y)]], "faint")
        canvas.label(left - 7, y, label, 12, ha="right")
