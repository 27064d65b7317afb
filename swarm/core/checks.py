"""Checks on input. Each raises a ValueError that names the field, the value and what is allowed."""

from collections.abc import Collection
from difflib import get_close_matches

import numpy as np

from swarm.core import Floats

# Squares of coordinates and of their differences must stay finite.
LARGEST_COORDINATE = 1e100


def shown(value: object) -> str:
    """A value as a message quotes it: short enough to read."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, int) and value.bit_length() > 200:
        return "a number of over 60 digits"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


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
        pass
    raise refusal(field, value, allowed)


def check_bounds(bounds: object, field: str = "bounds") -> Floats:
    """(low, high) pairs or SciPy's Bounds, as a (dim, 2) array."""
    allowed = f"(low, high) pairs of finite numbers within ±{LARGEST_COORDINATE:g}, each low below its high"
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    box = finite_array(field, bounds, allowed)
    if box.ndim != 2 or box.shape[1] != 2 or not box.size:
        raise refusal(field, bounds, allowed)
    if (box[:, 0] >= box[:, 1]).any() or np.abs(box).max() > LARGEST_COORDINATE:
        raise refusal(field, bounds, allowed)
    return box
