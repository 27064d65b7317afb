"""Write a typed move as an equation's template, and find the terms that the player makes arrows of."""

import math
from enum import IntEnum
from typing import NamedTuple

from swarm.algorithms.moves import RULE, Move
from swarm.core.fields import as_text

CONSTANTS = {"π": math.pi, "e": math.e}
_MOST_ARROWS = 12  # later terms share the last

_SIGNS = {"add": "+", "subtract": "−"}
_FUNCTIONS = {function.ufunc: name for name, function in reversed(list(RULE.functions.items()))}
_KNOWN_TO_THE_PLAYER = {*_SIGNS, "constant", "multiply", "divide", "power", "negative", "minimum", "maximum"}
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉", " ")


class _Binding(IntEnum):
    SUM = 0
    SIGNED = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


class _Piece(NamedTuple):
    text: str
    binding: _Binding = _Binding.ATOM

    def at_least(self, binding: _Binding) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


class Template(NamedTuple):
    text: str
    stations: list[int]  # the steps that give its value up to each term


def symbol_of(word: str, move: Move) -> str:
    """Draws are numbered only if there are several of a kind."""
    kind = word.partition(" ")[0]
    return (word if f"{kind} 2" in move.words else kind).translate(_LOWERED)


def player_can_evaluate(move: Move) -> bool:
    return all(len(step) == 1 or step[0] in _KNOWN_TO_THE_PLAYER for step in move.steps)


def template_of(move: Move) -> Template:
    pieces: list[_Piece] = []
    for name, *operands in move.steps:
        if name == "constant":
            named = [f"{{{symbol}}}" for symbol, value in CONSTANTS.items() if value == operands[0]]
            pieces.append(_Piece(named[0] if named else as_text(operands[0])))
        elif operands:
            pieces.append(_applied(name, [pieces[index] for index in operands]))
        else:
            pieces.append(_Piece(f"{{{symbol_of(name, move)}}}"))

    last = len(move.steps) - 1
    name, *operands = move.steps[last]
    # As in piecesOf in why/terms.js: a lone factor on (x + …) is an arrow of its own, after those in the bracket.
    scaled = name == "multiply" and move.steps[operands[0]][0] != "multiply"
    if scaled and pieces[operands[1]].text.startswith("{x} + "):
        inner = _sum(move, pieces, operands[1])
        return Template(f"{pieces[operands[0]].at_least(_Binding.SIGNED)}·({inner.text})", [*inner.stations, last])
    return _sum(move, pieces, last)


def _sum(move: Move, pieces: list[_Piece], step: int) -> Template:
    stations = [step]
    while move.steps[stations[0]][0] in _SIGNS:
        stations.insert(0, move.steps[stations[0]][1])
    if len(stations) <= _MOST_ARROWS:
        return Template(pieces[step].text, stations)
    head = pieces[stations[_MOST_ARROWS - 2]].text
    tail = pieces[step].text.removeprefix(head).strip().removeprefix("+ ")
    return Template(f"{head} + ({tail})", [*stations[: _MOST_ARROWS - 1], step])


def _applied(name: str, parts: list[_Piece]) -> _Piece:
    left, right = parts[0], parts[-1]
    if name in _SIGNS:
        return _Piece(f"{left.text} {_SIGNS[name]} {right.at_least(_Binding.PRODUCT)}", _Binding.SUM)
    if name in ("multiply", "divide"):
        text = f"{left.at_least(_Binding.SIGNED)}{'·' if name == 'multiply' else '/'}{right.at_least(_Binding.POWER)}"
        return _Piece(text, _Binding.SIGNED if left.binding == _Binding.SIGNED else _Binding.PRODUCT)
    if name == "power":
        return _Piece(f"{left.at_least(_Binding.ATOM)}^{right.at_least(_Binding.ATOM)}", _Binding.POWER)
    if name == "negative":
        return _Piece(f"−{left.at_least(_Binding.POWER)}", _Binding.SIGNED)
    return _Piece(f"{_FUNCTIONS[name]}({', '.join(part.text for part in parts)})")
