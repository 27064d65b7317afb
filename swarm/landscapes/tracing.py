"""A 2-D landscape as a list of arithmetic steps, so that the browser can sample it at any zoom.

The steps are recorded by calling the landscape's own NumPy code on stand-ins for x and y,
so the terrain that is drawn cannot differ from the function that is searched.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from swarm.landscapes.arithmetic import Arithmetic, Step
from swarm.landscapes.base import Landscape


def program(landscape: Landscape) -> list[Step]:
    steps: dict[Step, int] = {}
    point: Any = np.array([[_Term(steps, "x"), _Term(steps, "y")]], dtype=object)
    if isinstance(landscape.function, Arithmetic):
        x, y = point[0] if landscape.shift is None else point[0] - landscape.shift
        result = landscape.function.evaluate(x, y, partial(_Term, steps))
    else:
        result = landscape.values(point)[0]
    last = _index(steps, result)
    return list(steps)[: last + 1]


def _index(steps: dict[Step, int], operand: Any) -> int:
    if isinstance(operand, _Term):
        return operand.index
    return steps.setdefault(("constant", float(operand)), len(steps))


def _operator(name: str, *, swapped: bool = False) -> Callable[..., "_Term"]:
    def apply(term: "_Term", *others: Any) -> "_Term":
        return _Term(term.steps, name, *((*others, term) if swapped else (term, *others)))

    return apply


class _Term:
    """Stands in for a number, and writes down what is done to it."""

    def __init__(self, steps: dict[Step, int], name: str, *operands: Any) -> None:
        self.steps = steps
        step = (name, *(_index(steps, operand) for operand in operands))
        self.index = steps.setdefault(step, len(steps))

    def __getattr__(self, name: str) -> Callable[..., "_Term"]:
        # On an array of objects, np.cos calls each one's .cos(), and so on.
        if isinstance(getattr(np, name, None), np.ufunc):
            return partial(_operator(name), self)
        raise AttributeError(name)

    __add__, __radd__ = _operator("add"), _operator("add", swapped=True)
    __sub__, __rsub__ = _operator("subtract"), _operator("subtract", swapped=True)
    __mul__, __rmul__ = _operator("multiply"), _operator("multiply", swapped=True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", swapped=True)
    __pow__, __rpow__ = _operator("power"), _operator("power", swapped=True)
    __neg__, __abs__, __floor__ = _operator("negative"), _operator("absolute"), _operator("floor")
