"""A few lines of Python that repeat a run exactly."""

from typing import Any

import numpy as np

from swarm.core.method import Method
from swarm.explain.looks import title_of
from swarm.landscapes import landscape
from swarm.scenario.comparison import LETTERS, Subject, runs_of
from swarm.scenario.run import TYPED, Place, Scenario


def python_code(subject: Subject) -> str:
    """Return a script that repeats the subject's runs exactly, with one call of `swarm.minimize` for each."""
    runs = list(runs_of(subject).values())
    names = ["result"] if len(runs) == 1 else list(LETTERS)
    landscape_code, arguments = _landscape_code(subject.place, any(run.changes.shifts for run in runs))
    calls = [_run_code(name, run, arguments) for name, run in zip(names, runs, strict=False)]
    return "\n\n".join(["import swarm", f"bounds = {subject.place.ranges}\n{landscape_code}", *calls]) + "\n"


def _landscape_code(place: Place, optimum_moves: bool) -> tuple[str, list[str]]:
    """Return the code that defines the function `f`, and any extra arguments that `minimize` needs for it."""
    shift = f", shift={place.shift}" if any(place.shift) else ""
    if place.landscape == TYPED:
        return f"f = swarm.formula({place.formula!r}, bounds, goal={place.goal!r}{shift})", []
    try:
        landscape(place.landscape, shift=place.shift)
    except ValueError:
        if optimum_moves:  # only a landscape object can move its optimum, not a plain function
            placed = f"swarm.landscape({place.landscape!r}).placed(np.array(bounds, float), {place.shift})"
            return f"import numpy as np\n\nf = {placed}", []
        lines = [
            f"unmoved = swarm.landscape({place.landscape!r})\n\n",
            "def f(points):  # The optimum moves out of the landscape's usual box, which shift= would refuse.",
            f"    return unmoved(points - {place.shift})\n",
        ]
        return "\n".join(lines), ["vectorized=True"]
    return f"f = swarm.landscape({place.landscape!r}{shift})", []


def _run_code(name: str, run: Scenario, extra_arguments: list[str]) -> str:
    """Return the code that repeats one run, stores its result in the variable `name`, and prints it."""
    settings = [
        f"population={run.population}",
        f"maxiter={run.iterations}",
        *([] if run.budget is None else [f"maxfev={run.budget}"]),
        f"seed={run.seed}",
        *([f"changes={run.changes.by_iteration()!r}"] if run.changes else []),
    ]
    return call_code(name, run.method, [*settings, *extra_arguments], run.place.build().sign)


def call_code(name: str, method: Method[Any], extra_arguments: list[str], sign: int) -> str:
    """Return code that calls `minimize` on `f` and `bounds`, stores the result in `name`, and prints what it found.

    If `sign` is negative the run maximises, so the printed value is negated.
    """
    options = {option: np.asarray(value).tolist() for option, value in method.options.items()}
    arguments = ["f", "bounds", f"method={method.id!r}", f"options={options!r}", *extra_arguments]
    report = f"print({name}.x, {name}.fun)"
    if sign < 0:
        report = f"print({name}.x, -{name}.fun)  # The run minimises minus the formula."
    listed = "".join(f"    {argument},\n" for argument in arguments)
    return f"# {title_of(method)}\n{name} = swarm.minimize(\n{listed})\n{report}"
