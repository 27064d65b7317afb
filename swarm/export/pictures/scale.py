"""Map the function's values to heights from 0 to 1.

A browser test checks that `assets/player/stage/shading.js` agrees.
"""

import numpy as np

from swarm.core import Floats
from swarm.export.pictures.looks import LOOKS

_TERRAIN = LOOKS["terrain"]
# The scale reaches at least this share of a plain's depth above it. At the very top, a plain would be black.
_HEADROOM = 0.1


class Scale:
    """A map from values to heights from 0 to 1, which choose the terrain's colours.

    It is fitted to some finite values, and bends like a logarithm just enough to bring their median to the middle.
    """

    def __init__(self, values: Floats) -> None:
        self.empty = not values.size
        self.low, median, high = _quantiles(values / 2, 0, 0.5, 1)  # halved, so that no difference overflows
        high = min(max(high, median + _HEADROOM * (median - self.low)), np.finfo(float).max / 2)
        self.span = high - self.low
        self.flat = self.span <= _TERRAIN["rounding"] * abs(self.low)
        middle = 0.5 if self.flat else (median - self.low) / self.span
        self.mirrored, near = middle > 0.5, max(min(middle, 1 - middle), 1e-9)
        max_bend = _TERRAIN["most_bend"]["high" if self.mirrored else "low"]
        self.bend = np.clip((1 - 2 * near) / near**2, _TERRAIN["least_bend"], max_bend)

    def height(self, values: Floats) -> Floats:
        """Return each value's height from 0 to 1, or NaN where the value is not finite."""
        return np.where(np.isfinite(values), 0.5 if self.flat else self._height(values), np.nan)

    def value(self, heights: Floats) -> Floats:
        """Return the value at each height. This is the inverse of `height`."""
        share = np.expm1(self._mirror(heights) * np.log1p(self.bend)) / self.bend
        values: Floats = 2 * (self.low + self.span * self._mirror(np.round(share, 14)))
        return values

    def _height(self, values: Floats) -> Floats:
        share = self._mirror(((values / 2 - self.low) / self.span).clip(0, 1))
        return self._mirror(np.log1p(self.bend * share) / np.log1p(self.bend))

    def _mirror(self, share: Floats) -> Floats:
        return 1 - share if self.mirrored else share


class PoleScale(Scale):
    """A scale for a function with poles.

    It spends its colours on the bulk of the values, and bends like a logarithm towards a pole on either side. It is
    nearly linear within `width` of the median, and clips values more than `reach` from it.
    """

    def __init__(self, values: Floats, median: float, width: float, reach: float) -> None:
        super().__init__(values.clip(median - reach, median + reach))
        self.median, self.width = median, width
        self.bottom, self.top = self._bent(2 * np.array([self.low, self.low + self.span]))

    def value(self, heights: Floats) -> Floats:
        values: Floats = self.median + self.width * np.sinh(self.bottom + heights * (self.top - self.bottom))
        return values

    def _height(self, values: Floats) -> Floats:
        heights: Floats = ((self._bent(values) - self.bottom) / (self.top - self.bottom)).clip(0, 1)
        return heights

    def _bent(self, values: Floats) -> Floats:
        return np.arcsinh((values - self.median) / self.width)


def cautious_scale(values: Floats) -> Scale:
    """Return a `PoleScale` if the values have extreme outliers, and otherwise a plain `Scale`.

    Use it for a function of which nothing is known, and which may run off to infinity as 1/x and tan do.
    """
    pole = _TERRAIN["pole"]
    lowest, lower, median, upper, highest, start, end = _quantiles(values, 0, 0.25, 0.5, 0.75, 1, *pole["bulk"])
    quartile_range, bulk, tail = upper - lower, end - start, max(lower - lowest, highest - upper)
    if quartile_range > pole["plateau"] * bulk and tail > pole["tail"] * quartile_range:
        return PoleScale(values, median, pole["straight"] * quartile_range, pole["fence"] * bulk)
    return Scale(values)


def _quantiles(values: Floats, *shares: float) -> list[float]:
    """Return the nearest value to each quantile, with ties going up as in JavaScript, or 0s if there are none."""
    ordered = np.sort(values) if values.size else np.zeros(1)
    return [float(ordered[int(share * (len(ordered) - 1) + 0.5)]) for share in shares]
