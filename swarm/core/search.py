"""A run that is under way."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import replace
from typing import Any, Self

import numpy as np

from swarm.core import Floats
from swarm.core.changes import Changes
from swarm.core.method import Method
from swarm.core.objective import BatchFunction, Objective
from swarm.core.population import Swarm, uniform_points
from swarm.core.trace import Frame, Phase, Shifted

Move = tuple[tuple[float, ...], BatchFunction]  # a shift, and the function from then on

_ANY_SEED = np.random.SeedSequence(0)


class Search:
    """Between two iterations it can be copied, to try another future without disturbing this one."""

    shift: tuple[float, ...] | None = None  # the latest

    def __init__(
        self,
        method: Method[Any],
        objective: Objective,
        rng: np.random.Generator,
        population: int,
        iterations: int,
        start: Floats | None = None,
        changes: Changes | None = None,
        moves: Mapping[int, Move] | None = None,
    ) -> None:
        """`moves` has what each of the changes' shifts leads to, by its iteration."""
        self.changes, self.moves = changes or Changes(), moves or {}
        # A change at the first iteration leaves no past to keep, so it is in force from the start.
        self.method = replace(method, **first) if (first := self.changes.at(1)) else method
        uniform = uniform_points(objective, rng, population)
        x = method.place(uniform, objective)
        if start is not None:  # it may give only the first few
            x = np.concatenate([start, x[len(start) :]])
        self.swarm = Swarm(objective, rng, x, iterations)
        self.state: Any = None

    @property
    def is_over(self) -> bool:
        swarm = self.swarm
        return swarm.iteration >= swarm.iterations or swarm.objective.evaluations == swarm.objective.budget

    def begin(self) -> None:
        self.swarm.f = self.swarm.objective(self.swarm.x)
        self.state = self.method.begin(self.swarm)

    def next_iteration(self) -> Iterator[Phase | None]:
        self.swarm.iteration += 1
        if self.changes:
            self.change(self.changes.at(self.swarm.iteration))
        phases = self.method.iterate(self.swarm, self.state)
        return self._after_move(phases) if self.swarm.iteration in self.moves else phases

    def _after_move(self, phases: Iterator[Phase | None]) -> Iterator[Phase | None]:
        swarm = self.swarm
        self.shift, function = self.moves[swarm.iteration]
        swarm.objective.change_to(function)
        swarm.move(swarm.x)
        self.method.forget(swarm, self.state)
        yield Shifted()
        yield from phases

    def change(self, options: dict[str, Any]) -> None:
        if options:
            previous, self.method = self.method, self._with(options)
            self.method.resume(self.swarm, self.state, previous)

    def _with(self, options: dict[str, Any]) -> Method[Any]:
        return replace(self.method, **options)

    def frame(self, phase: Phase) -> Frame:
        swarm, objective = self.swarm, self.swarm.objective
        best = objective.best_x, objective.best_f
        tried = tuple(objective.log or ())
        if objective.log:
            objective.log.clear()
        return Frame(
            swarm.iteration, phase, swarm.x, swarm.f, *best, objective.evaluations, self.method, tried, self.shift
        )

    def copy(self, luck: np.random.Generator | None = None) -> Self:
        """With the same luck, or this. Arrays are shared, since a method never changes them in place."""
        twin = copy(self)
        twin.swarm, twin.state = copy(self.swarm), copy(self.state)
        twin.swarm.objective = self.swarm.objective.copy()
        twin.swarm.rng = luck or np.random.Generator(np.random.PCG64(_ANY_SEED))
        if not luck:
            twin.swarm.rng.bit_generator.state = self.swarm.rng.bit_generator.state
        return twin
