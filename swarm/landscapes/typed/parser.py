"""Read a formula as it is written in a maths class, into arithmetic and into LaTeX.

sum      = product (("+" | "-") product)*
product  = signed (("*" | "/") signed | power)*       a bare power multiplies: 2x, xy, x(y + 1)
signed   = ("+" | "-") signed | power
power    = atom ("^" signed)?
atom     = number | variable | constant | bracketed sum | "|" sum "|" | call
call     = function ("^" signed)? (bracketed sums | signed power*)      sin(x), sin²x, sin 2x
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from functools import reduce
from typing import NamedTuple

from swarm.landscapes.arithmetic import Arithmetic, Step
from swarm.landscapes.typed.tokens import Token, mistake, tokens
from swarm.landscapes.typed.vocabulary import BRACKETS, CONSTANTS, FORMULA, Language

DEEPEST = 50


class _Binding(IntEnum):
    """How tightly typeset text holds together, which decides where it needs brackets."""

    SUM = 0
    SIGNED = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


class _Piece(NamedTuple):
    step: int
    latex: str
    binding: _Binding = _Binding.ATOM

    def at_least(self, binding: _Binding) -> str:
        return self.latex if self.binding >= binding else rf"\left({self.latex}\right)"


def parse(text: str, language: Language = FORMULA) -> tuple[Arithmetic, str]:
    parser = _Parser(text, language)
    whole = parser.sum()
    if parser.next.kind != "end":
        hint = " Write decimals with a point." if parser.next.text == "," else ""
        raise parser.mistake(f"{parser.next.text!r} does not belong here.{hint}")
    return Arithmetic(tuple(parser.steps)), whole.latex


class _Parser:
    def __init__(self, text: str, language: Language) -> None:
        self.text = text
        self.language = language
        self.waiting = tokens(text, language)[::-1]
        self.steps: list[Step] = []
        self.depth = 0
        self.between_bars = False

    @property
    def next(self) -> Token:
        return self.waiting[-1]

    def accept(self, *signs: str) -> str | None:
        return self.waiting.pop().text if self.next.text in signs else None

    def mistake(self, problem: str, token: Token | None = None) -> ValueError:
        return mistake(self.text, (token or self.next).at, problem, self.language)

    def record(self, *step: object) -> int:
        self.steps.append(step)
        return len(self.steps) - 1

    @contextmanager
    def nested(self, between_bars: bool | None = None) -> Iterator[None]:
        if self.depth == DEEPEST:
            raise self.mistake(f"a {self.language.noun} may be nested at most {DEEPEST} deep.")
        outside = self.depth, self.between_bars
        self.depth += 1
        self.between_bars = self.between_bars if between_bars is None else between_bars
        yield
        self.depth, self.between_bars = outside

    def sum(self) -> _Piece:
        left = self.product()
        while sign := self.accept("+", "-"):
            right = self.product()
            step = self.record("add" if sign == "+" else "subtract", left.step, right.step)
            left = _Piece(step, f"{left.latex} {sign} {right.at_least(_Binding.PRODUCT)}", _Binding.SUM)
        return left

    def product(self) -> _Piece:
        left = self.signed()
        while True:
            if self.accept("*"):
                left = self.times(left, self.signed(), r" \cdot ")
            elif self.accept("/"):
                right = self.signed()
                step = self.record("divide", left.step, right.step)
                left = _Piece(step, rf"\frac{{{left.latex}}}{{{right.latex}}}", _Binding.POWER)
            elif self.factor_follows():
                left = self.times(left, self.power())
            else:
                return left

    def factor_follows(self) -> bool:
        if self.next.kind == "number":
            raise self.mistake("a number here needs *, ^ or another sign before it.")
        return (
            self.next.kind == "name" or self.next.text in BRACKETS or (self.next.text == "|" and not self.between_bars)
        )

    def times(self, left: _Piece, right: _Piece, dot: str = r"\,") -> _Piece:
        factor = right.at_least(_Binding.PRODUCT)
        if factor[0].isdigit() or factor.startswith(r"\frac"):
            dot = r" \cdot "  # or 2(3) would read as 23
        step = self.record("multiply", left.step, right.step)
        binding = _Binding.SIGNED if left.binding == _Binding.SIGNED else _Binding.PRODUCT
        return _Piece(step, left.at_least(_Binding.SIGNED) + dot + factor, binding)

    def signed(self) -> _Piece:
        sign = self.accept("+", "-")
        if not sign:
            return self.power()
        with self.nested():
            operand = self.signed()
        if sign == "+":
            return operand
        return _Piece(self.record("negative", operand.step), "-" + operand.at_least(_Binding.PRODUCT), _Binding.SIGNED)

    def power(self) -> _Piece:
        return self.raised(self.atom(), self.exponent())

    def exponent(self) -> _Piece | None:
        if not self.accept("^"):
            return None
        with self.nested():
            return self.signed()

    def raised(self, base: _Piece, exponent: _Piece | None) -> _Piece:
        if exponent is None:
            return base
        latex = f"{{{base.at_least(_Binding.ATOM)}}}^{{{exponent.latex}}}"
        return _Piece(self.record("power", base.step, exponent.step), latex, _Binding.POWER)

    def atom(self) -> _Piece:
        token = self.next
        if token.text in BRACKETS:
            return self.bracketed(most=1)[0]
        if self.accept("|"):
            with self.nested(between_bars=True):
                inside = self.sum()
            self.close("|")
            return self.applied("abs", [inside], token)
        if token.kind in ("sign", "end"):
            raise self.mistake(f"a number, {self.language.operands}, a function or a bracket is missing here.")
        self.waiting.pop()
        if token.kind == "number":
            return self.number(token)
        if variable := self.language.variables.get(token.text):
            return _Piece(self.record(variable), variable)
        if token.text in CONSTANTS:
            value, latex = CONSTANTS[token.text]
            return _Piece(self.record("constant", value), latex + " ")
        return self.call(token)

    def number(self, token: Token) -> _Piece:
        if not math.isfinite(value := float(token.text)):
            raise self.mistake("this number is too large.", token)
        step = self.record("constant", value)
        digits, _, exponent = token.text.partition("e")
        if exponent:
            return _Piece(step, rf"{digits} \times 10^{{{int(exponent)}}}", _Binding.PRODUCT)
        return _Piece(step, digits)

    def bracketed(self, most: float) -> list[_Piece]:
        closing = BRACKETS[self.waiting.pop().text]
        with self.nested(between_bars=False):
            parts = [self.sum()]
            while len(parts) < most and self.accept(","):
                parts.append(self.sum())
        self.close(closing)
        return parts

    def close(self, sign: str) -> None:
        if not self.accept(sign):
            hint = " Write decimals with a point." if self.next.text == "," else ""
            raise self.mistake(f"a closing {sign} is missing here.{hint}")

    def call(self, name: Token) -> _Piece:
        exponent = self.exponent()
        if exponent and exponent.latex == "-1":
            raise self.mistake("a function to the power −1 is ambiguous: write asin(x), or 1/sin(x).", name)
        if self.next.text in BRACKETS:
            arguments = self.bracketed(self.language.functions[name.text].most)
            return self.raised(self.applied(name.text, arguments, name), exponent)
        with self.nested():
            argument = self.signed()
            while self.next.text in self.language.variables or self.next.text in CONSTANTS:
                argument = self.times(argument, self.power())
        return self.raised(self.applied(name.text, [argument], name), exponent)

    def applied(self, name: str, arguments: list[_Piece], token: Token) -> _Piece:
        function = self.language.functions[name]
        if len(arguments) < function.fewest:
            raise self.mistake(f"{name} needs two arguments, as in {name}({self.language.pair}).", token)
        steps = [argument.step for argument in arguments]
        if len(steps) == 1:
            step = self.record(function.ufunc, steps[0])
        else:
            step = reduce(lambda a, b: self.record(function.ufunc, a, b), steps)
        inside = ", ".join(argument.latex for argument in arguments)
        if function.closing:
            return _Piece(step, function.opening + inside + function.closing)
        return _Piece(step, rf"{function.opening}\left({inside}\right)", _Binding.POWER)
