"""How a test function is declared, and how an id becomes a landscape."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from swarm.core.checks import one_of, refusal
from swarm.core.objective import BatchFunction
from swarm.core.parameters import Parameter
from swarm.landscapes.base import Landscape

DIM = Parameter("dim", 2, whole=True, low=1, high=10_000)
ANY_DIM = range(1, int(DIM.high) + 1)
PLANE = (2,)


@dataclass(frozen=True)
class Entry:
    """A test function's declaration. Used as a decorator, it files the function under its own name."""

    name: str
    latex: str
    difficulty: str
    box: tuple[float, float]
    classroom_box: tuple[float, float] | None = None  # where `box` hides what there is to see
    dims: range | tuple[int, ...] = ANY_DIM
    # One number for all coordinates, a list of points with the best first, or a function of dim that gives either.
    optima: ArrayLike | Callable[[int], ArrayLike] = 0
    optimum_value: float | Callable[[int], float] = 0

    def __call__(self, function: BatchFunction) -> BatchFunction:
        CATALOGUE[function.__name__] = self
        _FUNCTIONS[function.__name__] = function
        return function


CATALOGUE: dict[str, Entry] = {}
_FUNCTIONS: dict[str, BatchFunction] = {}


def landscapes() -> list[str]:
    """The ids of the built-in landscapes."""
    return list(CATALOGUE)


def landscape(id: str, dim: int = 2, shift: ArrayLike | None = None) -> Landscape:
    """A built-in landscape. `shift`, a number or a vector, moves its optimum; the box stays."""
    entry = CATALOGUE[one_of("landscape", id, CATALOGUE)]
    dim = DIM.check(dim)
    if dim not in entry.dims:
        dims = entry.dims
        allowed = f"at least {dims.start}" if isinstance(dims, range) else " or ".join(map(str, dims))
        raise refusal("dim", dim, f"{allowed} for {id}")
    optima = np.asarray(entry.optima(dim) if callable(entry.optima) else entry.optima, dtype=float)
    return Landscape(
        name=entry.name,
        function=_FUNCTIONS[id],
        bounds=np.tile(np.array(entry.box, float), (dim, 1)),
        latex=entry.latex,
        difficulty=entry.difficulty,
        known_optima=np.atleast_2d(optima) * np.ones(dim),
        optimum_value=float(entry.optimum_value(dim) if callable(entry.optimum_value) else entry.optimum_value),
    ).placed(shift=shift)
