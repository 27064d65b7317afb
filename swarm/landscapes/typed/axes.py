"""Work out which axis each of x[0], x(1), x_2 and their like stands for."""

import re

from swarm.landscapes.typed.mistakes import Token, mistake
from swarm.landscapes.typed.readings import note
from swarm.landscapes.typed.source import Source

_ROWS = r"(?:(?::|\.\.\.)\s*,\s*)?"  # as in x[:, 0]
BRACKETED_INDEX = rf"\s*(?:\[\s*{_ROWS}-?[0-9]+\s*\]|\(\s*{_ROWS}[0-9]+\s*\))"
SUBSCRIPT = r"(?:_\s*\{\s*[0-9]+\s*\}|_?[0-9]+(?![0-9]|\.[0-9]))"
_NUMBERED = re.compile(r"x_?[0-9]")
_BRACKETED = re.compile(rf"(?<!ma)[xy]{BRACKETED_INDEX}")


def axis_names(source: Source) -> dict[str, str]:
    """The plain names of the axes. A head with two arguments chooses them."""
    names = source.arguments
    if len(names) == 2 and not all(map(_NUMBERED.fullmatch, names)):
        return dict(zip(names, "xy", strict=True))
    return {"x": "x", "y": "y"} | dict.fromkeys(names if len(names) == 1 else (), "x")


def bracketed_factors(source: Source) -> dict[int, str]:
    """Products such as x(3), by position. Square brackets, or a 0 or 1 in any of them, make them all indices."""
    found = {each.start(): each[0] for each in _BRACKETED.finditer(source.tidy)}
    are_factors = source.plain and all(text[-1] == ")" and _index(text) > 1 for text in found.values())
    return found if are_factors else {}


def with_axes(found: list[Token], source: Source) -> list[Token]:
    """The tokens, with x or y for each indexed one."""
    doubled = [text for text in bracketed_factors(source).values() if _index(text) == 2]
    source.notes.extend(note(text, f"{text[0]}*2", "y" if text[0] == "x" else "y^2") for text in doubled)
    indexed = {token: _index(token.text) for token in found if token.kind == "indexed"}
    if not indexed:
        return found
    first = _first_index(indexed, source)
    plain = {token.text for token in found if token.kind == "name"} & {"x", "y"}
    for token, index in indexed.items():
        if index - first not in (0, 1):
            problem = "there are two axes, numbered 0 and 1, or 1 and 2. A product or a power needs * or ^."
            raise mistake(source.text, token.at, problem)
        if plain and source.plain and first == 1 and index == 2 and not _has_brackets(token):
            source.notes.append(note(source.text[token.at : token.at + len(token.text)], "y", "x^2"))
        elif plain and (_has_brackets(token) or index != 1 or first != 1):
            problem = (
                f"beside a plain {min(plain)} this is ambiguous: it may be an axis, a product or a power. "
                "Number both axes or neither, and write * or ^ where you mean them."
            )
            raise mistake(source.text, token.at, problem)
    return [Token("name", "xy"[indexed[token] - first], token.at) if token in indexed else token for token in found]


def _index(text: str) -> int:
    return int(re.findall("-?[0-9]+", text)[-1])


def _has_brackets(token: Token) -> bool:
    return token.text[-1] in ")]"


def _first_index(indexed: dict[Token, int], source: Source) -> int:
    if len(source.arguments) == 2 and _NUMBERED.fullmatch(source.arguments[0]):
        if _NUMBERED.fullmatch(source.arguments[1]) and _index(source.arguments[1]) < _index(source.arguments[0]):
            raise mistake(source.text, 0, "the order of the arguments is ambiguous. Put the lower number first.")
        return _index(source.arguments[0])
    indices = set(indexed.values())
    bracketed = [token for token in indexed if _has_brackets(token)]
    if 0 in indices or (source.dialect == "python" and any(token.text[-1] == "]" for token in bracketed)):
        return 0
    if bracketed and indices in ({1}, {2}) and source.dialect != "matlab":
        problem = "one index alone is ambiguous, because some count from 0 and some from 1. Write x or y."
        raise mistake(source.text, bracketed[0].at, problem)
    return 1
