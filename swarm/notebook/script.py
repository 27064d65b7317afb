"""A script that repeats recorded runs."""

import warnings
from collections.abc import Sequence

import numpy as np

from swarm.core.run import Call
from swarm.export.python import call_code
from swarm.landscapes import Landscape, landscapes
from swarm.landscapes.arithmetic import Arithmetic
from swarm.landscapes.catalogue import CATALOGUE
from swarm.notebook.source import NoSourceError, definition, literal
from swarm.scenario.comparison import LETTERS

_PLACEHOLDER_FUNCTION = (
    'def f(x, *args):\n    raise NotImplementedError("Put your own function here, and any args in the call.")'
)


def script_of(calls: Sequence[Call]) -> str:
    """Return a Python script that defines the function and repeats each call of `minimize`, with the same seed."""
    function, arguments = _function_code(calls[0])
    bounds = [tuple(pair) for pair in calls[0].bounds.tolist()]
    parts = ["import numpy as np\n\nimport swarm", f"bounds = {bounds}\n{function}"]
    for name, call in zip(["result"] if len(calls) == 1 else LETTERS, calls, strict=False):
        settings = {key: value for key, value in call.settings.items() if value is not None or key == "maxiter"}
        if changes := settings.pop("changes", None):
            settings["changes"] = changes.by_iteration()
        literals = {key: literal(value) for key, value in settings.items() if key != "seed"}
        if isinstance(seed := settings["seed"], np.random.Generator):
            bits = seed.bit_generator
            state = f"rng.bit_generator.state = {literal(bits.state)}"
            parts.append(f"rng = np.random.Generator(np.random.{type(bits).__name__}())\n{state}")
            seed = "rng"
        call_arguments = [*(f"{key}={value}" for key, value in literals.items()), f"seed={seed}", *arguments]
        parts.append(call_code(name, call.method, call_arguments, getattr(call.f, "sign", 1)))
    return "\n\n".join(parts) + "\n"


def _function_code(call: Call) -> tuple[str, list[str]]:
    """Return the code that defines `f`, and the extra arguments that `minimize` needs for it.

    If the function's source cannot be written out, this warns and returns a placeholder.
    """
    f = call.f
    if isinstance(f, Landscape):
        return _landscape_code(f)
    arguments = ["vectorized=True"] if f.vectorized else []
    try:
        return definition("f", f.f), [*arguments, *([f"args={literal(f.args)}"] if f.args else [])]
    except NoSourceError as error:
        warnings.warn(f"The script needs your function put in by hand, because {error}", stacklevel=2)
        return _PLACEHOLDER_FUNCTION, [*arguments, *(["args=()"] if f.args else [])]


def _landscape_code(f: Landscape) -> tuple[str, list[str]]:
    """Return the code that defines `f` as a built-in landscape or a typed formula, and `minimize`'s extra arguments."""
    if not isinstance(f.function, Arithmetic):
        id = next(id for id in landscapes() if CATALOGUE[id].name == f.name)
        shift = "" if f.shift is None else f", shift={f.shift.tolist()}"
        return f"f = swarm.landscape({id!r}{shift})", []
    lines: list[str] = []

    def add_step(name: str, *operands: object) -> str:
        """Add a line that applies this NumPy function to the operands, and return the variable that it assigns."""
        lines.append(f"    s{len(lines)} = np.{name}({', '.join(map(str, operands))})\n")
        return f"s{len(lines) - 1}"

    result = f.function.evaluate("x", "y", add_step)
    shifted = "points" if f.shift is None else f"(points - {f.shift.tolist()})"
    head = f'\n@np.errstate(all="ignore")\ndef f(points):  # Your formula, step by step.\n    x, y = {shifted}.T\n'
    return f"{head}{''.join(lines)}    return np.full(len(points), {result})\n", ["vectorized=True"]
