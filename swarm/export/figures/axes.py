"""An axis with round numbers, and where a value lies along it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np
from numpy.typing import ArrayLike

from swarm.core import Floats

_MOST_STEPS = 7
_LARGEST = 1e300  # so that no difference of values overflows
_APART = 0.1  # the share of an axis between its numbers and a value that has no place among them


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: Sequence[tuple[float, str]]  # each one's value and label
    shares: Callable[[Floats], Floats]  # from 0 to 1 along the axis; not finite for a value that cannot be drawn


def linear_axis(title: str, values: ArrayLike, *, whole: bool = False, tight: bool = False, beyond: str = "") -> Axis:
    """An axis that holds the values, and ends on round numbers unless it is `tight`.

    If there is a word for what lies `beyond` all numbers, infinity gets a place at the end.
    """
    given = np.asarray(values, float)
    finite = given[np.isfinite(given)].clip(-_LARGEST, _LARGEST)
    low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 1.0)
    if high - low <= max(1e-11 * abs(low), 1 / _LARGEST):
        low, high = (low - abs(low) / 10, high + abs(low) / 10) if abs(low) > 1e-12 else (0.0, 1.0)
    step = _round_step(max((high - low) / _MOST_STEPS, 1 if whole else 0))
    if not tight:
        low, high = step * floor(low / step), step * ceil(high / step)
    numbers = [step * count for count in range(ceil(low / step - 1e-6), floor(high / step + 1e-6) + 1)]
    ticks = [(number, _label(number)) for number in numbers]

    def shares(some: Floats) -> Floats:
        return np.where(np.isfinite(some), (some.clip(low, high) - low) / (high - low), np.nan)

    if beyond and np.isposinf(given).any():
        ticks = [*(ticks if finite.size else []), (np.inf, beyond)]
        return Axis(title, ticks, lambda some: np.where(np.isposinf(some), 1, (1 - _APART) * shares(some)))
    return Axis(title, ticks, shares)


def log_axis(title: str, values: ArrayLike, least: float = 0) -> Axis:
    """An axis in powers of ten. Values up to `least` share a place of their own at its start."""
    given = np.asarray(values, float)
    powers = np.log10(given[np.isfinite(given) & (given > least)].clip(1 / _LARGEST, _LARGEST))
    low, high = (floor(powers.min()), ceil(powers.max())) if powers.size else (0, 1)
    high = max(high, low + 1)
    step = round(_round_step(max(1, (high - low) / _MOST_STEPS)))
    factors = (1, 2, 5) if high - low <= 2 else (1,)
    numbers = [factor * 10.0**power for power in range(low, high + 1) if power % step == 0 for factor in factors]
    ticks = [(number, _label(number)) for number in numbers if least < number <= 10.0**high]
    start = _APART if (given <= least).any() else 0
    if start:
        ticks.insert(0, (least, f"≤ {_label(least)}" if least else "0"))

    def shares(some: Floats) -> Floats:
        along = (np.log10(some.clip(10.0**low, 10.0**high)) - low) / (high - low)
        return np.where(np.isfinite(some), np.where(some <= least, 0, start + (1 - start) * along), np.nan)

    return Axis(f"{title} (log scale)", ticks, shares)


def named_axis(title: str, names: Sequence[str]) -> Axis:
    """An axis on which 0 stands for the first name, 1 for the second, and so on."""
    return Axis(title, list(enumerate(names)), lambda some: (some + 0.5) / len(names))


def _round_step(least: float) -> float:
    power = 10.0 ** floor(log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))


def _label(number: float) -> str:
    text = f"{number:,.13g}" if abs(number) < 1e7 else np.format_float_scientific(number, 11, trim="-")
    return text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e").replace("-", "−")
