"""Write down what the parser has understood, both as steps of arithmetic and as LaTeX."""

import math
from enum import IntEnum
from functools import reduce
from typing import NamedTuple

from swarm.landscapes.arithmetic import Step
from swarm.landscapes.typed.source import Dialect
from swarm.landscapes.typed.vocabulary import Function


class Binding(IntEnum):
    """How tightly typeset text holds together, which decides where it needs brackets."""

    SUM = 0
    SIGNED = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


class Piece(NamedTuple):
    step: int
    latex: str
    binding: Binding = Binding.ATOM

    def at_least(self, binding: Binding) -> str:
        return self.latex if self.binding >= binding else rf"\left({self.latex}\right)"


class Writer:
    """A rule needs each step to be the operand of only one other, so what only formulas reach is marked."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.steps: list[Step] = []

    def record(self, *step: object) -> int:
        self.steps.append(step)
        return len(self.steps) - 1

    def has_variable(self, since: int) -> bool:
        return any(len(step) == 1 for step in self.steps[since:])

    def constant(self, value: float, latex: str = "") -> Piece:
        return Piece(self.record("constant", float(value)), latex or f"{value:g}")

    def plus(self, left: Piece, sign: str, right: Piece) -> Piece:
        step = self.record("add" if sign == "+" else "subtract", left.step, right.step)
        return Piece(step, f"{left.latex} {sign} {right.at_least(Binding.PRODUCT)}", Binding.SUM)

    def negative(self, operand: Piece) -> Piece:
        return Piece(self.record("negative", operand.step), "-" + operand.at_least(Binding.PRODUCT), Binding.SIGNED)

    def times(self, left: Piece, right: Piece, dot: str = r"\,") -> Piece:
        factor = right.at_least(Binding.PRODUCT)
        if factor.lstrip("{")[0] in "0123456789." or factor.startswith(r"\frac"):
            dot = r" \cdot "  # or 2(3) would read as 23
        step = self.record("multiply", left.step, right.step)
        binding = Binding.SIGNED if left.binding == Binding.SIGNED else Binding.PRODUCT
        return Piece(step, left.at_least(Binding.SIGNED) + dot + factor, binding)

    def over(self, top: Piece, bottom: Piece) -> Piece:
        step = self.record("divide", top.step, bottom.step)
        return Piece(step, rf"\frac{{{top.latex}}}{{{bottom.latex}}}", Binding.POWER)

    def raised(self, base: Piece, exponent: Piece | None) -> Piece:
        if exponent is None:
            return base
        latex = f"{{{base.at_least(Binding.ATOM)}}}^{{{exponent.latex}}}"
        return Piece(self.record("power", base.step, exponent.step), latex, Binding.POWER)

    def logarithm(self, argument: Piece, base: Piece) -> Piece:
        if base.latex in ("2", "10"):  # exact at whole powers, which matters under floor
            step = self.record(f"log{base.latex}", argument.step)
        else:
            step = self.record("divide", self.record("log", argument.step), self.record("log", base.step))
        return Piece(step, rf"\log_{{{base.latex}}}\left({argument.latex}\right)", Binding.POWER)

    def root(self, argument: Piece, degree: Piece) -> Piece:
        """For formulas only. An odd root of a negative number is real."""
        exponent = self.over(self.constant(1), degree).step
        if degree.latex.isdigit() and int(degree.latex) % 2:
            size = self.record("power", self.record("absolute", argument.step), exponent)
            step = self.record("multiply", self.record("sign", argument.step), size)
        else:
            step = self.record("power", argument.step, exponent)
        return Piece(step, rf"\sqrt[{{{degree.latex}}}]{{{argument.latex}}}")

    def applied(self, function: Function, arguments: list[Piece]) -> Piece:
        first, last = arguments[0], arguments[-1]
        match function.ufunc, len(arguments):
            case "power", _:
                return self.raised(first, last)
            case "square", _:
                return self.raised(first, self.constant(2))
            case "exp2", _:
                return self.raised(self.constant(2), first)
            case "root", _:
                return self.root(first, last)
            case "log", 2:
                return self.logarithm(first, last)
            case "arctan2", _ if self.dialect == "spreadsheet":
                arguments = [last, first]
        inside = ", ".join(argument.latex for argument in arguments)
        step = self._computed(function, [argument.step for argument in arguments])
        if function.closing:
            return Piece(step, function.opening + inside + function.closing)
        return Piece(step, rf"{function.opening}\left({inside}\right)", Binding.POWER)

    def _computed(self, function: Function, steps: list[int]) -> int:
        ufunc = function.ufunc
        if ufunc == "rint":
            return self._rounded(*steps)
        if function.reciprocal == "result":
            return self.record("divide", self.constant(1).step, self.record(ufunc, *steps))
        if function.reciprocal == "argument":
            if ufunc == "arctan" and self.dialect == "spreadsheet":  # its ACOT runs from 0 to π
                return self.record("subtract", self.constant(math.pi / 2).step, self.record(ufunc, *steps))
            return self.record(ufunc, self.record("divide", self.constant(1).step, *steps))
        if len(steps) == 1:
            return self.record(ufunc, *steps)
        return reduce(lambda a, b: self.record(ufunc, a, b), steps)

    def _rounded(self, step: int, digits: int | None = None) -> int:
        if digits is not None:  # for formulas only
            scale = self.record("power", self.constant(10).step, digits)
            return self.record("divide", self._rounded(self.record("multiply", step, scale)), scale)
        if self.dialect not in ("matlab", "spreadsheet"):
            return self.record("rint", step)
        # For formulas only: these two round halves away from 0.
        size = self.record("floor", self.record("add", self.record("absolute", step), self.constant(0.5).step))
        return self.record("multiply", self.record("sign", step), size)
