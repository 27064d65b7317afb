"""Everything that a formula may name."""

import math
from typing import NamedTuple


class Function(NamedTuple):
    ufunc: str
    opening: str  # LaTeX before the arguments
    closing: str = ""  # after them; if empty, they get round brackets
    fewest: int = 1
    most: float = 1


VARIABLES = {"x": "x", "y": "y", "x1": "x", "x2": "y"}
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
NAMES = (*VARIABLES, *CONSTANTS, *FUNCTIONS)
BRACKETS = {"(": ")", "[": "]", "{": "}"}
