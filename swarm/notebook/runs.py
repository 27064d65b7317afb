"""Check that the results given to `show` can be shown."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from swarm.core import Floats
from swarm.core.checks import shown
from swarm.core.run import Call, Result
from swarm.scenario.comparison import LETTERS

_MAX_POSITIONS = 1_000_000  # of all agents in all frames; a browser and a notebook file must hold them


@dataclass(frozen=True, eq=False)
class Run:
    """A recorded result, and the call of `minimize` that produced it."""

    result: Result
    call: Call

    def first_evaluations(self, count: int) -> tuple[Floats, Floats]:
        """Return the first `count` points that the run evaluated at its start, and their values."""
        points, values = (self.result.trace or ())[0].tried[0]
        return points[:count], values[:count]


def recorded_runs(results: Sequence[Any]) -> list[Run]:
    """Validate the arguments of `show`, which are one to four results or one list of them, and return them as runs.

    They must have the same bounds, and be small enough together for the player.
    """
    if len(results) == 1 and isinstance(results[0], list | tuple):
        results = results[0]
    if not 1 <= len(results) <= len(LETTERS):
        raise ValueError(f"show takes one result, or up to {len(LETTERS)} to put side by side, not {len(results):,}.")
    names = ["This run"] if len(results) == 1 else [f"Run {number}" for number, _ in enumerate(results, 1)]
    runs = list(map(_checked_run, results, names))
    first_bounds = runs[0].call.bounds
    for run, name in zip(runs, names, strict=True):
        if not np.array_equal(run.call.bounds, first_bounds):
            raise ValueError(
                f"Runs side by side share one terrain, but {name.lower()} has the bounds {shown(run.call.bounds)} "
                f"and run 1 has {shown(first_bounds)}. Show them one at a time."
            )
    positions = sum(len(run.result.trace or ()) * len(run.result.population) for run in runs)
    if positions > _MAX_POSITIONS:
        raise ValueError(
            f"The player can hold {_MAX_POSITIONS:,} positions (agents × frames), not {positions:,}. "
            "Run again with a smaller population or maxiter."
        )
    return runs


def _checked_run(result: Any, name: str) -> Run:
    """Return the result as a `Run`, or raise ValueError unless it is a recorded 2-D run. Messages call it `name`."""
    if isinstance(result, dict) and "nfev_history" in result:  # it came through SciPy
        result = Result(**{field.name: result.get(field.name) for field in fields(Result)})  # type: ignore[arg-type]
    if not isinstance(result, Result):
        raise ValueError(f"show takes what swarm.minimize(..., record=True) returns, not {shown(result)}.")
    if (dim := len(result.x)) != 2:
        raise ValueError(
            f"{name} is {dim}-D, and the player draws only 2-D runs. Run it again in two variables with record=True, "
            "or plot result.history to see its progress."
        )
    if result.trace is None or result.call is None:
        raise ValueError(f"{name} was not recorded. Run it again with record=True.")
    if result.call.f is None:
        raise ValueError(f"{name} lost its function when it was pickled. Run it again here, with record=True.")
    if not np.ptp(result.call.bounds, axis=1).all():
        raise ValueError(f"{name} has a fixed axis, so there is no terrain to draw. Give both axes a range.")
    return Run(result, result.call)
