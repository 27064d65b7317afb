"""The one object that evaluates, counts and remembers the best."""

from collections.abc import Callable
from copy import copy, deepcopy
from dataclasses import dataclass
from math import isfinite
from typing import Self, cast

import numpy as np

from swarm.core import Floats

BatchFunction = Callable[[Floats], Floats]

MOST_LOGGED = 400_000  # evaluations


class BudgetSpentError(Exception):
    """A phase needed more evaluations than were left."""


class FunctionStoppedError(Exception):
    """Carries the function's StopIteration through a method's generator, which would make it a RuntimeError."""

    def __init__(self, stop: StopIteration) -> None:
        super().__init__()
        self.stop = stop


@dataclass
class Box:
    low: Floats
    high: Floats

    _seen_low = _seen_high = cast("Floats | None", None)

    @property
    def width(self) -> Floats:
        return self.high - self.low

    def shares(self, points: Floats) -> Floats:
        """How far along each axis the points are, from 0 to 1; 0 on an axis that is fixed."""
        width = self.width
        return (points - self.low) / np.where(width > 0, width, 1)

    def clip(self, points: Floats, out: Floats | None = None) -> Floats:
        low, high = self._limits()
        # Unlike np.clip, these also bring a NaN from an overflowed move into the box.
        clipped: Floats = np.fmax(points, low, out=out)
        return np.fmin(clipped, high, out=clipped)

    def _limits(self) -> tuple[Floats, Floats]:
        """Low and high in their quickest form, worked out afresh when a method has replaced either."""
        if self._seen_low is not self.low or self._seen_high is not self.high:
            self._seen_low, self._seen_high = self.low, self.high
            self._quick = _one_if_alike(self.low), _one_if_alike(self.high)
        return self._quick


def _one_if_alike(ends: Floats) -> Floats:
    """NumPy clips a small swarm three times as fast to one number. Not to 0, whose sign could then change."""
    first = ends.flat[0]
    return np.array(first) if first and (ends == first).all() else ends


class Objective(Box):
    def __init__(self, function: BatchFunction, bounds: Floats, budget: int | None = None) -> None:
        super().__init__(bounds[:, 0].copy(), bounds[:, 1].copy())
        self._function = function
        self.budget = budget
        self.evaluations = 0
        self._fresh = True  # nothing has been evaluated on this function yet
        self.best_x: Floats = np.full(len(bounds), np.nan)
        self.best_f = np.inf
        self.log: list[tuple[Floats, Floats]] | None = None  # if a list: each batch of points, with their values
        self.log_limit: float = MOST_LOGGED

    def copy(self) -> Self:
        twin = copy(self)
        twin._function = deepcopy(self._function)  # a noisy one has luck of its own
        twin.log = None
        return twin

    def change_to(self, function: BatchFunction) -> None:
        """The count goes on, but the best so far is forgotten."""
        self._function, self._fresh = deepcopy(function), True  # copies of a search must not share its noise

    def __call__(self, points: Floats) -> Floats:
        """The values at points inside the box, with infinity for any that is not finite."""
        if self.budget is not None and self.evaluations + len(points) > self.budget:
            self(points[: self.budget - self.evaluations])
            raise BudgetSpentError
        if not len(points):
            return np.empty(0)
        try:
            values = np.array(self._function(points), float)
        except StopIteration as stop:
            raise FunctionStoppedError(stop) from None
        best = values.argmin()
        if not isfinite(values[best]):  # argmin finds any NaN or minus infinity
            values[~np.isfinite(values)] = np.inf
            best = values.argmin()
        if values[best] < self.best_f or self._fresh:
            self.best_x, self.best_f, self._fresh = points[best].copy(), float(values[best]), False
        if self.log is not None and self.evaluations < self.log_limit:
            self.log.append((points.copy(), values.copy()))
        self.evaluations += len(points)
        return values
