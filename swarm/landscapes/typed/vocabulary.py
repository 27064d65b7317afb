"""Everything that a formula may name, and what another typed language may do differently."""

import math
import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple


class Function(NamedTuple):
    ufunc: str
    opening: str  # LaTeX before the arguments
    closing: str = ""  # after them; if empty, they get round brackets
    fewest: int = 1
    most: float = 1


CONSTANTS = {"pi": (math.pi, r"\pi"), "e": (math.e, "e")}

_INVERSES = {f"{prefix}{name}": f"arc{name}" for name in ("sin", "cos", "tan") for prefix in ("a", "arc")}
FUNCTIONS = {
    **{name: Function(name, "\\" + name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp")},
    **{name: Function(ufunc, "\\" + ufunc) for name, ufunc in _INVERSES.items()},
    "ln": Function("log", r"\ln"),
    "log": Function("log", r"\ln"),
    "log10": Function("log10", r"\log_{10}"),
    "log2": Function("log2", r"\log_{2}"),
    "sqrt": Function("sqrt", r"\sqrt{", "}"),
    "cbrt": Function("cbrt", r"\sqrt[3]{", "}"),
    "abs": Function("absolute", r"\left|", r"\right|"),
    "floor": Function("floor", r"\left\lfloor ", r"\right\rfloor "),
    "ceil": Function("ceil", r"\left\lceil ", r"\right\rceil "),
    "round": Function("rint", r"\operatorname{round}"),
    "sign": Function("sign", r"\operatorname{sign}"),
    "min": Function("minimum", r"\min", fewest=2, most=math.inf),
    "max": Function("maximum", r"\max", fewest=2, most=math.inf),
    "mod": Function("remainder", r"\operatorname{mod}", fewest=2, most=2),
    "hypot": Function("hypot", r"\operatorname{hypot}", fewest=2, most=2),
    "atan2": Function("arctan2", r"\operatorname{atan2}", fewest=2, most=2),
}
_NONE: Mapping[str, str] = MappingProxyType({})
BRACKETS = {"(": ")", "[": "]", "{": "}"}


class Language(NamedTuple):
    field: str  # what messages call the text
    noun: str
    example: str
    variables: Mapping[str, str]  # each spelling, with the name of its step
    functions: Mapping[str, Function]
    head: re.Pattern[str]  # a left side that may be typed, and is skipped
    operands: str  # the variables, as a message names them
    pair: str  # two arguments, for an example
    advice: str  # for an unknown word that is like no other
    hints: Mapping[str, str] = _NONE  # for particular unknown words
    aliases: Mapping[str, str] = _NONE
    spellings: tuple[str, str] = ("", "")  # characters, and those that they are read as
    called: tuple[str, ...] = ()  # variables that may be followed by ()
    most_joined: float = math.inf  # names that may run together, as in xy; more are taken for a misspelling

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.variables, *CONSTANTS, *self.functions)


FORMULA = Language(
    field="formula",
    noun="formula",
    example="x^2 + y^2",
    variables={"x": "x", "y": "y", "x1": "x", "x2": "y"},
    functions=FUNCTIONS,
    head=re.compile(r"\s*(?:[a-wz]\s*\(\s*(?:x\s*,\s*y|x_?1\s*,\s*x_?2|x)\s*\)|[fz])\s*="),
    operands="x, y",
    pair="x, y",
    advice=" Use x, y, pi, e and the usual functions, such as sin, exp and sqrt.",
    aliases={"x_1": "x1", "x_2": "x2"},
)
