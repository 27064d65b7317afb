"""What every method shares: parameters, the objective, the swarm, the run loop and its trace."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
