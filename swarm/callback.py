"""A callback, called as SciPy calls one."""

from collections.abc import Callable
from contextlib import suppress
from inspect import signature
from typing import Any

import numpy as np

from swarm.core.checks import refusal
from swarm.core.run import Monitor, StoppedError
from swarm.core.search import Search

_ALLOWED = "a function of one argument, as in callback(intermediate_result) or callback(xk)"


def monitor_for(callback: Callable[..., Any]) -> Monitor:
    wants_result = _wants_result(callback)

    def monitor(search: Search) -> None:
        try:
            if wants_result:
                answer = callback(intermediate_result=_so_far(search))
            else:
                answer = callback(search.swarm.best_x.copy())
        except StopIteration:
            raise StoppedError("The callback raised StopIteration.") from None
        if answer is True or answer is np.True_:
            raise StoppedError("The callback returned True.")

    return monitor


def _wants_result(callback: Callable[..., Any]) -> bool:
    if not callable(callback):
        raise refusal("callback", callback, _ALLOWED)
    try:
        declared = signature(callback)
    except ValueError:  # some built-in functions have none
        return False
    with suppress(TypeError):  # in callback(xk, intermediate_result=None), SciPy fills only the first
        if "intermediate_result" in declared.parameters:
            declared.bind(intermediate_result=None)
            return True
    try:
        declared.bind(None)
    except TypeError:
        raise ValueError(f"callback must be {_ALLOWED}, not callback{declared}.") from None
    return False


def _so_far(search: Search) -> Any:
    swarm = search.swarm
    return scipy_result(
        x=swarm.best_x.copy(),
        fun=swarm.objective.best_f,
        nit=swarm.iteration,
        nfev=swarm.objective.evaluations,
        population=swarm.x.copy(),
        population_energies=swarm.f.copy(),
    )


def scipy_result(**fields: Any) -> Any:
    from scipy.optimize import OptimizeResult  # noqa: PLC0415  (slow to import, and most runs do without)

    return OptimizeResult(**fields)
