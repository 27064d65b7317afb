"""Write a typed move as an equation's template, and find the terms that the player draws as arrows."""

import math
from enum import IntEnum
from typing import NamedTuple

from swarm.algorithms.moves import RULE, Move
from swarm.core.fields import as_text

CONSTANTS = {"π": math.pi, "e": math.e}
_MAX_ARROWS = 12  # any further terms share the last arrow

_SIGNS = {"add": "+", "subtract": "−"}
_FUNCTIONS = {function.ufunc: name for name, function in reversed(list(RULE.functions.items()))}
_PLAYER_OPERATIONS = {*_SIGNS, "constant", "multiply", "divide", "power", "negative", "minimum", "maximum"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉", " ")


class _Precedence(IntEnum):
    SUM = 0
    SIGNED = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


class _Piece(NamedTuple):
    """The text of a sub-expression, with the precedence of its outermost operator."""

    text: str
    precedence: _Precedence = _Precedence.ATOM

    def bracketed_below(self, precedence: _Precedence) -> str:
        """Return the text, in brackets if it binds less tightly than `precedence`."""
        return self.text if self.precedence >= precedence else f"({self.text})"


class Template(NamedTuple):
    """An equation's right-hand side, with a `{symbol}` placeholder for each value."""

    text: str
    term_steps: list[int]  # for each term, the index of the move's step that gives the sum up to that term


def symbol_of(word: str, move: Move) -> str:
    """Return the symbol that the equation shows for a word of the move.

    A random draw keeps its number, as a subscript, only if the move has several draws of that kind.
    """
    kind = word.partition(" ")[0]
    return (word if f"{kind} 2" in move.words else kind).translate(_SUBSCRIPTS)


def player_can_evaluate(move: Move) -> bool:
    """Return whether the browser's equation evaluator supports every operation in the move."""
    return all(len(step) == 1 or step[0] in _PLAYER_OPERATIONS for step in move.steps)


def template_of(move: Move) -> Template:
    pieces: list[_Piece] = []
    for name, *operands in move.steps:
        if name == "constant":
            named = [f"{{{symbol}}}" for symbol, value in CONSTANTS.items() if value == operands[0]]
            pieces.append(_Piece(named[0] if named else as_text(operands[0])))
        elif operands:
            pieces.append(_operation_piece(name, [pieces[index] for index in operands]))
        else:
            pieces.append(_Piece(f"{{{symbol_of(name, move)}}}"))

    last = len(move.steps) - 1
    name, *operands = move.steps[last]
    # As in piecesOf in why/terms.js: a lone factor on (x + …) is an arrow of its own, after those in the bracket.
    scaled = name == "multiply" and move.steps[operands[0]][0] != "multiply"
    if scaled and pieces[operands[1]].text.startswith("{x} + "):
        inner = _sum_template(move, pieces, operands[1])
        return Template(
            f"{pieces[operands[0]].bracketed_below(_Precedence.SIGNED)}·({inner.text})", [*inner.term_steps, last]
        )
    return _sum_template(move, pieces, last)


def _sum_template(move: Move, pieces: list[_Piece], step: int) -> Template:
    """Return the template of the sum that ends at `step`. Terms beyond the limit of arrows are bracketed as one."""
    term_steps = [step]
    while move.steps[term_steps[0]][0] in _SIGNS:
        term_steps.insert(0, move.steps[term_steps[0]][1])
    if len(term_steps) <= _MAX_ARROWS:
        return Template(pieces[step].text, term_steps)
    head = pieces[term_steps[_MAX_ARROWS - 2]].text
    tail = pieces[step].text.removeprefix(head).strip().removeprefix("+ ")
    return Template(f"{head} + ({tail})", [*term_steps[: _MAX_ARROWS - 1], step])


def _operation_piece(name: str, parts: list[_Piece]) -> _Piece:
    """Write the operator or function `name` applied to `parts`, with only the brackets that are needed."""
    left, right = parts[0], parts[-1]
    if name in _SIGNS:
        return _Piece(f"{left.text} {_SIGNS[name]} {right.bracketed_below(_Precedence.PRODUCT)}", _Precedence.SUM)
    if name in ("multiply", "divide"):
        operator = "·" if name == "multiply" else "/"
        text = f"{left.bracketed_below(_Precedence.SIGNED)}{operator}{right.bracketed_below(_Precedence.POWER)}"
        return _Piece(text, _Precedence.SIGNED if left.precedence == _Precedence.SIGNED else _Precedence.PRODUCT)
    if name == "power":
        return _Piece(
            f"{left.bracketed_below(_Precedence.ATOM)}^{right.bracketed_below(_Precedence.ATOM)}", _Precedence.POWER
        )
    if name == "negative":
        return _Piece(f"−{left.bracketed_below(_Precedence.POWER)}", _Precedence.SIGNED)
    return _Piece(f"{_FUNCTIONS[name]}({', '.join(part.text for part in parts)})")
