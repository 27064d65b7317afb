"""Point at a place in a typed text."""

from typing import Literal, NamedTuple

from swarm.landscapes.typed.vocabulary import FORMULA, Language

QUOTED = 24  # characters on each side of a mistake


class Token(NamedTuple):
    kind: Literal["number", "name", "indexed", "sign", "end"]
    text: str
    at: int


def mistake(text: str, at: int, problem: str, language: Language = FORMULA) -> ValueError:
    before, after = text[max(0, at - QUOTED) : at], text[at : at + QUOTED]
    quoted = f"{'…' * (at > QUOTED)}{before}▶{after}{'…' * (at + QUOTED < len(text))}"
    printable = "".join(character if character.isprintable() else " " for character in quoted)
    return ValueError(f"{language.field}, at character {at + 1} ({printable}): {problem}")
