"""What every method shares: parameters, the objective, the swarm, the run loop and its trace."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def row_sums(terms: Floats) -> Floats:
    """As terms.sum(axis=1), which takes twice as long on the plane."""
    sums: Floats = terms[:, 0] + terms[:, 1] if terms.shape[1] == 2 else terms.sum(axis=1)
    return sums
