"""A square of a canvas that shows a view of the landscape."""

from dataclasses import dataclass

import numpy as np

from swarm.core import Floats, Mask
from swarm.export.pictures.canvas import Canvas
from swarm.export.request import View

_MARGIN = 40  # points beyond the plot's edge that still count as visible


@dataclass(frozen=True)
class Plot:
    canvas: Canvas
    left: float
    top: float
    size: float
    view: View

    @property
    def scale(self) -> float:
        """The number of canvas points in one unit of the landscape."""
        return self.size / (self.view[0][1] - self.view[0][0])

    @property
    def centre(self) -> Floats:
        return np.array([self.left + self.size / 2, self.top + self.size / 2])

    def to_canvas(self, points: Floats) -> Floats:
        """Convert points from landscape coordinates to canvas coordinates."""
        (left, right), (bottom, top) = self.view
        shares = (points - np.array([left, top])) / np.array([right - left, bottom - top])
        placed: Floats = shares * self.size + np.array([self.left, self.top])
        return placed

    def is_visible(self, positions: Floats, margin: float = _MARGIN) -> Mask:
        """Return which canvas positions lie on the plot, or within `margin` points of it."""
        seen: Mask = np.asarray((np.abs(positions - self.centre) <= self.size / 2 + margin).all(axis=-1))
        return seen

    def clip_lines(self, starts: Floats, ends: Floats) -> tuple[Floats, Mask]:
        """Clip line segments to the plot and its margin.

        Return the visible parts, and a mask of the segments that have one. In a deep zoom, unclipped segments would be
        enormously long.
        """
        # Measured from the end, which is the likelier to be in view, to keep its precision.
        along, reach = starts - ends, self.size / 2 + _MARGIN
        with np.errstate(all="ignore"):
            walls = np.array([self.centre - reach - ends, self.centre + reach - ends]) / along
            enters, leaves = walls.min(axis=0).max(axis=1).clip(min=0), walls.max(axis=0).min(axis=1).clip(max=1)
            seen = (enters < leaves) & along.any(axis=1)
            return np.stack([ends + leaves[:, None] * along, ends + enters[:, None] * along], axis=1)[seen], seen
