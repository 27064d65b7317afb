"""Everything that a formula may name, and what another typed language may do differently."""

import math
import re
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple


class Function(NamedTuple):
    ufunc: str
    opening: str  # LaTeX before the arguments
    closing: str = ""  # after them; if empty, they get round brackets
    fewest: int = 1
    most: float = 1
    reciprocal: Literal["argument", "result"] | None = None  # as in asec, and in sec


def _upright(name: str) -> str:
    return rf"\operatorname{{{name}}}"


CONSTANTS = {"pi": (math.pi, r"\pi"), "e": (math.e, "e")}

_INVERSES = {f"{prefix}{name}": f"arc{name}" for name in ("sin", "cos", "tan") for prefix in ("a", "arc")}
_RECIPROCALS = {"cot": "tan", "sec": "cos", "csc": "sin", "coth": "tanh", "sech": "cosh", "csch": "sinh"}
FUNCTIONS = {
    **{name: Function(name, "\\" + name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp")},
    **{name: Function(ufunc, "\\" + ufunc) for name, ufunc in _INVERSES.items()},
    "ln": Function("log", r"\ln"),
    "log": Function("log", r"\ln", most=2),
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
    **{f"a{name}": Function(f"arc{name}", _upright(f"a{name}")) for name in ("sinh", "cosh", "tanh")},
    **{name: Function(ufunc, _upright(name), reciprocal="result") for name, ufunc in _RECIPROCALS.items()},
    **{
        f"a{name}": Function(f"arc{ufunc}", _upright(f"a{name}"), reciprocal="argument")
        for name, ufunc in _RECIPROCALS.items()
    },
    **{name: Function(name, _upright(name)) for name in ("trunc", "log1p", "expm1", "exp2", "square")},
    "int": Function("trunc", _upright("trunc")),
    "rem": Function("fmod", _upright("rem"), fewest=2, most=2),
    "pow": Function("power", "", fewest=2, most=2),
}
SYNONYMS = {
    "π": "pi", "√": "sqrt", "∛": "cbrt", "log_": "log_", "lg": "log10", "sine": "sin", "cosine": "cos", "cosec": "csc",
    "sgn": "sign", "fabs": "abs", "absolute": "abs", "ceiling": "ceil", "fix": "trunc", "power": "pow", "fmod": "rem",
    "minimum": "min", "maximum": "max", "arctan2": "atan2",
    **{f"arc{name}": f"a{name}" for name in ("sinh", "cosh", "tanh", *_RECIPROCALS)},
}  # fmt: skip
_NONE: Mapping[str, str] = MappingProxyType({})
BRACKETS = {"(": ")", "[": "]", "{": "}"}
# Brackets that are a function. The last two stand for LaTeX's left and right bars, and for a rule's double bars.
FENCES = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil"), "⟦": ("⟧", "abs"), "⟪": ("⟫", "norm")}


class Language(NamedTuple):
    field: str  # what messages call the text
    noun: str
    example: str
    variables: Mapping[str, str]  # each spelling, with the name of its step
    functions: Mapping[str, Function]
    head: re.Pattern[str] | None  # a left side that may be typed, and is skipped; None for any function's head
    operands: str  # the variables, as a message names them
    pair: str  # two arguments, for an example
    advice: str  # for an unknown word that is like no other
    hints: Mapping[str, str] = _NONE  # for particular unknown words
    has_axes: bool = False  # x and y, which may be numbered or named by the head
    on_axes: str = ""  # said of an index where there can be none
    spellings: tuple[str, str] = ("", "")  # characters, and those that they are read as
    called: tuple[str, ...] = ()  # variables that may be followed by ()
    # Given the text, its tidied form and a list for notes, it rewrites the second. It keeps the length.
    respell: Callable[[str, str, list[str]], str] = lambda text, tidy, notes: tidy
    most_joined: float = math.inf  # names that may run together, as in xy; more are taken for a misspelling

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.variables, *CONSTANTS, *self.functions)


_WRITE_OUT = " Write it out for the two axes, as in x^2 + y^2."

FORMULA = Language(
    field="formula",
    noun="formula",
    example="x^2 + y^2",
    variables={"x": "x", "y": "y"},
    functions=FUNCTIONS
    | {"round": FUNCTIONS["round"]._replace(most=2), "nthroot": Function("root", "", fewest=2, most=2)},
    head=None,
    operands="x, y",
    pair="x, y",
    advice=" Use x, y, pi, e and the usual functions, such as sin, exp and sqrt.",
    hints=dict.fromkeys(("sum", "sumsq", "prod", "norm", "linalg", "dot", "mean", "len", "length"), _WRITE_OUT),
    has_axes=True,
)
