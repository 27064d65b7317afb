"""The caller's own function, as the engine calls it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.core.checks import shown

BY_ROWS = "With vectorized=True, f gets a point in each row, where SciPy passes the transpose. Try lambda x: f(x.T)."
_RULE = "f must return one real number for each point"


@dataclass(eq=False)
class OwnFunction:
    f: Callable[..., Any]
    args: tuple[Any, ...] = ()
    vectorized: bool = False
    takes_rows: bool | None = field(default=None, init=False)  # as far as a square batch has shown

    def __call__(self, points: Floats) -> Floats:
        if not self.vectorized:
            given = points.copy()  # the function may write to its argument
            # Each value is read at once, because the function may fill the same array again.
            return np.array([_number(self.f(given[row], *self.args), point) for row, point in enumerate(points)])
        if self.takes_rows is None and len(points) == points.shape[1] > 1:
            # A square batch would hide a function that takes columns, so the first goes in two parts.
            self.takes_rows = False
            with suppress(IndexError, ValueError):
                values = np.concatenate([self._at_once(points[:-1]), self._at_once(points[-1:])])
                self.takes_rows = True
                return values
        return self._at_once(points)

    def _at_once(self, points: Floats) -> Floats:
        return _numbers(self.f(points.copy(), *self.args), points)


def _numbers(returned: Any, points: Floats) -> Floats:
    if isinstance(returned, np.ma.MaskedArray) and returned.dtype.kind in "biuf":
        returned = np.ma.filled(returned.astype(float), np.nan)
    values = returned if type(returned) is np.ndarray else _as_array(returned)
    if values.size != len(points):
        advice = f" {BY_ROWS}" * (values.size == points.shape[1] > 1)
        raise ValueError(f"{_RULE}: {len(points):,} in all, not {shown(returned)} with shape {values.shape}.{advice}")
    if values.dtype.kind in "biuf":
        return values.astype(float).reshape(-1)
    return np.array([_number(value, point) for value, point in zip(values.flat, points, strict=True)])


def _as_array(returned: Any) -> Any:
    if not isinstance(returned, list | tuple):
        with suppress(TypeError, ValueError, RuntimeError):
            return np.asarray(returned)
    # Item by item, so that one bad value does not turn the others into text.
    return np.fromiter(returned if np.iterable(returned) else [returned], object)


def _number(returned: Any, point: Floats) -> float:
    if isinstance(returned, float):
        return returned
    if np.ma.is_masked(returned) and np.size(returned) == 1:
        return np.nan
    with suppress(TypeError, ValueError, RuntimeError):
        try:
            value = np.asarray(returned).item()
        except (TypeError, RuntimeError):  # a tensor that will not become an array may still become a float
            value = returned
        if not isinstance(value, str | bytes | complex | np.complexfloating):
            try:
                return float(value)
            except OverflowError:
                return np.inf
    advice = " Where it has no value, return nan." if returned is None else ""
    raise ValueError(f"{_RULE}, not {shown(returned)} at x = {_shown_point(point)}.{advice}")


def _shown_point(point: Floats) -> str:
    """With every digit, so that the call can be tried again."""
    return repr(point.tolist()) if len(point) <= 100 else shown(point)
