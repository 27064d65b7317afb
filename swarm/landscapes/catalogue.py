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
    optima: ArrayLike | Callable[[int], ArrayLike] | None = 0
    optimum_value: float | Callable[[int], float] = 0
    fixed: bool = False
    noisy: bool = False
    like: str = ""  # what it looks like, in a few plain words
    # For a function from an optional package: says what to install, or None if it is there.
    missing: Callable[[], str | None] | None = None

    @property
    def watchable(self) -> bool:
        """The player can draw only 2-D functions that are written in NumPy."""
        return 2 in self.dims and self.missing is None

    def optimum_value_in(self, dim: int) -> float:
        return float(self.optimum_value(dim) if callable(self.optimum_value) else self.optimum_value)

    def register(self, id: str, function: BatchFunction) -> BatchFunction:
        CATALOGUE[id], _FUNCTIONS[id] = self, function
        return function

    def __call__(self, function: BatchFunction) -> BatchFunction:
        return self.register(function.__name__, function)


CATALOGUE: dict[str, Entry] = {}
_FUNCTIONS: dict[str, BatchFunction] = {}


def landscapes() -> list[str]:
    """The ids of the built-in landscapes. Those of CEC 2014, which need an extra, are left out."""
    return [id for id, entry in CATALOGUE.items() if entry.missing is None]


def landscape(id: str, dim: int = 2, shift: ArrayLike | None = None) -> Landscape:
    """A built-in landscape. `shift`, a number or a vector, moves its optimum; the box stays."""
    entry = CATALOGUE[id if isinstance(id, str) and id in CATALOGUE else one_of("landscape", id, landscapes())]
    if entry.missing and (advice := entry.missing()):
        raise ValueError(advice)
    dim = DIM.check(dim)
    if dim not in entry.dims:
        raise refusal("dim", dim, f"{_in_words(entry.dims)} for {id}")
    optima = np.asarray(entry.optima(dim) if callable(entry.optima) else entry.optima, dtype=float)
    return Landscape(
        name=entry.name,
        function=_FUNCTIONS[id],
        bounds=np.tile(np.array(entry.box, float), (dim, 1)),
        latex=entry.latex,
        difficulty=entry.difficulty,
        known_optima=None if entry.optima is None else np.atleast_2d(optima) * np.ones(dim),
        fixed=entry.fixed,
        noisy=entry.noisy,
        optimum_value=entry.optimum_value_in(dim),
    ).placed(shift=shift)


def _in_words(dims: range | tuple[int, ...]) -> str:
    if isinstance(dims, tuple):
        return " or ".join(map(str, dims))
    return f"at least {dims.start}" if dims.step == 1 else f"a multiple of {dims.step}"
