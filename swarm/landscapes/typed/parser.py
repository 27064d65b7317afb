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

from swarm.landscapes.arithmetic import Arithmetic
from swarm.landscapes.typed.arguments import BareArgument
from swarm.landscapes.typed.cursor import Cursor
from swarm.landscapes.typed.mistakes import Token
from swarm.landscapes.typed.pieces import Binding, Piece, Writer
from swarm.landscapes.typed.readings import shortlist
from swarm.landscapes.typed.vocabulary import BRACKETS, CONSTANTS, FENCES, FORMULA, FUNCTIONS, Function, Language

_RUN_ON_EXPONENT = r"(?:e|[0-9]+)\^-?(?:[0-9.]+|[{}])[{}]"  # e^2x, but not x^2y; the gaps take the letters
_FRACTION_AS_EXPONENT = re.compile(r"\s*-?\s*(?:1\s*/\s*[0-9xy]|(?:2/3|3/2)(?![0-9.]))")  # x^1/2, but not x^2/4


def parse(text: str, language: Language = FORMULA) -> tuple[Arithmetic, str]:
    parser = _Parser(text, language)
    latex = parser.whole().latex
    return Arithmetic(tuple(parser.write.steps)), latex


def notes_on(text: str, language: Language = FORMULA) -> tuple[str, ...]:
    """A note for each place where the text has a second plausible reading."""
    parser = _Parser(text, language)
    parser.whole()
    return shortlist(parser.source.notes)


class _Parser(Cursor):
    def __init__(self, text: str, language: Language) -> None:
        super().__init__(text, language)
        self.write = Writer(self.dialect if language.has_axes else "textbook")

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
                self.note_bars_below(self.typed(below).strip())
                if self.next.kind == "name" or self.group_follows():  # 1/2x
                    top, bottom, rest = self.typed(start, below), self.typed(below), self.coming_factors()
                    self.note(top + bottom + rest, f"({top}{bottom})*{rest}", f"{top}({bottom}{rest})")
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

    def note_bars_below(self, below: str) -> None:
        """A vector is divided by its length to get its direction, and some print that with single bars."""
        if "norm" in self.language.functions and re.fullmatch(r"\|[^|]+\|", below):
            self.note(below, f"abs({below[1:-1]})", f"norm({below[1:-1]})")

    def remainder(self, left: Piece) -> Piece:
        sign = self.waiting.pop()
        after_number = re.search(r"(?<![\w.])[0-9.]+%\Z", self.source.text[: sign.at + 1])
        if self.dialect != "python" and (self.dialect != "textbook" or after_number):
            raise self.mistake("% is ambiguous here: write mod(x, 2) for a remainder, or 0.05 for 5%.", sign)
        return self.write.applied(FUNCTIONS["mod"], [left, self.signed()])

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
        letters = ("xy", "xyπ") if self.language.has_axes else ("a-z", "a-z")
        pattern = re.compile(_RUN_ON_EXPONENT.format(*letters))
        if runs_on := bool(pattern.match(self.source.tidy, start)):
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
            self.note(base + exponent + rest, taken, f"{base}({exponent}{rest})")
        elif ".^" in tidy and self.source.plain and "^" in exponent and not set(exponent) & set(BRACKETS):
            inner, _, outer = exponent.partition("^")  # MATLAB groups 2.^3.^2 from the left
            self.note(base + exponent, f"{base}({exponent})", f"({base}{inner})^{outer}")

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
            return self.write.applied(self.language.functions[name], [inside])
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
            raise self.mistake(
                f"a closing {sign.replace('⟧', '|').replace('⟫', '||')} is missing here.{self.comma_hint()}"
            )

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
        function, opening, begins = self.function(name), self.next.text, self.next.at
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
                self.note("LOG", "ln", "log10")
            function = FUNCTIONS["log10"] if self.dialect == "spreadsheet" else function
        self.note_name(name)
        if exponent and self.next.text == "^":
            self.note_two_powers(name, begins)
        return self.write.raised(self.write.applied(function, arguments), exponent)

    def note_two_powers(self, name: Token, begins: int) -> None:
        """As in sin²(x² + y²)², where the second may belong to the argument."""
        function, argument = self.typed(name.at, begins), self.typed(begins)
        power = self.waiting[-2 - (self.waiting[-2].text in BRACKETS)].text
        self.note(f"{function}{argument}^{power}", f"({function}{argument})^{power}", f"{function}({argument}^{power})")

    def function(self, name: Token) -> Function:
        if name.text == "int" and self.dialect == "spreadsheet":
            return FUNCTIONS["floor"]
        if name.text == "int" and self.dialect != "python":
            raise self.mistake("int is ambiguous. Write floor to round down, or trunc to round towards 0.", name)
        return self.language.functions[name.text]

    def note_name(self, name: Token) -> None:
        if name.text == "exp2" and (self.source.plain or not self.language.has_axes):
            self.note("exp2(…)", "2^(…)", "exp(2)*(…)")
        if self.in_capitals(name, "ATAN2"):
            self.doubt("ATAN2 is ambiguous, because it takes x first in a spreadsheet. Write atan2(y, x).", name)
            self.note("ATAN2(a, b)", "atan2(a, b)", "atan2(b, a)")
            self.source.notes[-1] += " A spreadsheet has that order."

    def in_capitals(self, name: Token, capitals: str) -> bool:
        return self.dialect != "spreadsheet" and self.source.text.startswith(capitals, name.at)

    def bare_argument(self, name: Token) -> Piece:
        bare, first_step = BareArgument(self, name), len(self.write.steps)
        with self.nested():
            argument = self.signed()
            while bare.goes_on(varies=self.write.has_variable(since=first_step)):
                argument = self.write.times(argument, self.power())
        return argument
