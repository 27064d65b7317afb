"""The run loop."""

from array import array
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.core.method import Method
from swarm.core.objective import BudgetSpentError, FunctionStoppedError, Objective
from swarm.core.population import Swarm, uniform_points
from swarm.core.trace import Frame, OutOfBudget, Phase, Start, Trace, check_trace_size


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


def run(
    method: Method[Any],
    objective: Objective,
    rng: np.random.Generator,
    population: int,
    iterations: int,
    *,
    target: float | None = None,
    start: Floats | None = None,
    record: bool = False,
) -> Result:
    """Run a method on input that has been checked already."""
    uniform = uniform_points(objective, rng, population)
    swarm = Swarm(objective, rng, method.place(uniform, objective) if start is None else start, iterations)
    frames: list[Frame] = []
    history, spent = array("d"), array("d")  # a list would take four times the memory

    def note(phase: Phase | None) -> None:
        if record and phase is not None:
            # A method that evaluates little can outlast the caller's estimate from the budget.
            check_trace_size(len(frames), swarm.size, swarm.dim)
            best = objective.best_x, objective.best_f
            frames.append(Frame(swarm.iteration, phase, swarm.x, swarm.f, *best, objective.evaluations))

    def close_iteration() -> None:
        history.append(objective.best_f)
        spent.append(objective.evaluations)

    try:
        swarm.f = objective(swarm.x)
        state = method.begin(swarm)
        note(Start())
        close_iteration()
        while not _reached(objective, target) and swarm.iteration < iterations and not _spent(objective):
            swarm.iteration += 1
            for phase in method.iterate(swarm, state):
                note(phase)
            close_iteration()
    except BudgetSpentError:
        note(OutOfBudget() if frames else Start())
        close_iteration()
    except FunctionStoppedError as error:
        raise error.stop from None

    success, message = _verdict(objective, target)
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


def _verdict(objective: Objective, target: float | None) -> tuple[bool, str]:
    if objective.best_f == np.inf:
        return False, "The function gave no finite value at any point tried."
    if _reached(objective, target):
        return True, "Reached the target."
    ending = "Spent all the evaluations" if _spent(objective) else "Finished all the iterations"
    return (True, f"{ending}.") if target is None else (False, f"{ending} without reaching the target.")
