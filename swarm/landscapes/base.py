"""A function to minimise, with its box and what is known about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from swarm.core import Floats
from swarm.core.checks import finite_array, refusal, shown
from swarm.core.objective import BatchFunction
from swarm.core.search import Move
from swarm.distances import cdist


@dataclass(frozen=True, eq=False)
class Landscape:
    name: str
    function: BatchFunction = field(repr=False)  # before any shift
    bounds: Floats = field(repr=False)
    latex: str = field(default="", repr=False)
    difficulty: str = field(default="", repr=False)  # what makes it hard
    # Points worth finding, best first, before any shift and whether or not the box holds them.
    known_optima: Floats | None = field(default=None, repr=False)
    optimum_value: float | None = None
    shift: Floats | None = None
    fixed: bool = False  # its optimum holds only unshifted and within its own box
    noisy: bool = False  # in a run, each value gets a uniform draw from 0 to 1 added
    sign: int = 1  # -1 if the function is minus the user's, whose highest point is sought

    @property
    def dim(self) -> int:
        return len(self.bounds)

    @property
    def optima(self) -> Floats:
        """The known optima inside the box, best first: (count, dim)."""
        if self.known_optima is None:
            return np.empty((0, self.dim))
        points = self.known_optima if self.shift is None else self.known_optima + self.shift
        inside: Floats = points[((points >= self.bounds[:, 0]) & (points <= self.bounds[:, 1])).all(axis=1)]
        return inside

    @property
    def optimum_x(self) -> Floats | None:
        optima = self.optima
        return optima[0] if len(optima) else None

    def __call__(self, points: ArrayLike) -> Any:
        """(n, dim) points give (n,) values; one point gives a float."""
        allowed = f"one point of {self.dim} numbers, or an (n, {self.dim}) array"
        try:
            given = np.asarray(points, dtype=float)
        except (TypeError, ValueError):
            raise refusal("points", points, allowed) from None
        if given.ndim not in (1, 2) or given.shape[-1] != self.dim:
            raise refusal("points", points, allowed)
        values = self.values(np.atleast_2d(given))
        return float(values[0]) if given.ndim == 1 else values

    @np.errstate(all="ignore")
    def values(self, points: Floats) -> Floats:
        return self.function(points if self.shift is None else points - self.shift)

    def error(self, values: Floats) -> Floats:
        """How far values are above the optimum's; the values themselves where that is unknown."""
        return values if self.optimum_value is None else np.maximum(values - self.optimum_value, 0)

    def optima_held(self, population: Floats, within: float = 0.02) -> int:
        """Three agents hold their nearest optimum (or all, if there are fewer), from within this share of the box."""
        if not len(optima := self.optima):
            return 0
        distances, radius = cdist(population, optima), within * max(high - low for low, high in self.bounds.tolist())
        holders = np.bincount(distances.argmin(axis=1)[distances.min(axis=1) <= radius])
        return int((holders >= min(3, len(population))).sum())

    def batch(self, rng: np.random.Generator) -> BatchFunction:
        """The function that a run with this generator evaluates."""
        if not self.noisy:
            return self.values
        (noise,) = rng.spawn(1)  # a stream of its own, so that the method keeps its luck
        return partial(self._with_noise, noise)

    def _with_noise(self, noise: np.random.Generator, points: Floats) -> Floats:
        return self.values(points) + noise.random(len(points))

    def __deepcopy__(self, memo: object) -> Self:
        """It never changes, so a copy of a search can share it."""
        return self

    def placed(self, bounds: Floats | None = None, shift: object = None) -> Self:
        """The same landscape in another box, or with its optimum moved. The optimum must stay inside."""
        offset = None
        if shift is not None:
            allowed = f"a number or {self.dim} numbers"
            offset = finite_array("shift", shift, allowed)
            if offset.shape not in ((), (self.dim,)):
                raise refusal("shift", shift, allowed)
            offset = np.full(self.dim, offset) if offset.any() else None
        if self.fixed:
            self._check_stays_put(bounds, offset)
        moved = replace(self, bounds=self.bounds if bounds is None else bounds, shift=offset)
        if self.known_optima is not None and not moved._holds_its_optimum():
            where = shown(np.round(self.known_optima[0] + (0 if offset is None else offset), 4))
            cause = "box must hold the optimum" if offset is None else f"shift {shown(shift)} must keep the optimum"
            ranges = " by ".join(dict.fromkeys(f"{low:g} to {high:g}" for low, high in moved.bounds[:2]))
            raise ValueError(f"{cause} of {self.name} within {ranges}, but it would be at {where}.")
        return moved

    def moves(self, shifts: Mapping[int, Sequence[float]], rng: np.random.Generator) -> dict[int, Move]:
        """What a search needs to follow these shifts, which are by iteration."""
        moved = {when: self.moved_at(when, shift) for when, shift in shifts.items()}
        return {
            when: (tuple(np.resize(shifts[when], self.dim).tolist()), each.batch(rng)) for when, each in moved.items()
        }

    def moved_at(self, iteration: int, shift: Sequence[float]) -> Self:
        try:
            return self.placed(None, shift if len(shift) > 1 else shift[0])
        except ValueError as error:
            raise ValueError(f"changes: at iteration {iteration}, {error}") from None

    def _check_stays_put(self, bounds: Floats | None, offset: Floats | None) -> None:
        low, high = self.bounds[0]
        if offset is not None:
            raise refusal("shift", offset, f"0 for {self.name}, whose optimum is known only where it is")
        if bounds is not None and (bounds.min() < low or bounds.max() > high):
            raise refusal("box", bounds[0], f"within {low:g} to {high:g}, where the optimum of {self.name} holds")

    def _holds_its_optimum(self) -> bool:
        optima = self.optima
        if self.known_optima is None or not len(optima):
            return False
        # Lesser peaks are listed too, and one of those will not do.
        best = self.function(self.known_optima[:1])[0]
        return len(self.known_optima) == 1 or bool(np.isclose(self.values(optima[:1])[0], best, atol=1e-6))
