"""Cut a formula into numbers, names and signs, however a student's keyboard or clipboard spelt them."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from swarm.core.checks import refusal, suggestion
from swarm.landscapes.typed.vocabulary import NAMES

LONGEST = 1000
_QUOTED = 24  # characters on each side of a mistake

# One character for one, so that a position in the tidied text is a position in the typed one.
_TIDY = str.maketrans(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ−–—‐‑×·⋅∗∙÷∕⁄ˆ₀₁₂（）Π𝜋𝑥𝑦𝑒", "abcdefghijklmnopqrstuvwxyz-----*****///^012()ππxye"
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_ALIASES = {"π": "pi", "√": "sqrt", "x_1": "x1", "x_2": "x2", "**": "^"}

_HEAD = re.compile(r"\s*(?:[a-wz]\s*\(\s*(?:x\s*,\s*y|x_?1\s*,\s*x_?2|x)\s*\)|[fz])\s*=")
_NAME = "|".join(sorted([*NAMES, "π", "√", "x_1", "x_2"], key=len, reverse=True))
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?)"
    rf"|(?P<name>{_NAME})"
    r"|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
    r"|(?P<sign>\*\*|[-+*/^()\[\]{}|,])"
    r"|[\s\u200b\ufeff]+"
)
_WORD = re.compile(r"[^\W\d]\w*")


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    at: int


def mistake(text: str, at: int, problem: str) -> ValueError:
    before, after = text[max(0, at - _QUOTED) : at], text[at : at + _QUOTED]
    quoted = f"{'…' * (at > _QUOTED)}{before}▶{after}{'…' * (at + _QUOTED < len(text))}"
    printable = "".join(character if character.isprintable() else " " for character in quoted)
    return ValueError(f"formula, at character {at + 1} ({printable}): {problem}")


def tokens(text: object) -> list[Token]:
    if not isinstance(text, str):
        raise refusal("formula", text, "text, such as 'x^2 + y^2'")
    if len(text) > LONGEST:
        raise ValueError(f"formula must have at most {LONGEST:,} characters, not {len(text):,}.")
    return [*_scan(text), Token("end", "", len(text))]


def _scan(text: str) -> Iterator[Token]:
    tidy = text.translate(_TIDY)
    at = head.end() if (head := _HEAD.match(tidy)) else 0
    while at < len(tidy):
        found = _TOKEN.match(tidy, at)
        if not found:
            raise _unknown(text, tidy, at)
        spelt = _ALIASES.get(found[0], found[0])
        if found.lastgroup == "raised":
            exponent = spelt.translate(_RAISED)
            yield Token("sign", "^", at)
            if exponent[0] in "-+":
                yield Token("sign", exponent[0], at)
            yield Token("number", exponent.lstrip("-+"), at)
        elif found.lastgroup:
            yield Token(found.lastgroup, spelt, at)  # type: ignore[arg-type]
        at = found.end()


def _unknown(text: str, tidy: str, at: int) -> ValueError:
    for word in _WORD.finditer(tidy):
        if word.start() <= at < word.end():
            hint = suggestion(word[0], NAMES) or " Use x, y, pi, e and the usual functions, such as sin, exp and sqrt."
            return mistake(text, word.start(), f"{text[word.start() : word.end()][:_QUOTED]!r} is unknown.{hint}")
    return mistake(text, at, f"{text[at]!r} has no meaning here.")
