"""Where an argument without brackets ends, as in sin 2x cos y. Writers differ on that, so some ends are in doubt."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from swarm.landscapes.typed.cursor import Cursor
from swarm.landscapes.typed.mistakes import Token
from swarm.landscapes.typed.vocabulary import CONSTANTS, FENCES

_ROOTS = ("sqrt", "cbrt", r"\sqrt")
_LOGARITHMS = ("ln", "log", "log_", "log2", "log10")
_BASE_OR_FACTOR = re.compile(r"log[0-9.]+\s*[a-zπ]|log\s+[0-9.]+(?:\s*\(|\s+[xy])")  # log3x, log 3(x)
_LONGER_BASE = re.compile(r"log(?:2|10)[0-9.]")
_POWER_OR_FACTOR = re.compile(r"[a-z]+[0-9]\(")  # sin2(x), which may be sin²(x) from a PDF


class Next(Enum):
    """What the next token is to the argument."""

    INSIDE = auto()
    PERHAPS_INSIDE = auto()
    PERHAPS_OUTSIDE = auto()
    OUTSIDE = auto()


@dataclass
class BareArgument:
    """Made when the cursor is at the argument's first token. It judges and notes, and the parser does the reading."""

    cursor: Cursor
    function: Token

    def __post_init__(self) -> None:
        self._begins = self.cursor.next.at
        self._looks_closed = self.cursor.next.text in ("|", *FENCES)  # as ln|x| does
        self._has_group = False
        self._first_doubt: int | None = None
        self._spelt = self.cursor.source.tidy[self.function.at :]
        self._is_root = self.function.text in _ROOTS
        # √2 and ln 2 are everyday factors, but nobody means sin(2) by sin 2(x + y).
        self._may_be_factor = self.cursor.source.plain and not re.search("sin|cos|tan", self.function.text)
        self._check_leading_number()

    def goes_on(self, varies: bool) -> bool:
        """Whether the next factor belongs to it. It `varies` once it has a variable."""
        cursor, verdict = self.cursor, self._judge(varies)
        if verdict in (Next.PERHAPS_INSIDE, Next.PERHAPS_OUTSIDE):
            problem = f"it is ambiguous whether this is inside {self.function.text.rstrip('_')}."
            problem += " Put brackets round the argument."
            if self._has_group:
                raise cursor.mistake(problem)
            cursor.doubt(problem)
            self._first_doubt = self._first_doubt or cursor.next.at
        if verdict in (Next.PERHAPS_OUTSIDE, Next.OUTSIDE):
            self._leave_notes(might_go_on=verdict is Next.PERHAPS_OUTSIDE)
            return False
        if not self._is_word(cursor.next):
            self._has_group, self._looks_closed = True, cursor.next.text not in (r"\frac", *_ROOTS)
        return True

    def _is_word(self, token: Token) -> bool:
        return token.text in self.cursor.language.variables or token.text in CONSTANTS

    def _judge(self, varies: bool) -> Next:
        following = self.cursor.next
        if self._is_word(following):
            return self._judge_word(following.text, varies)
        if self.cursor.group_follows() or (following.text in _ROOTS and not varies):
            return self._judge_group(following.text, varies)
        return self._judge_sign(following, varies)

    def _judge_word(self, word: str, varies: bool) -> Next:
        """sin 2x is clear, while ln|x|y, √2x and sin x e^y are not."""
        after_root_of_number = self._spelt[0] == "√" and not varies and word != "pi"
        is_unclear = self._looks_closed or after_root_of_number or (varies and word == "e")
        return Next.PERHAPS_INSIDE if is_unclear else Next.INSIDE

    def _judge_group(self, opening: str, varies: bool) -> Next:
        """cos 2π(x + y) and √2√3 are clear, while sin x(1 - x) and ln 2(x + y) are not."""
        if opening in _ROOTS and (varies or self._is_root):
            return Next.OUTSIDE
        return Next.PERHAPS_OUTSIDE if varies or self._is_root or self._may_be_factor else Next.INSIDE

    def _judge_sign(self, following: Token, varies: bool) -> Next:
        """√2*x, ln 2*x and sin x / cos y are clear, while cos 2*pi*x and sin x/2 are not."""
        if self._is_root:
            return Next.OUTSIDE
        if not varies and self.function.text not in _LOGARITHMS:
            is_unclear = following.text in ("*", "/") or following.kind == "name"
        else:
            below = self.cursor.waiting[-2] if following.text == "/" else None
            is_unclear = below is not None and (below.kind == "number" or below.text in CONSTANTS)
        return Next.PERHAPS_OUTSIDE if is_unclear else Next.OUTSIDE

    def _leave_notes(self, might_go_on: bool) -> None:
        cursor = self.cursor
        whole, inside = cursor.typed(self.function.at), cursor.typed(self._begins)
        name = cursor.typed(self.function.at, self._begins).rstrip()
        if might_go_on:
            rest, sign = cursor.coming_factors(), "" if cursor.next.text in ("*", "/") else "*"
            cursor.note(whole + rest, f"{name}({inside}){sign}{rest}", f"{name}({inside}{rest})")
        if self._first_doubt and self._first_doubt < cursor.next.at:
            sure, rest = cursor.typed(self._begins, self._first_doubt), cursor.typed(self._first_doubt)
            cursor.note(whole, f"{name}({inside})", f"{name}({sure})*{rest}")

    def _check_leading_number(self) -> None:
        """A number straight after a function may be its base or its power."""
        cursor, name, spelt, number = self.cursor, self.function.text, self._spelt, self.cursor.next.text
        if name == "log" and _BASE_OR_FACTOR.match(spelt):
            problem = "this number is ambiguous. Write log_3(x) for a base, or log(3x) for a factor."
            if _LONGER_BASE.match(spelt):
                raise cursor.mistake(problem, self.function)
            cursor.doubt(problem, self.function)
            cursor.note(f"log {number}…", f"ln({number}…)", f"log_{number}(…)")
        if name in ("log2", "log10") and _LONGER_BASE.match(spelt):
            whole = name.removeprefix("log") + number
            cursor.note(f"log{whole}…", f"{name}({number}…)", f"log_{whole}(…)")
        is_glued = _POWER_OR_FACTOR.match(spelt) and cursor.next.kind == "number" and name not in ("log_", "log2")
        if is_glued and not self._may_be_factor:
            raise cursor.mistake(f"this number is ambiguous. Write {name}(x)^2, or {name}(2x).", self.function)
