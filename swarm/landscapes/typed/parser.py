r"""Read a formula as it is written in a maths class or pasted from a program, into arithmetic and into LaTeX.

sum      = product (("+" | "-") product)*
product  = signed (("*" | "/" | "//" | "%") signed | power)*       a bare power multiplies: 2x, xy, x(y + 1)
signed   = ("+" | "-") signed | power
power    = atom ("^" signed)?
atom     = number | variable | constant | bracketed sum | "|" sum "|" | \frac atom atom | \sqrt atom | call
call     = function ("^" signed)? (bracketed sums | signed power*)      sin(x), sin²x, sin 2x, sin 2(x + y)
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager

from swarm.landscapes.arithmetic import Arithmetic
from swarm.landscapes.typed.mistakes import Token, mistake
from swarm.landscapes.typed.pieces import Binding, Piece, Writer
from swarm.landscapes.typed.source import source_of
from swarm.landscapes.typed.tokens import tokens_of
from swarm.landscapes.typed.vocabulary import BRACKETS, CONSTANTS, FENCES, FORMULA, FUNCTIONS, Function, Language

DEEPEST = 50
_ROOTS = ("sqrt", "cbrt", r"\sqrt")
_LOGARITHMS = ("ln", "log", "log_", "log2", "log10")
_BASE_OR_FACTOR = re.compile(r"log[0-9.]+\s*[a-zπ]|log\s+[0-9.]+(?:\s*\(|\s+[xy])")  # log3x, log 3(x)
_RUN_ON_EXPONENT = re.compile(r"(?:e|[0-9]+)\^-?(?:[0-9.]+|[xy])[xyπ]")  # e^2x, but not x^2y
_POWER_OR_FACTOR = re.compile(r"[a-z]+[0-9]\(")  # sin2(x), which may be sin²(x) from a PDF


def parse(text: str, language: Language = FORMULA) -> tuple[Arithmetic, str]:
    parser = _Parser(text, language)
    whole = parser.sum()
    if parser.next.kind != "end":
        raise parser.mistake(f"{parser.next.text!r} does not belong here.{parser.comma_hint()}")
    return Arithmetic(tuple(parser.write.steps)), whole.latex


class _Parser:
    def __init__(self, text: str, language: Language) -> None:
        self.source = source_of(text, language)
        self.dialect = self.source.dialect
        self.language = language
        self.waiting = tokens_of(self.source, language)[::-1]
        self.write = Writer(self.dialect if language.has_axes else "textbook")
        self.depth = 0
        self.between_bars = False

    @property
    def next(self) -> Token:
        return self.waiting[-1]

    def accept(self, *signs: str) -> str | None:
        return self.waiting.pop().text if self.next.text in signs else None

    def mistake(self, problem: str, token: Token | None = None) -> ValueError:
        return mistake(self.source.text, (token or self.next).at, problem, self.language)

    @contextmanager
    def nested(self, between_bars: bool | None = None) -> Iterator[None]:
        if self.depth == DEEPEST:
            raise self.mistake(f"a {self.language.noun} may be nested at most {DEEPEST} deep.")
        outside = self.depth, self.between_bars
        self.depth += 1
        self.between_bars = self.between_bars if between_bars is None else between_bars
        yield
        self.depth, self.between_bars = outside

    def sum(self) -> Piece:
        left = self.product()
        while sign := self.accept("+", "-"):
            left = self.write.plus(left, sign, self.product())
        return left

    def product(self) -> Piece:
        left = self.signed()
        while True:
            if self.accept("*"):
                left = self.write.times(left, self.signed(), r" \cdot ")
            elif self.accept("/"):
                left = self.write.over(left, self.signed())
            elif self.accept("//"):
                left = self.write.applied(FUNCTIONS["floor"], [self.write.over(left, self.signed())])
            elif self.next.text == "%":
                left = self.remainder(left)
            elif self.next.kind == "number":
                raise self.mistake("a number here needs *, ^ or another sign before it.")
            elif self.next.kind == "name" or self.group_follows():
                left = self.write.times(left, self.power())
            else:
                return left

    def remainder(self, left: Piece) -> Piece:
        sign = self.waiting.pop()
        after_number = re.search(r"(?<![\w.])[0-9.]+%\Z", self.source.text[: sign.at + 1])
        if self.dialect != "python" and (self.dialect != "textbook" or after_number):
            raise self.mistake("% is ambiguous here: write mod(x, 2) for a remainder, or 0.05 for 5%.", sign)
        return self.write.applied(FUNCTIONS["mod"], [left, self.signed()])

    def group_follows(self) -> bool:
        return self.next.text in (*BRACKETS, *FENCES, r"\frac", r"\sqrt") or (
            self.next.text == "|" and not self.between_bars
        )

    def signed(self, in_exponent: bool = False) -> Piece:
        token = self.next
        if not self.accept("+", "-"):
            if in_exponent and self.dialect in ("matlab", "spreadsheet"):
                return self.atom()  # their powers group from the left
            return self.power()
        with self.nested():
            if self.dialect == "spreadsheet" and token.text == "-" and self.next.text not in ("+", "-"):
                operand = self.atom()
                if self.next.text == "^":
                    problem = "this is ambiguous, because a spreadsheet reads -x^2 as (-x)^2. Write that, or -(x^2)."
                    raise self.mistake(problem, token)
            else:
                operand = self.signed(in_exponent)
        return operand if token.text == "+" else self.write.negative(operand)

    def power(self) -> Piece:
        if _RUN_ON_EXPONENT.match(self.source.tidy, self.next.at) and self.language.has_axes:
            raise self.mistake("the end of this exponent is ambiguous. Write e^(2x), or e^2*x.")
        base = self.atom()
        while exponent := self.exponent():
            base = self.write.raised(base, exponent)
        return base

    def exponent(self) -> Piece | None:
        if not self.accept("^"):
            return None
        with self.nested():
            return self.signed(in_exponent=True)

    def atom(self) -> Piece:
        token = self.next
        if token.text in BRACKETS:
            return self.bracketed(most=1)[0]
        if self.accept("|", *FENCES):
            closing, name = FENCES.get(token.text, ("|", "abs"))
            with self.nested(between_bars=closing == "|"):
                inside = self.sum()
            self.close(closing)
            return self.write.applied(FUNCTIONS[name], [inside])
        if self.accept(r"\frac"):
            return self.write.over(self.latex_argument(), self.latex_argument())
        if self.accept(r"\sqrt"):
            return self.latex_root()
        if token.kind in ("sign", "end"):
            raise self.mistake(f"a number, {self.language.operands}, a function or a bracket is missing here.")
        self.waiting.pop()
        if token.kind == "number":
            return self.number(token)
        if variable := self.language.variables.get(token.text):
            return Piece(self.write.record(variable), variable)
        if token.text in CONSTANTS:
            value, latex = CONSTANTS[token.text]
            return self.write.constant(value, latex + " ")
        return self.call(token)

    def latex_argument(self) -> Piece:
        token = self.next
        if token.text.isdigit() and len(token.text) > 1:  # \frac12
            self.waiting[-1:] = Token("number", token.text[1:], token.at + 1), token._replace(text=token.text[0])
        with self.nested():
            return self.atom()

    def latex_root(self) -> Piece:
        if self.next.text != "[":
            return self.write.applied(FUNCTIONS["sqrt"], [self.latex_argument()])
        if not self.language.has_axes:
            raise self.mistake("write this root as a power, or with cbrt.")
        degree = self.atom()
        return self.write.root(self.latex_argument(), degree)

    def number(self, token: Token) -> Piece:
        if not math.isfinite(value := float(token.text)):
            raise self.mistake("this number is too large.", token)
        digits, _, exponent = token.text.partition("e")
        piece = self.write.constant(value, digits)
        return Piece(piece.step, rf"{digits} \times 10^{{{int(exponent)}}}", Binding.PRODUCT) if exponent else piece

    def bracketed(self, most: float, comma_may_be_decimal: bool = False) -> list[Piece]:
        closing = BRACKETS[self.waiting.pop().text]
        with self.nested(between_bars=False):
            parts = [self.sum()]
            while len(parts) < most and self.next.text == ",":
                if comma_may_be_decimal and self.at_decimal_comma():
                    problem = "this comma is ambiguous. Write decimals with a point, or put a space after the comma."
                    raise self.mistake(problem)
                self.waiting.pop()
                parts.append(self.sum())
        self.close(closing)
        return parts

    def close(self, sign: str) -> None:
        if not self.accept(sign):
            raise self.mistake(f"a closing {sign.replace('⟧', '|')} is missing here.{self.comma_hint()}")

    def comma_hint(self) -> str:
        return " Write decimals with a point." if self.at_decimal_comma() else ""

    def at_decimal_comma(self) -> bool:
        return bool(re.match("[0-9],[0-9]", self.source.tidy[self.next.at - 1 :]))

    def call(self, name: Token) -> Piece:
        base = None
        if name.text == "log_":
            with self.nested():
                base = self.atom()
        exponent = self.exponent()
        if exponent and exponent.latex == "-1":
            raise self.mistake("a function to the power −1 is ambiguous: write asin(x), or 1/sin(x).", name)
        if base:
            argument = self.atom() if self.next.text in BRACKETS else self.bare_argument(name)
            return self.write.raised(self.write.logarithm(argument, base), exponent)
        function, opening = self.function(name), self.next.text
        if opening in BRACKETS:
            arguments = self.bracketed(function.most, function.fewest == 1 and self.dialect == "textbook")
        else:
            arguments = [self.bare_argument(name)]
        if len(arguments) < function.fewest:
            raise self.mistake(f"{name.text} needs two arguments, as in {name.text}({self.language.pair}).", name)
        if name.text == "log" and len(arguments) == 2 and opening == "[":
            raise self.mistake("which of the two is the base is ambiguous. Write log_3(x).", name)
        if name.text == "log" and len(arguments) == 1:
            self.refuse_capitals(name, "LOG", "has base 10 in a spreadsheet. Write ln or log10")
            function = FUNCTIONS["log10"] if self.dialect == "spreadsheet" else function
        self.refuse_capitals(name, "ATAN2", "takes x first in a spreadsheet. Write atan2(y, x)")
        return self.write.raised(self.write.applied(function, arguments), exponent)

    def function(self, name: Token) -> Function:
        if name.text == "int" and self.dialect == "spreadsheet":
            return FUNCTIONS["floor"]
        if name.text == "int" and self.dialect != "python":
            raise self.mistake("int is ambiguous. Write floor to round down, or trunc to round towards 0.", name)
        return self.language.functions[name.text]

    def refuse_capitals(self, name: Token, capitals: str, reason: str) -> None:
        if self.dialect != "spreadsheet" and self.source.text.startswith(capitals, name.at):
            raise self.mistake(f"{capitals} is ambiguous, because it {reason}.", name)

    def bare_argument(self, name: Token) -> Piece:
        """An argument without brackets. Where writers differ on its end, it is refused."""
        spelt, start = self.source.tidy[name.at :], len(self.write.steps)
        if name.text == "log" and _BASE_OR_FACTOR.match(spelt):
            raise self.mistake("this number is ambiguous. Write log_3(x) for a base, or log(3x) for a factor.", name)
        if _POWER_OR_FACTOR.match(spelt) and self.next.kind == "number" and name.text not in ("log_", "log2"):
            raise self.mistake(f"this number is ambiguous. Write {name.text}(x)^2, or {name.text}(2x).", name)
        with self.nested():
            closed = self.next.text in ("|", *FENCES)
            argument = self.signed()
            while True:
                varies = any(len(step) == 1 for step in self.write.steps[start:])
                following = self.next.text
                if following in self.language.variables or following in CONSTANTS:
                    after_root_of_number = spelt[0] == "√" and not varies and following != "pi"  # √2x
                    unclear = closed or after_root_of_number or (varies and following == "e")
                elif self.group_follows() or (following in _ROOTS and not varies):
                    if following == r"\sqrt" and varies:
                        return argument
                    unclear, closed = varies or name.text in _ROOTS, following not in (r"\frac", *_ROOTS)
                    if following in _ROOTS and name.text in _ROOTS:
                        return argument
                elif self.may_go_on(name, varies):
                    unclear = True
                else:
                    return argument
                if unclear:
                    problem = f"it is ambiguous whether this is inside {name.text.rstrip('_')}."
                    raise self.mistake(f"{problem} Put brackets round the argument.")
                argument = self.write.times(argument, self.power())

    def may_go_on(self, name: Token, varies: bool) -> bool:
        """As in cos 2*pi*x and sin x/2, but not √2*x, ln 2*x or sin x / cos y."""
        if name.text in _ROOTS:
            return False
        if not varies and name.text not in _LOGARITHMS:
            return self.next.text in ("*", "/") or self.next.kind == "name"
        return self.next.text == "/" and (self.waiting[-2].kind == "number" or self.waiting[-2].text in CONSTANTS)
