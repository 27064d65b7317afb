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

_STAND_IN = 'def f(x, *args):\n    raise NotImplementedError("Put your own function here, and any args in the call.")'


def script_of(calls: Sequence[Call]) -> str:
    function, arguments = _function_code(calls[0])
    bounds = [tuple(pair) for pair in calls[0].bounds.tolist()]
    parts = ["import numpy as np\n\nimport swarm", f"bounds = {bounds}\n{function}"]
    for name, call in zip(["result"] if len(calls) == 1 else LETTERS, calls, strict=False):
        settings = {key: value for key, value in call.settings.items() if value is not None or key == "maxiter"}
        if changes := settings.pop("changes", None):
            settings["changes"] = changes.by_iteration()
        written = {key: literal(value) for key, value in settings.items() if key != "seed"}
        if isinstance(seed := settings["seed"], np.random.Generator):
            bits = seed.bit_generator
            state = f"rng.bit_generator.state = {literal(bits.state)}"
            parts.append(f"rng = np.random.Generator(np.random.{type(bits).__name__}())\n{state}")
            seed = "rng"
        more = [*(f"{key}={value}" for key, value in written.items()), f"seed={seed}", *arguments]
        parts.append(call_code(name, call.method, more, getattr(call.f, "sign", 1)))
    return "\n\n".join(parts) + "\n"


def _function_code(call: Call) -> tuple[str, list[str]]:
    """The lines that define `f`, and what more `minimize` needs to know of it."""
    f = call.f
    if isinstance(f, Landscape):
        return _landscape_code(f)
    arguments = ["vectorized=True"] if f.vectorized else []
    try:
        return definition("f", f.f), [*arguments, *([f"args={literal(f.args)}"] if f.args else [])]
    except NoSourceError as error:
        warnings.warn(f"The script needs your function put in by hand, because {error}", stacklevel=2)
        return _STAND_IN, [*arguments, *(["args=()"] if f.args else [])]


def _landscape_code(f: Landscape) -> tuple[str, list[str]]:
    if not isinstance(f.function, Arithmetic):
        id = next(id for id in landscapes() if CATALOGUE[id].name == f.name)
        shift = "" if f.shift is None else f", shift={f.shift.tolist()}"
        return f"f = swarm.landscape({id!r}{shift})", []
    lines: list[str] = []

    def write(name: str, *operands: object) -> str:
        lines.append(f"    s{len(lines)} = np.{name}({', '.join(map(str, operands))})\n")
        return f"s{len(lines) - 1}"

    result = f.function.evaluate("x", "y", write)
    moved = "points" if f.shift is None else f"(points - {f.shift.tolist()})"
    head = f'\n@np.errstate(all="ignore")\ndef f(points):  # Your formula, step by step.\n    x, y = {moved}.T\n'
    return f"{head}{''.join(lines)}    return np.full(len(points), {result})\n", ["vectorized=True"]
