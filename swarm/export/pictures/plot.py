"""A square of a canvas that shows a view of the landscape."""

from dataclasses import dataclass

import numpy as np

from swarm.core import Floats, Mask
from swarm.export.pictures.canvas import Canvas
from swarm.export.request import View

_MARGIN = 40


@dataclass(frozen=True)
class Plot:
    canvas: Canvas
    left: float
    top: float
    size: float
    view: View

    @property
    def scale(self) -> float:
        """Points to a unit of the landscape."""
        return self.size / (self.view[0][1] - self.view[0][0])

    @property
    def centre(self) -> Floats:
        return np.array([self.left + self.size / 2, self.top + self.size / 2])

    def place(self, points: Floats) -> Floats:
        (left, right), (bottom, top) = self.view
        shares = (points - np.array([left, top])) / np.array([right - left, bottom - top])
        placed: Floats = shares * self.size + np.array([self.left, self.top])
        return placed

    def sees(self, places: Floats, margin: float = _MARGIN) -> Mask:
        seen: Mask = np.asarray((np.abs(places - self.centre) <= self.size / 2 + margin).all(axis=-1))
        return seen

    def cut(self, starts: Floats, ends: Floats) -> tuple[Floats, Mask]:
        """The visible parts of lines, and which lines have one. In a deep zoom the rest would be miles long."""
        # Measured from the end, which is the likelier to be in view, to keep its precision.
        along, reach = starts - ends, self.size / 2 + _MARGIN
        with np.errstate(all="ignore"):
            walls = np.array([self.centre - reach - ends, self.centre + reach - ends]) / along
            enters, leaves = walls.min(axis=0).max(axis=1).clip(min=0), walls.max(axis=0).min(axis=1).clip(max=1)
            seen = (enters < leaves) & along.any(axis=1)
            return np.stack([ends + leaves[:, None] * along, ends + enters[:, None] * along], axis=1)[seen], seen
