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

_RESERVED_NAMES = ("f", "bounds", "rng", "np", "swarm")  # the generated script uses these itself


class NoSourceError(Exception):
    """A value cannot be written as Python source. The message completes a sentence after "because"."""


def definition(name: str, value: object) -> str:
    """Return Python source that binds `name` to `value`, after the imports and definitions that it depends on."""
    lines: list[str] = []
    _define(name, value, {name: value, "np": np, "swarm": sys.modules["swarm"]}, lines)
    return "\n".join(lines)


def literal(value: Any) -> str:
    """Return a Python expression for a number, text, array or container of them, or raise NoSourceError."""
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
    """Append to `lines` the import, function or assignment that binds `name` to `value`, after its dependencies.

    `defined` holds the names that are already bound, and gains the dependencies.
    """
    module_name, own_name = getattr(value, "__module__", None) or "numpy", getattr(value, "__name__", "")
    if isinstance(value, ModuleType):
        lines.append(f"import {own_name}" + ("" if own_name == name else f" as {name}"))
    elif (
        callable(value) and module_name != "__main__" and getattr(sys.modules.get(module_name), own_name, None) is value
    ):
        lines.append(f"from {module_name} import {own_name}" + ("" if own_name == name else f" as {name}"))
    elif isinstance(value, FunctionType):
        code = _function_source(name, value)
        for used_name, used_value in _dependencies(value):
            if used_name not in defined and used_name not in _RESERVED_NAMES:
                defined[used_name] = used_value
                _define(used_name, used_value, defined, lines)
            elif used_name not in defined or defined[used_name] is not used_value:
                raise NoSourceError(f"the name {used_name} would mean two things.")
        lines.append(code)
    else:
        lines.append(f"{name} = {literal(value)}")


def _dependencies(function: FunctionType) -> Iterator[tuple[str, object]]:
    """Yield the name and value of each closure variable and global that the function reads."""
    yield from inspect.getclosurevars(function).nonlocals.items()
    codes = [function.__code__]
    for code in codes:  # a comprehension has code of its own
        codes += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
        for instruction in dis.get_instructions(code):
            if instruction.opname == "LOAD_GLOBAL" and instruction.argval in function.__globals__:
                yield instruction.argval, function.__globals__[instruction.argval]


def _function_source(name: str, function: FunctionType) -> str:
    """Return the source of a function or lambda under the given name, without annotations."""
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
    keyword_defaults = {
        key: ast.parse(literal(value), mode="eval").body for key, value in (function.__kwdefaults__ or {}).items()
    }
    node.args.kw_defaults = [keyword_defaults.get(argument.arg) for argument in node.args.kwonlyargs]
    if kind is ast.Lambda:
        return f"{name} = {ast.unparse(node)}"
    for argument in (each for each in ast.walk(node.args) if isinstance(each, ast.arg)):
        argument.annotation = None
    node.name, node.returns = name, None
    return f"\n\n{ast.unparse(node)}\n"
