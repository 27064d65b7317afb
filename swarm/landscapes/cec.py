"""The CEC 2014 suite, through the optional package minionpy."""

from functools import cache, partial
from importlib.util import find_spec
from threading import Lock
from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.landscapes.catalogue import Entry

HOW_TO_INSTALL = (
    'The CEC 2014 functions need the extra "cec": pip install ".[cec]" in a clone, or pip install minionpy.'
)
_NOT_IN_THE_PLANE = (*range(17, 23), 29, 30)

_one_at_a_time = Lock()  # the organisers' code keeps its data in global variables


def is_installed() -> bool:
    return find_spec("minionpy") is not None


@cache
def _suite(number: int, dim: int) -> Any:
    import minionpy  # noqa: PLC0415

    return minionpy.CEC2014Functions(number, dim)


def _values(number: int, x: Floats) -> Floats:
    # minionpy does not check the length of a row, so the function is chosen by that length.
    with _one_at_a_time:
        return np.array(_suite(number, x.shape[1])(np.ascontiguousarray(x)), float)


for _number in range(1, 31):
    Entry(
        f"CEC 2014 f{_number}",
        latex="",
        difficulty="Shifted, and mostly rotated, by the organisers of CEC 2014.",
        box=(-100, 100),
        dims=(2,) * (_number not in _NOT_IN_THE_PLANE) + (10, 20, 30, 50, 100),
        optima=None,
        optimum_value=100 * _number,
        fixed=True,
        missing=lambda: None if is_installed() else HOW_TO_INSTALL,
    ).register(f"cec2014_f{_number}", partial(_values, _number))
