"""The landscape as a swarm knows it, as `assets/player/known` draws and measures it."""

from collections.abc import Sequence
from math import ceil

import numpy as np
from scipy.spatial import KDTree

from swarm.export.pictures.looks import LOOKS
from swarm.export.pictures.marks import PlottedFrame
from swarm.export.pictures.scale import Scale, cautious_scale
from swarm.export.pictures.terrain import ramp_colours, trimmed
from swarm.film.building import Json

_KNOWN = LOOKS["known"]
_GRID = _KNOWN["grid"]

HOW_MEASURED = f"Looked at: squares of a {_GRID} × {_GRID} grid with an evaluated point. Grey is unknown."


def scale_of_seen(films: Sequence[Json]) -> Scale:
    samples = [film["seen"]["value"][:: ceil(len(film["seen"]["value"]) / _KNOWN["scale_samples"])] for film in films]
    values = np.concatenate([*samples, *(film["frames"]["best"][-1:] for film in films)])
    with np.errstate(all="ignore"):
        return cautious_scale(values[np.isfinite(values)])


def share_looked_at(film: Json, frame: int) -> float:
    points, (low, high) = (
        film["seen"]["x"][film.get("stale", 0) : film["frames"]["evaluations"][frame]],
        np.transpose(film["terrain"]["box"]),
    )
    squares = np.minimum(_GRID - 1, np.floor(_GRID * (points - low) / (high - low)))
    return float(len(np.unique(squares, axis=0)) / _GRID**2)


def draw_known(plotted: PlottedFrame, scale: Scale, pixels: int) -> None:
    plot, film, theme = plotted.plot, plotted.film, plotted.plot.canvas.theme
    spent = film["frames"]["evaluations"][plotted.frame]
    low, high = np.transpose(plot.view)
    fresh = slice(film.get("stale", 0), spent)
    points, values = pixels * (film["seen"]["x"][fresh] - low) / (high - low), film["seen"]["value"][fresh]
    first = np.unique(np.floor(points), axis=0, return_index=True)[1]  # on each pixel
    with np.errstate(all="ignore"):
        heights = scale.height(values[first])
    colours = np.where(np.isnan(heights)[:, None], theme["hatch"], ramp_colours(theme, heights))
    middles = np.arange(pixels) + 0.5
    grid = np.stack(np.meshgrid(middles, middles[::-1]), axis=-1)
    # Where no point is within reach, the tree names the one after the last.
    nearest = KDTree(points[first]).query(grid, distance_upper_bound=_KNOWN["reach"] * pixels)[1]
    picture = trimmed(np.vstack([colours, theme["fog"]])[nearest], film["terrain"], plot.view)
    plot.canvas.image(picture, plot.left, plot.top, plot.size, plot.size)
    kept = len(film["seen"]["value"])
    cut = f" in the first {kept:,} evaluations" if kept < spent else ""
    words = f"Looked at {share_looked_at(film, plotted.frame):.1%} of the box{cut}"
    plot.canvas.text(plot.left + plot.size, plot.top - 10, words + "  ", 13, ha="right")
