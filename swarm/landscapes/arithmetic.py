"""A function of x and y as a list of steps. The player runs the same lists."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from swarm.core import Floats

# ("x",), ("y",), ("constant", value), or a ufunc's name with the indices of earlier steps.
Step = tuple[Any, ...]


@dataclass(frozen=True)
class Arithmetic:
    steps: tuple[Step, ...]  # the last is the result

    def __call__(self, points: Floats) -> Floats:
        result = self.evaluate(points[:, 0], points[:, 1], lambda name, *operands: getattr(np, name)(*operands))
        return np.full(len(points), result, float)

    def evaluate(self, x: Any, y: Any, apply: Callable[..., Any]) -> Any:
        results: list[Any] = []
        for name, *operands in self.steps:
            if name in ("x", "y", "constant"):
                results.append(operands[0] if operands else x if name == "x" else y)
            else:
                results.append(apply(name, *(results[index] for index in operands)))
        return results[-1]

    def negated(self) -> "Arithmetic":
        return Arithmetic((*self.steps, ("negative", len(self.steps) - 1)))
