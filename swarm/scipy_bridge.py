"""Our methods, for `scipy.optimize.minimize(method=...)`."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

from swarm.algorithms import method_named
from swarm.callback import scipy_result
from swarm.core.checks import finite_array, refusal, suggestion
from swarm.optimize import box_of, minimize

_RUN_SETTINGS = ("population", "maxiter", "maxfev", "target", "seed", "rng", "vectorized", "record", "changes")
_STACK_LEVEL = 3  # makes a warning point at the code that called SciPy's `minimize`


def scipy_method(method: str) -> Callable[..., Any]:
    """One of `swarm.methods()`, as the `method` of `scipy.optimize.minimize`.

    SciPy's `options` then holds the method's own options, and any of `population`, `maxiter`, `maxfev`, `target`,
    `seed`, `rng`, `vectorized`, `record`, `changes` and `disp`. `bounds` is needed, and the first agent starts at `x0`.
    """
    return partial(_minimize, method_named(method).id)


def _minimize(
    method: str, fun: Any, x0: Any, /, args: Any = (), *, bounds: object = None, callback: Any = None, **given: Any
) -> Any:
    """Run one of our methods as SciPy calls a custom minimizer, and return SciPy's `OptimizeResult`.

    Constraints are refused. Unknown options, and an `x0` outside the bounds, give a warning.
    """
    from scipy.optimize import OptimizeWarning  # noqa: PLC0415  (keeps `import swarm` light)

    if given.pop("constraints", None):
        raise ValueError(f"{method} cannot keep to constraints, only to bounds. Add a penalty to the function instead.")
    if bounds is None and (bounds := getattr(fun, "bounds", None)) is None:
        raise refusal("bounds", None, f"given for {method}, as (low, high) pairs")
    guess = finite_array("x0", x0, "a point of finite numbers")
    box = box_of(bounds, guess.size)
    if guess.shape == (len(box),) and ((clipped := guess.clip(*box.T)) != guess).any():
        warnings.warn("x0 is outside the bounds, so the nearest point inside is used.", OptimizeWarning, _STACK_LEVEL)
        guess = clipped

    display, method_parameters = given.pop("disp", False), method_named(method).parameters()
    settings = {name: given.pop(name) for name in _RUN_SETTINGS if name in given}
    options = {name: given.pop(name) for name in method_parameters if name in given}
    if settings.get("maxiter", 0) is None and settings.get("maxfev") is None:
        del settings["maxiter"]  # to SciPy, None is the default
    # SciPy asks that a method accept any parameter, since its own list may grow.
    for name in (name for name, value in given.items() if value is not None):
        hint = suggestion(name, [*_RUN_SETTINGS, *method_parameters])
        warnings.warn(f"{method} does not use {name!r}.{hint}", OptimizeWarning, _STACK_LEVEL)

    result = minimize(
        fun, zip(*box.T, strict=True), method, options, x0=guess, args=args, callback=callback, **settings
    )
    if display:
        print(
            f"{result.message} Best value {result.fun:g}, after {result.nit} iterations and {result.nfev} evaluations."
        )
    status = 0 if result.success else 99 if result.message.startswith("The callback") else 1
    fields = {name: value for name, value in vars(result).items() if value is not None}
    if result.trace is not None:
        fields["trace"] = _BriefTrace(result.trace)
    return scipy_result(**fields, status=status)


class _BriefTrace(tuple[Any, ...]):
    """A trace that prints as its number of frames, because SciPy prints every field of a result."""

    def __repr__(self) -> str:
        return f"<{len(self):,} frames>"
