"""Checks on input. Each raises a ValueError that names the field, the value and what is allowed."""

from collections.abc import Collection, Iterator, ValuesView
from contextlib import suppress
from difflib import get_close_matches
from itertools import islice

import numpy as np

from swarm.core import Floats

# Squares of coordinates and of their differences must stay finite.
LARGEST_COORDINATE = 1e100
_MOST_PAIRS = 100_000  # read from an iterator, which may be endless; more than any run may have


def shown(value: object) -> str:
    """A value as a message quotes it: short enough to read."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, int) and value.bit_length() > 200:
        return "a number of over 60 digits"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def limit_text(limit: float) -> str:
    """A limit as a message states it: a whole number in full, unless it is too long to read."""
    return (
        f"{limit:,.0f}"
        if abs(limit) < 1e15 and limit == round(limit)
        else f"{limit:g}".replace("e+", "e").replace("e-0", "e-")
    )


def refusal(field: str, value: object, allowed: str) -> ValueError:
    return ValueError(f"{field} must be {allowed}, not {shown(value)}.")


def suggestion(name: object, known: Collection[str]) -> str:
    close = get_close_matches(name[:60].lower(), known, n=1) if isinstance(name, str) else []
    return f" Did you mean {close[0]!r}?" if close else ""


def one_of(field: str, value: object, known: Collection[str]) -> str:
    if isinstance(value, str) and value in known:
        return value
    raise ValueError(f"{refusal(field, value, 'one of ' + ', '.join(known))}{suggestion(value, known)}")


def finite_array(field: str, value: object, allowed: str) -> Floats:
    try:
        given = np.asarray(value)
        if given.dtype.kind in "iuf" and np.isfinite(given).all():
            return given.astype(float)
    except ValueError:
        given = np.empty(0)
    if given.dtype.kind in "fO" and given.size > 4:  # too long to be quoted whole
        for place, item in np.ndenumerate(given):
            if not isinstance(item, int | float | np.number) or (
                isinstance(item, float | np.floating) and not np.isfinite(item)
            ):
                raise ValueError(f"{field} must be {allowed}, but {field}{list(place)} is {shown(item)}.")
    raise refusal(field, value, allowed)


def as_pairs(bounds: object) -> str:
    """Advice, if these also make sense as all the lows and then all the highs."""
    with suppress(ValueError):
        rows = finite_array("bounds", bounds, "")
        if rows.ndim == 2 and len(rows) == 2 and rows.size and (rows[0] < rows[1]).all():
            pairs = list(zip(*rows.tolist(), strict=True))
            return f" If these are all the lows and then all the highs, write {shown(pairs)}, or zip(lows, highs)."
    return ""


def check_bounds(bounds: object, field: str = "bounds", *, fixed_axes: bool = False) -> Floats:
    """(low, high) pairs or SciPy's Bounds, as a (dim, 2) array. With `fixed_axes`, a low may equal its high."""
    order = "at most" if fixed_axes else "below"
    allowed = f"(low, high) pairs of finite numbers within ±{limit_text(LARGEST_COORDINATE)}, each low {order} its high"
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    if isinstance(bounds, Iterator | ValuesView):  # such as zip(lows, highs)
        bounds = list(islice(bounds, _MOST_PAIRS))

    def box_of(pairs: object) -> Floats | None:
        with suppress(ValueError):
            box = finite_array(field, pairs, allowed)
            if box.ndim == 2 and box.shape[1] == 2 and box.size and np.abs(box).max() <= LARGEST_COORDINATE:
                return box if (np.less_equal if fixed_axes else np.less)(*box.T).all() else None
        return None

    if (box := box_of(bounds)) is not None:
        return box
    pairs = bounds.tolist() if isinstance(bounds, np.ndarray) else bounds
    if isinstance(pairs, list | tuple) and any(isinstance(pair, list | tuple | np.ndarray) for pair in pairs):
        for place, pair in enumerate(pairs):
            if box_of([pair]) is None:
                raise ValueError(f"{field} must be {allowed}, but {field}[{place}] is {shown(pair)}.{as_pairs(pairs)}")
    raise refusal(field, bounds, allowed)
