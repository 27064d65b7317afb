"""The source of a caller's function, with the modules, values and functions that it uses."""

import ast
import dis
import inspect
import sys
from collections.abc import Iterator
from math import isfinite
from textwrap import dedent
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_SCRIPTS_OWN = ("f", "bounds", "rng", "np", "swarm")


class NoSourceError(Exception):
    """Its text completes a sentence after "because"."""


def definition(name: str, value: object) -> str:
    """Lines that give the name that value."""
    lines: list[str] = []
    _define(name, value, {name: value, "np": np, "swarm": sys.modules["swarm"]}, lines)
    return "\n".join(lines)


def literal(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "biuf":
        return f"np.array({literal(value.tolist())}, {value.dtype.name!r})" + ("" if value.ndim else "[()]")
    if type(value) is float and not isfinite(value):
        return f"float('{value}')"
    if value is None or type(value) in (bool, int, float, complex, str):
        return repr(value)
    if type(value) is list:
        return f"[{', '.join(map(literal, value))}]"
    if type(value) is tuple:
        return f"({', '.join(map(literal, value))}{',' if len(value) == 1 else ''})"
    if type(value) is dict:
        return "{" + ", ".join(f"{literal(key)}: {literal(item)}" for key, item in value.items()) + "}"
    raise NoSourceError(f"it uses a {type(value).__name__}, which cannot be written out.")


def _define(name: str, value: Any, defined: dict[str, object], lines: list[str]) -> None:
    home, own_name = getattr(value, "__module__", None) or "numpy", getattr(value, "__name__", "")
    if isinstance(value, ModuleType):
        lines.append(f"import {own_name}" + ("" if own_name == name else f" as {name}"))
    elif callable(value) and home != "__main__" and getattr(sys.modules.get(home), own_name, None) is value:
        lines.append(f"from {home} import {own_name}" + ("" if own_name == name else f" as {name}"))
    elif isinstance(value, FunctionType):
        code = _code_of(name, value)
        for used, its_value in _uses(value):
            if used not in defined and used not in _SCRIPTS_OWN:
                defined[used] = its_value
                _define(used, its_value, defined, lines)
            elif used not in defined or defined[used] is not its_value:
                raise NoSourceError(f"the name {used} would mean two things.")
        lines.append(code)
    else:
        lines.append(f"{name} = {literal(value)}")


def _uses(function: FunctionType) -> Iterator[tuple[str, object]]:
    yield from inspect.getclosurevars(function).nonlocals.items()
    codes = [function.__code__]
    for code in codes:  # a comprehension has code of its own
        codes += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
        for step in dis.get_instructions(code):
            if step.opname == "LOAD_GLOBAL" and step.argval in function.__globals__:
                yield step.argval, function.__globals__[step.argval]


def _code_of(name: str, function: FunctionType) -> str:
    try:
        lines, _ = inspect.findsource(function.__code__)
        tree = ast.parse(dedent("".join(lines)))
    except (OSError, SyntaxError):
        raise NoSourceError("Python has not kept its source.") from None
    kind = ast.Lambda if function.__code__.co_name == "<lambda>" else ast.FunctionDef
    found = [node for node in ast.walk(tree) if isinstance(node, kind)]
    found = [node for node in found if node.lineno == function.__code__.co_firstlineno]
    if len(found) != 1:
        raise NoSourceError("it is decorated, or shares its line with another function.")
    node: Any = found[0]
    # Defaults are written as the values that they took, and annotations could name anything.
    node.args.defaults = [ast.parse(literal(value), mode="eval").body for value in function.__defaults__ or ()]
    given = {key: ast.parse(literal(value), mode="eval").body for key, value in (function.__kwdefaults__ or {}).items()}
    node.args.kw_defaults = [given.get(argument.arg) for argument in node.args.kwonlyargs]
    if kind is ast.Lambda:
        return f"{name} = {ast.unparse(node)}"
    for argument in (each for each in ast.walk(node.args) if isinstance(each, ast.arg)):
        argument.annotation = None
    node.name, node.returns = name, None
    return f"\n\n{ast.unparse(node)}\n"
