"""The part of the landscape that a swarm has evaluated, drawn and measured as in `assets/player/known`."""

from collections.abc import Sequence
from math import ceil

import numpy as np
from scipy.spatial import KDTree

from swarm.export.pictures.looks import LOOKS
from swarm.export.pictures.marks import PlottedFrame
from swarm.export.pictures.scale import Scale, cautious_scale
from swarm.export.pictures.terrain import masked_to_box, ramp_colours
from swarm.film.building import Json

_KNOWN = LOOKS["known"]
_GRID = _KNOWN["grid"]

HOW_MEASURED = f"Looked at: squares of a {_GRID} × {_GRID} grid with an evaluated point. Grey is unknown."


def scale_of_seen(films: Sequence[Json]) -> Scale:
    """Return one colour scale for the films, from a sample of the values that their swarms evaluated."""
    samples = [film["seen"]["value"][:: ceil(len(film["seen"]["value"]) / _KNOWN["scale_samples"])] for film in films]
    values = np.concatenate([*samples, *(film["frames"]["best"][-1:] for film in films)])
    with np.errstate(all="ignore"):
        return cautious_scale(values[np.isfinite(values)])


def share_looked_at(film: Json, frame: int) -> float:
    """Return the share of a grid's squares over the box that hold a point evaluated by `frame`.

    Points evaluated before the optimum last moved do not count.
    """
    points, (low, high) = (
        film["seen"]["x"][film.get("stale", 0) : film["frames"]["evaluations"][frame]],
        np.transpose(film["terrain"]["box"]),
    )
    squares = np.minimum(_GRID - 1, np.floor(_GRID * (points - low) / (high - low)))
    return float(len(np.unique(squares, axis=0)) / _GRID**2)


def draw_known_terrain(plotted: PlottedFrame, scale: Scale, pixels: int) -> None:
    """Draw the terrain only near the points evaluated so far, with fog elsewhere, and label the share looked at."""
    plot, film, theme = plotted.plot, plotted.film, plotted.plot.canvas.theme
    evaluations = film["frames"]["evaluations"][plotted.frame]
    low, high = np.transpose(plot.view)
    still_valid = slice(film.get("stale", 0), evaluations)
    points, values = pixels * (film["seen"]["x"][still_valid] - low) / (high - low), film["seen"]["value"][still_valid]
    first = np.unique(np.floor(points), axis=0, return_index=True)[1]  # the first point on each pixel
    with np.errstate(all="ignore"):
        heights = scale.height(values[first])
    colours = np.where(np.isnan(heights)[:, None], theme["hatch"], ramp_colours(theme, heights))
    middles = np.arange(pixels) + 0.5
    grid = np.stack(np.meshgrid(middles, middles[::-1]), axis=-1)
    # Where no point is within reach, the tree returns the index after the last, which picks the fog's colour.
    nearest = KDTree(points[first]).query(grid, distance_upper_bound=_KNOWN["reach"] * pixels)[1]
    picture = masked_to_box(np.vstack([colours, theme["fog"]])[nearest], film["terrain"], plot.view)
    plot.canvas.image(picture, plot.left, plot.top, plot.size, plot.size)
    kept = len(film["seen"]["value"])
    limit_note = f" in the first {kept:,} evaluations" if kept < evaluations else ""
    words = f"Looked at {share_looked_at(film, plotted.frame):.1%} of the box{limit_note}"
    plot.canvas.text(plot.left + plot.size, plot.top - 10, words + "  ", 13, ha="right")
