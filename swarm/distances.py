"""Distances between points. SciPy computes them faster, and NumPy stands in where it is missing, as in the lab file."""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

import numpy as np
from numpy.typing import NDArray


def cdist_in_numpy(a: NDArray[Any], b: NDArray[Any]) -> NDArray[np.float64]:
    """The distance from each row of `a` to each row of `b`. It adds in SciPy's order, and so gets the same bits."""
    squares = np.zeros((len(a), len(b)))
    with np.errstate(over="ignore", invalid="ignore"):
        for axis in range(a.shape[1]):
            squares += np.square(np.subtract.outer(a[:, axis], b[:, axis]))
    return np.sqrt(squares)


cdist: Callable[[NDArray[Any], NDArray[Any]], NDArray[Any]] = cdist_in_numpy
if find_spec("scipy"):
    from scipy.spatial import distance

    cdist = distance.cdist
