"""Cut a formula into numbers, names and signs, however a student's keyboard or clipboard spelt them."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from swarm.core.checks import refusal, suggestion
from swarm.landscapes.typed.vocabulary import FORMULA, Language

LONGEST = 1000
_QUOTED = 24  # characters on each side of a mistake

# One character for one, so that a position in the tidied text is a position in the typed one.
_TIDY = str.maketrans(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ−–—‐‑×·⋅∗∙÷∕⁄ˆ₀₁₂（）Π𝜋𝑥𝑦𝑒", "abcdefghijklmnopqrstuvwxyz-----*****///^012()ππxye"
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_ALIASES = {"π": "pi", "√": "sqrt", "**": "^"}

_WORD = re.compile(r"[^\W\d]\w*")
_LETTERS = re.compile("[a-z]+")
_NO_ARGUMENTS = re.compile(r"\s*\(\s*\)")


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    at: int


def mistake(text: str, at: int, problem: str, language: Language = FORMULA) -> ValueError:
    before, after = text[max(0, at - _QUOTED) : at], text[at : at + _QUOTED]
    quoted = f"{'…' * (at > _QUOTED)}{before}▶{after}{'…' * (at + _QUOTED < len(text))}"
    printable = "".join(character if character.isprintable() else " " for character in quoted)
    return ValueError(f"{language.field}, at character {at + 1} ({printable}): {problem}")


def tokens(text: object, language: Language = FORMULA) -> list[Token]:
    if not isinstance(text, str):
        raise refusal(language.field, text, f"text, such as {language.example!r}")
    if len(text) > LONGEST:
        raise ValueError(f"{language.field} must have at most {LONGEST:,} characters, not {len(text):,}.")
    tidy = text.translate(_TIDY).translate(str.maketrans(*language.spellings))
    found = list(_scan(text, tidy, language))
    starts = {token.at for token in found if token.kind == "name"}
    for run in _LETTERS.finditer(tidy):
        if len(starts.intersection(range(*run.span()))) > language.most_joined:
            raise _misspelt(text, run, language, " To multiply, put * between the words.")
    return [*found, Token("end", "", len(text))]


@cache
def _token_pattern(names: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile(
        r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?)"
        rf"|(?P<name>{'|'.join(sorted(names, key=len, reverse=True))})"
        r"|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
        r"|(?P<sign>\*\*|[-+*/^()\[\]{}|,])"
        r"|[\s\u200b\ufeff]+"
    )


def _scan(text: str, tidy: str, language: Language) -> Iterator[Token]:
    pattern, aliases = _token_pattern((*language.names, "π", "√", *language.aliases)), {**_ALIASES, **language.aliases}
    at = head.end() if (head := language.head.match(tidy)) else 0
    while at < len(tidy):
        found = pattern.match(tidy, at)
        if not found:
            raise _unknown(text, tidy, at, language)
        spelt = aliases.get(found[0], found[0])
        if found.lastgroup == "raised":
            exponent = spelt.translate(_RAISED)
            yield Token("sign", "^", at)
            if exponent[0] in "-+":
                yield Token("sign", exponent[0], at)
            yield Token("number", exponent.lstrip("-+"), at)
        elif found.lastgroup:
            yield Token(found.lastgroup, spelt, at)  # type: ignore[arg-type]
        at = found.end()
        if spelt in language.called and (brackets := _NO_ARGUMENTS.match(tidy, at)):
            at = brackets.end()


def _unknown(text: str, tidy: str, at: int, language: Language) -> ValueError:
    for word in _WORD.finditer(tidy):
        if word.start() <= at < word.end():
            return _misspelt(text, word, language, language.advice)
    return mistake(text, at, f"{text[at]!r} has no meaning here.", language)


def _misspelt(text: str, word: re.Match[str], language: Language, advice: str) -> ValueError:
    hint = language.hints.get(word[0]) or suggestion(word[0], language.names) or advice
    return mistake(text, word.start(), f"{text[word.start() : word.end()][:_QUOTED]!r} is unknown.{hint}", language)
