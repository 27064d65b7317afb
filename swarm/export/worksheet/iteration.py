"""Rounds a swarm's state and its random draws, and lets the real method make one iteration from them."""

from contextlib import suppress
from dataclasses import dataclass
from math import floor, log10
from typing import Any, cast

import numpy as np

from swarm.algorithms.classics.particles import Memory
from swarm.algorithms.glowworm import Lights
from swarm.core import Floats
from swarm.core.objective import BatchFunction, Box, BudgetSpentError, Objective
from swarm.core.search import Search
from swarm.core.trace import Frame, Start
from swarm.landscapes import Landscape
from swarm.scenario.run import Scenario

_LARGEST_VALUE = 1e100
_MORE_DECIMALS = 4  # at most, for a swarm that has gathered


class _RoundedDraws:
    """Stands in for a run's generator. It gives that generator's numbers with two decimals, and lists them."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self.made: list[Any] = []

    def random(self, size: Any = None) -> Any:
        self.made.append(np.floor(100 * self._rng.random(size)) / 100)  # downwards, since a draw is never 1
        return self.made[-1]

    def standard_normal(self, size: Any) -> Any:
        drawn = self._rng.standard_normal(size)
        self.made.append(np.copysign(np.maximum(abs(drawn).round(2), 0.01), drawn))  # a Lévy flight divides by one
        return self.made[-1]

    def integers(self, high: int) -> Any:
        return self._rng.integers(high)


@dataclass(frozen=True)
class Iteration:
    """An iteration that follows from short numbers."""

    landscape: Landscape
    start: Frame
    memory: dict[str, Floats]  # what each agent remembers at the start, by its column's heading
    region: Box  # in which the agents stay
    last: int  # the run's last iteration
    decimals: int  # enough to show what is computed from the rounded numbers
    phases: list[tuple[Frame, list[Any]]]  # the frame after each, and the draws that it made


def rounded_iteration(scenario: Scenario, after: int) -> Iteration:
    """The iteration that follows `after`, with that iteration's changes in force from its start."""
    search = scenario.search()
    with suppress(BudgetSpentError):
        search.begin()
        while search.swarm.iteration < after:
            list(search.next_iteration())
    swarm = search.swarm
    swarm.objective.budget, swarm.iterations = None, max(swarm.iterations, after + 1)
    phases = search.next_iteration()
    if swarm.iteration in search.moves:
        next(phases)  # everyone measures the moved landscape
    landscape = scenario.last_shift(by=swarm.iteration)[1]
    memory, decimals = _round_state(search, landscape, scenario.seed)
    if not (abs(swarm.f) < _LARGEST_VALUE).all():
        raise ValueError(
            f"Before iteration {after + 1:,}, a creature stands where the formula has no value, or a huge one. "
            "Choose another iteration, seed or box for a worksheet."
        )
    limits = search.state if isinstance(search.state, Box) else swarm.objective
    region, start, done = Box(limits.low, limits.high), search.frame(Start()), []
    swarm.objective.log = []  # so that each frame has the points that were tried
    draws = _RoundedDraws(swarm.rng)
    swarm.rng = cast("np.random.Generator", draws)
    for phase in phases:
        if phase:
            done.append((search.frame(phase), draws.made))
        draws.made = []
    return Iteration(landscape, start, memory, region, swarm.iterations, max(4, decimals + 2), done)


def _round_state(search: Search, landscape: Landscape, seed: int) -> tuple[dict[str, Floats], int]:
    """Round all that the search knows, and the function's values from now on.

    Returns the agents' memory as it is to be printed, and the most decimals that were kept.
    """
    swarm, state, box = search.swarm, search.state, search.swarm.objective
    fewest = _decimals_for(box.width.min() / 4)
    decimals = int(np.clip(_decimals_for(np.ptp(swarm.x, axis=0).max()), fewest, fewest + _MORE_DECIMALS))
    function = landscape.batch(np.random.default_rng(seed))
    swarm.x, best = box.clip(swarm.x.round(decimals)), box.clip(box.best_x.round(decimals))
    values = function(swarm.x)
    # Luciferin is a sum of values, so these need a fixed number of decimals. Others are only compared.
    form = f".{_glow_decimals(values)}f" if isinstance(state, Lights) else _form_that_tells_apart(values)
    swarm.objective = objective = Objective(_rounding(function, form), landscape.bounds)
    objective(best[None])
    swarm.f = objective(swarm.x)
    if isinstance(state, Lights):
        gamma = search.method.options["gamma"]
        luciferin = state.inherited + gamma * state.earned
        luciferin = luciferin.round(kept := _glow_decimals(luciferin))
        state.inherited, state.earned = 0, luciferin / gamma
        state.radius = np.minimum(state.radius.round(decimals), state.sensor_range)
        return {"ℓ": luciferin, "range": state.radius}, max(decimals, kept, _glow_decimals(values))
    if isinstance(state, Memory):
        state.v, state.p = state.v.round(decimals), box.clip(state.p.round(decimals))
        state.p_value = objective(state.p)
        state.remember(swarm)
        return {"v": state.v, "p": state.p, "value at p": landscape.sign * state.p_value}, decimals
    if isinstance(state, Box):
        ends = np.array([state.low, state.high])
        state.low, state.high = np.where(ends == landscape.bounds.T, ends, box.clip(ends.round(decimals)))
    return {}, decimals


def _decimals_for(size: float) -> int:
    """How many give a number of this size three digits."""
    return max(0, 2 - floor(log10(size))) if 0 < size < np.inf else 0


def _glow_decimals(values: Floats) -> int:
    """How many, from two to six, show the differences between these values."""
    return min(6, max(2, _decimals_for(float(np.ptp(values)))))


def _form_that_tells_apart(values: Floats) -> str:
    """The format with the fewest digits, from four to ten, in which different values stay different."""
    forms = [f".{digits}g" for digits in range(4, 11)]
    return max(forms, key=lambda form: len({format(value, form) for value in values}))


def _rounding(function: BatchFunction, form: str) -> BatchFunction:
    return lambda points: np.array([float(format(value, form)) for value in function(points)])
