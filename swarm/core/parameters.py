"""A parameter is declared once; its check, slider, help, link field and docs row all come from that."""

from collections.abc import Callable
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any, Literal

import numpy as np

from swarm.core.checks import limit_text, one_of, refusal
from swarm.core.spelling import normalised

Value = bool | int | float | str
Kind = Literal["number", "whole", "switch", "choice", "text"]
CURVES = ("error", "spread", "moves", "new_ground", "own")  # beside a run; the last is its family's own

_SWITCH_WORDS = {
    "true": True,
    "on": True,
    "yes": True,
    "1": True,
    "false": False,
    "off": False,
    "no": False,
    "0": False,
}


@dataclass(frozen=True)
class Parameter:
    name: str
    default: Value | None  # None: the method works it out from the box or the population
    label: str = ""
    symbol: str = ""  # as in the paper
    help: str = ""
    low: float = 0
    high: float = 1e12
    above_low: bool = False  # low itself is not allowed
    whole: bool = False
    choices: tuple[str, ...] = ()
    slider: tuple[float, float] = (0, 1)
    # The unit of `slider` and `classroom`: 1, the box's width, or the population.
    scale: Literal["plain", "length", "agents"] = "plain"
    classroom: Value | None = None  # where the Classroom preset differs from the default
    paper: Value | None = None  # where the Paper preset does
    prominent: bool = False  # in plain sight rather than under More; all are, if a method marks none
    curve: str = ""  # the one of CURVES that shows best what it does, or its own name for the curve of its `Lens`
    at_start: bool = False  # it acts only before the first iteration
    checker: Callable[[str], object] | None = None  # makes it text; raises a ValueError that points at the mistake
    example: str = ""  # of such a text
    words: tuple[tuple[tuple[str, ...], str], ...] = ()  # that it may use, in groups with their meaning

    @property
    def kind(self) -> Kind:
        if self.checker:
            return "text"
        if self.choices:
            return "choice"
        if isinstance(self.default, bool):
            return "switch"
        return "whole" if self.whole else "number"

    @property
    def title(self) -> str:
        return f"{self.label} ({self.symbol})" if self.symbol else self.label

    @property
    def short_title(self) -> str:
        return self.symbol or self.label

    @property
    def allowed(self) -> str:
        if self.kind == "text":
            return f"text, such as {self.example!r}"
        if self.kind == "choice":
            return "one of " + ", ".join(self.choices)
        if self.kind == "switch":
            return "true or false"
        if self.whole:
            return f"a whole number from {self.low:,.0f} to {int(self.high):,}"
        low, high = limit_text(self.low), limit_text(self.high)
        return f"a number {f'above {low} and up' if self.above_low else f'from {low}'} to {high}"

    def unit(self, width: float, population: int) -> float:
        return {"plain": 1, "length": width, "agents": population}[self.scale]

    def slider_range(self, width: float, population: int) -> tuple[float, float]:
        low, high = (tidy(end * self.unit(width, population)) for end in self.slider)
        return low, high

    def check(self, value: object) -> Any:
        """The value as a plain Python one, or a ValueError."""
        if self.checker:
            if not isinstance(value, str):
                raise refusal(self.name, value, self.allowed)
            self.checker(value)
            return str(value)
        if self.kind == "choice":
            return one_of(self.name, value, self.choices)
        is_switch = isinstance(value, bool | np.bool_)
        if self.kind == "switch":
            if is_switch:
                return bool(value)
        elif isinstance(value, Real) and not is_switch:
            number: Any = value
            if self.low <= number <= self.high and not (self.above_low and number == self.low):
                if not self.whole:
                    return float(number)
                if isinstance(value, Integral) or float(number).is_integer():
                    return int(number)
        raise refusal(self.name, value, self.allowed)

    def read(self, given: object) -> Any:
        """Like `check`, but also takes the value as text, from a link or the command line."""
        if isinstance(given, str):
            if self.kind == "switch":
                given = _SWITCH_WORDS.get(normalised(given).strip().lower(), given)
            elif self.kind in ("number", "whole"):
                given = number_in(given)
        return self.check(given)


def parameter(default: Value | None, label: str, symbol: str = "", **details: Any) -> Any:
    """Declare a field of a method's dataclass; the details are those of `Parameter`.

    A default of True or False makes a switch, `choices` make buttons, and a number makes a slider.
    """
    return field(default=default, metadata={"label": label, "symbol": symbol, **details})


def number_in(text: str) -> int | float | str:
    """The number that the text spells, or the text itself for a check to refuse."""
    for convert in (int, float):
        try:
            return convert(normalised(text))
        except ValueError:
            continue
    return text


def tidy(number: float, digits: int = 6) -> float:
    """Drop the rounding noise of a product, so that 0.1 × 10.24 reads 1.024."""
    return float(f"{number:.{digits}g}")
