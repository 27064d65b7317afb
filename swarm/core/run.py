"""The run loop."""

import pickle
from array import array
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.core.objective import BudgetSpentError, FunctionStoppedError, Objective
from swarm.core.search import Search
from swarm.core.trace import Frame, OutOfBudget, Phase, Start, Trace, check_trace_size


class StoppedError(Exception):
    """Raised by a monitor to end the run between two iterations. Its text becomes the result's message."""


@dataclass(frozen=True, eq=False)
class Call:
    """What a recorded run was asked, so that it can be shown and repeated."""

    f: Any = field(repr=False)  # a Landscape or an OwnFunction; None if it was lost in pickling
    bounds: Floats = field(repr=False)
    method: Any = field(repr=False)
    settings: dict[str, Any] = field(repr=False)  # further arguments of `minimize`

    def __reduce__(self) -> tuple[Any, ...]:
        """A result can be pickled even when its function, such as a lambda, cannot."""
        try:
            pickle.dumps(self.f)
        except Exception:  # noqa: BLE001  (the caller's objects may raise anything)
            return Call, (None, self.bounds, self.method, self.settings)
        return Call, (self.f, self.bounds, self.method, self.settings)

    def __deepcopy__(self, memo: object) -> "Call":
        return self


@dataclass(frozen=True)
class Result:
    x: Floats
    fun: float
    nfev: int
    nit: int
    success: bool
    message: str
    population: Floats = field(repr=False)
    history: Floats = field(repr=False)  # the best value at the start, then after each iteration
    nfev_history: Floats = field(repr=False)  # the evaluations spent at those moments
    trace: Trace | None = field(repr=False)
    call: Call | None = field(default=None, repr=False)


Monitor = Callable[[Search], None]  # called after each iteration


def run(search: Search, *, target: float | None = None, record: bool = False, monitor: Monitor | None = None) -> Result:
    """Carry a search from its start to its end."""
    swarm, objective = search.swarm, search.swarm.objective
    frames: list[Frame] = []
    objective.log = [] if record and swarm.dim == 2 else None
    history, spent = array("d"), array("d")  # a list would take four times the memory

    def note(phase: Phase | None) -> None:
        if record and phase is not None:
            # A method that evaluates little can outlast the caller's estimate from the budget.
            check_trace_size(len(frames), swarm.size, swarm.dim)
            frames.append(search.frame(phase))

    def close_iteration() -> None:
        history.append(objective.best_f)
        spent.append(objective.evaluations)

    stopped = ""
    try:
        search.begin()
        note(Start())
        close_iteration()
        while not (_reached(objective, target) or search.is_over):
            for phase in search.next_iteration():
                note(phase)
            close_iteration()
            if monitor:
                monitor(search)
    except BudgetSpentError:
        note(OutOfBudget() if frames else Start())
        close_iteration()
    except StoppedError as reason:
        stopped = str(reason)
    except FunctionStoppedError as error:
        raise error.stop from None

    success, message = _verdict(objective, target, stopped)
    return Result(
        x=objective.best_x,
        fun=objective.best_f,
        nfev=objective.evaluations,
        nit=swarm.iteration,
        success=success,
        message=message,
        population=swarm.x,
        history=np.asarray(history),
        nfev_history=np.asarray(spent),
        trace=tuple(frames) if record else None,
    )


def _reached(objective: Objective, target: float | None) -> bool:
    return target is not None and objective.best_f <= target


def _spent(objective: Objective) -> bool:
    return objective.evaluations == objective.budget


def _verdict(objective: Objective, target: float | None, stopped: str) -> tuple[bool, str]:
    if objective.best_f == np.inf:
        return False, "The function gave no finite value at any point tried."
    if _reached(objective, target):
        return True, "Reached the target."
    if stopped:
        return False, stopped
    ending = "Spent all the evaluations" if _spent(objective) else "Finished all the iterations"
    message = f"{ending}." if target is None else f"{ending} without reaching the target."
    if objective.budget and not _spent(objective):
        message += (
            f" The budget was not spent: only {objective.evaluations:,} of maxfev={objective.budget} evaluations."
            " Pass maxiter=None to spend it."
        )
    return target is None, message
