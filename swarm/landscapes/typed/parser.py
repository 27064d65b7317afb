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
from swarm.landscapes.typed.readings import end_of_factors, note, shortlist
from swarm.landscapes.typed.source import source_of
from swarm.landscapes.typed.tokens import tokens_of
from swarm.landscapes.typed.vocabulary import BRACKETS, CONSTANTS, FENCES, FORMULA, FUNCTIONS, Function, Language

DEEPEST = 50
_ROOTS = ("sqrt", "cbrt", r"\sqrt")
_LOGARITHMS = ("ln", "log", "log_", "log2", "log10")
_BASE_OR_FACTOR = re.compile(r"log[0-9.]+\s*[a-zπ]|log\s+[0-9.]+(?:\s*\(|\s+[xy])")  # log3x, log 3(x)
_RUN_ON_EXPONENT = re.compile(r"(?:e|[0-9]+)\^-?(?:[0-9.]+|[xy])[xyπ]")  # e^2x, but not x^2y
_FRACTION_AS_EXPONENT = re.compile(r"\s*-?\s*(?:1\s*/\s*[0-9xy]|(?:2/3|3/2)(?![0-9.]))")  # x^1/2, but not x^2/4
_LONGER_BASE = re.compile(r"log(?:2|10)[0-9.]")
_POWER_OR_FACTOR = re.compile(r"[a-z]+[0-9]\(")  # sin2(x), which may be sin²(x) from a PDF


def parse(text: str, language: Language = FORMULA) -> tuple[Arithmetic, str]:
    parser = _Parser(text, language)
    latex = parser.whole().latex
    return Arithmetic(tuple(parser.write.steps)), latex


def notes_on(text: str) -> tuple[str, ...]:
    """A note for each place where the formula has a second plausible reading."""
    parser = _Parser(text, FORMULA)
    parser.whole()
    return shortlist(parser.notes)


class _Parser:
    def __init__(self, text: str, language: Language) -> None:
        self.source = source_of(text, language)
        self.dialect = self.source.dialect
        self.language = language
        self.notes: list[str] = []
        self.waiting = tokens_of(self.source, language, self.notes)[::-1]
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

    def doubt(self, problem: str, token: Token | None = None) -> None:
        """Only plain maths keeps a doubtful reading, for which the caller then leaves a note."""
        if not self.source.plain:
            raise self.mistake(problem, token)

    def typed(self, start: int, end: int | None = None) -> str:
        return self.source.text[start : self.next.at if end is None else end]

    def coming_factors(self) -> str:
        return self.typed(self.next.at, end_of_factors(self.waiting, self.between_bars))

    @contextmanager
    def nested(self, between_bars: bool | None = None) -> Iterator[None]:
        if self.depth == DEEPEST:
            raise self.mistake(f"a {self.language.noun} may be nested at most {DEEPEST} deep.")
        outside = self.depth, self.between_bars
        self.depth += 1
        self.between_bars = self.between_bars if between_bars is None else between_bars
        yield
        self.depth, self.between_bars = outside

    def whole(self) -> Piece:
        piece = self.sum()
        if self.next.kind != "end":
            raise self.mistake(f"{self.next.text!r} does not belong here.{self.comma_hint()}")
        return piece

    def sum(self) -> Piece:
        left = self.product()
        while sign := self.accept("+", "-"):
            left = self.write.plus(left, sign, self.product())
        return left

    def product(self) -> Piece:
        start = self.next.at
        left = self.signed()
        while True:
            if self.accept("*"):
                left = self.write.times(left, self.signed(), r" \cdot ")
            elif self.accept("/"):
                below = self.next.at
                left = self.write.over(left, self.signed())
                if self.next.kind == "name" or self.group_follows():  # 1/2x
                    top, bottom, rest = self.typed(start, below), self.typed(below), self.coming_factors()
                    self.notes.append(note(top + bottom + rest, f"({top}{bottom})*{rest}", f"{top}({bottom}{rest})"))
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
        start = self.next.at
        if runs_on := bool(_RUN_ON_EXPONENT.match(self.source.tidy, start)) and self.language.has_axes:
            self.doubt("the end of this exponent is ambiguous. Write e^(2x), or e^2*x.")
        base = self.atom()
        while self.next.text == "^":
            sign, first = self.waiting[-1], self.waiting[-2]
            base = self.write.raised(base, self.exponent())
            if first.at > sign.at and first.text not in BRACKETS:  # a raised or bracketed exponent ends clearly
                self.note_exponent(start, first.at, runs_on)
        return base

    def note_exponent(self, start: int, raised: int, runs_on: bool) -> None:
        base, exponent, tidy = self.typed(start, raised), self.typed(raised), self.source.tidy
        of_e = tidy[start:raised].replace(" ", "") == "e^"
        divided = self.next.text == "/" and (of_e or _FRACTION_AS_EXPONENT.match(tidy, raised))
        if divided or (runs_on and self.next.kind == "name"):
            rest = self.coming_factors()
            taken = f"({base}{exponent}){'' if divided else '*'}{rest}"
            self.notes.append(note(base + exponent + rest, taken, f"{base}({exponent}{rest})"))
        elif ".^" in tidy and self.source.plain and "^" in exponent and not set(exponent) & set(BRACKETS):
            inner, _, outer = exponent.partition("^")  # MATLAB groups 2.^3.^2 from the left
            self.notes.append(note(base + exponent, f"{base}({exponent})", f"({base}{inner})^{outer}"))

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
            if self.in_capitals(name, "LOG"):
                self.doubt("LOG is ambiguous, because it has base 10 in a spreadsheet. Write ln or log10.", name)
                self.notes.append(note("LOG", "ln", "log10"))
            function = FUNCTIONS["log10"] if self.dialect == "spreadsheet" else function
        self.note_name(name)
        return self.write.raised(self.write.applied(function, arguments), exponent)

    def function(self, name: Token) -> Function:
        if name.text == "int" and self.dialect == "spreadsheet":
            return FUNCTIONS["floor"]
        if name.text == "int" and self.dialect != "python":
            raise self.mistake("int is ambiguous. Write floor to round down, or trunc to round towards 0.", name)
        return self.language.functions[name.text]

    def note_name(self, name: Token) -> None:
        if name.text == "exp2" and self.source.plain:
            self.notes.append(note("exp2(…)", "2^(…)", "exp(2)*(…)"))
        if self.in_capitals(name, "ATAN2"):
            self.doubt("ATAN2 is ambiguous, because it takes x first in a spreadsheet. Write atan2(y, x).", name)
            self.notes.append(note("ATAN2(a, b)", "atan2(a, b)", "atan2(b, a)") + " A spreadsheet has that order.")

    def in_capitals(self, name: Token, capitals: str) -> bool:
        return self.dialect != "spreadsheet" and self.source.text.startswith(capitals, name.at)

    def bare_argument(self, name: Token) -> Piece:
        """An argument without brackets. Where writers differ on its end, it takes in variables and constants."""
        spelt, start, begins = self.source.tidy[name.at :], len(self.write.steps), self.next.at
        # √2 and ln 2 are everyday factors, but nobody means sin(2) by sin 2(x + y).
        may_be_factor = not re.search("sin|cos|tan", name.text)
        self.check_leading_number(name, may_be_factor)
        doubted, took_group = None, False
        with self.nested():
            closed = self.next.text in ("|", *FENCES)
            argument = self.signed()
            while True:
                varies = any(len(step) == 1 for step in self.write.steps[start:])
                following = self.next.text
                if inside := following in self.language.variables or following in CONSTANTS:
                    after_root_of_number = spelt[0] == "√" and not varies and following != "pi"  # √2x
                    unclear = closed or after_root_of_number or (varies and following == "e")
                elif self.group_follows() or (following in _ROOTS and not varies):
                    if (following == r"\sqrt" and varies) or (following in _ROOTS and name.text in _ROOTS):
                        break
                    unclear = varies or name.text in _ROOTS or (may_be_factor and self.source.plain)
                    inside, closed = not unclear, following not in (r"\frac", *_ROOTS)
                    took_group |= inside
                elif not (unclear := self.may_go_on(name, varies)):
                    break
                if unclear:
                    problem = f"it is ambiguous whether this is inside {name.text.rstrip('_')}."
                    if took_group or not self.source.plain:
                        raise self.mistake(f"{problem} Put brackets round the argument.")
                    doubted = doubted or self.next.at
                if not inside:
                    self.note_argument(name, begins, self.next.at + len(self.coming_factors()))
                    break
                argument = self.write.times(argument, self.power())
        if doubted and doubted < self.next.at:
            function, first, rest = self.typed(name.at, begins), self.typed(begins, doubted), self.typed(doubted)
            function = function.rstrip()
            self.notes.append(note(self.typed(name.at), f"{function}({first}{rest})", f"{function}({first})*{rest}"))
        return argument

    def note_argument(self, name: Token, begins: int, might_end: int) -> None:
        function, rest = self.typed(name.at, begins).rstrip(), self.typed(self.next.at, might_end)
        taken = f"{function}({self.typed(begins)}){'' if self.next.text in ('*', '/') else '*'}{rest}"
        self.notes.append(note(self.typed(name.at, might_end), taken, f"{function}({self.typed(begins, might_end)})"))

    def check_leading_number(self, name: Token, may_be_factor: bool) -> None:
        """A number straight after a function may be its base or its power."""
        spelt, number = self.source.tidy[name.at :], self.next.text
        if name.text == "log" and _BASE_OR_FACTOR.match(spelt):
            if _LONGER_BASE.match(spelt) or not self.source.plain:
                problem = "this number is ambiguous. Write log_3(x) for a base, or log(3x) for a factor."
                raise self.mistake(problem, name)
            self.notes.append(note(f"log {number}…", f"ln({number}…)", f"log_{number}(…)"))
        if name.text in ("log2", "log10") and _LONGER_BASE.match(spelt):
            whole = name.text.removeprefix("log") + number
            self.notes.append(note(f"log{whole}…", f"{name.text}({number}…)", f"log_{whole}(…)"))
        glued = _POWER_OR_FACTOR.match(spelt) and self.next.kind == "number" and name.text not in ("log_", "log2")
        if glued and not (may_be_factor and self.source.plain):
            raise self.mistake(f"this number is ambiguous. Write {name.text}(x)^2, or {name.text}(2x).", name)

    def may_go_on(self, name: Token, varies: bool) -> bool:
        """As in cos 2*pi*x and sin x/2, but not √2*x, ln 2*x or sin x / cos y."""
        if name.text in _ROOTS:
            return False
        if not varies and name.text not in _LOGARITHMS:
            return self.next.text in ("*", "/") or self.next.kind == "name"
        return self.next.text == "/" and (self.waiting[-2].kind == "number" or self.waiting[-2].text in CONSTANTS)
