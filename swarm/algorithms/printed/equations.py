"""Make a paper's equations one expression for the next position."""

import re
from typing import NamedTuple

from swarm.algorithms.printed.symbols import Pieces, Symbol, UntranslatableError, pieces_of

ANOTHER_EQUATION = "another equation gives it. Type that too, after a semicolon."
_BETWEEN_EQUATIONS = re.compile(r";|,\s+(?=[^,;=()]+(?:\([^()]*\))?\s*=)")
_MOST_PIECES = 1000


class _Equation(NamedTuple):
    left: Symbol | None
    right: Pieces


def symbols_in(pieces: Pieces) -> list[Symbol]:
    return [each for each in pieces if isinstance(each, Symbol)]


def next_position(text: str) -> Pieces:
    """The text is plain."""
    equations = [_equation(part) for part in _BETWEEN_EQUATIONS.split(text) if part.strip()] or [_Equation(None, [])]
    of_positions = [each for each in equations if not each.left or each.left.name[0] == "x"]
    left, right = main = (of_positions or equations)[-1]
    others = {each.left.typed: each.right for each in equations if each is not main and each.left}
    if len(others) + 1 < len(equations) or len(of_positions) > 1:
        raise UntranslatableError("a rule is one move, and this has several for the position.")
    _check_times(main, others)
    if left and left.name[0] not in "xvu":
        raise UntranslatableError(f"this gives {left.typed}, but a rule must give the next position, x.")
    # A v that follows from a v is a velocity. Any other is a trial position, as in differential evolution.
    is_velocity = left and left.name[0] == "v" and any(each.name[0] == "v" for each in symbols_in(right))
    return _written_out([Symbol("x"), "+", *right] if is_velocity else right, others)


def _equation(text: str) -> _Equation:
    left, _, right = text.rpartition("=")
    if left.endswith(("+", "-", "*", "/")):  # as in x += v
        left, right = left[:-1], left + (right if left[-1] == "+" else f"({right})")
    pieces = pieces_of(right)
    draws = [each.typed for each in symbols_in(pieces) if re.fullmatch(r"r(?:_\d)?|rand_\d", each.name)]
    if twice := next((each for each in draws if draws.count(each) > 1), None):
        raise UntranslatableError(f"{twice} stands twice for one number, but each mention of rand draws anew.")
    match pieces_of(left):
        case []:
            return _Equation(None, pieces)
        case [Symbol() as defined]:
            return _Equation(defined, pieces)
    raise UntranslatableError


def _check_times(main: _Equation, others: dict[str, Pieces]) -> None:
    """A rule knows only the present. That is t - 1 in a paper whose left side is x(t)."""
    moving = [each for each in symbols_in(main.right) if each.name[0] in "xv" and each.typed not in others]
    now = min((each.time for each in moving), default=0)
    if now < 0 and (not main.left or main.left.time != now + 1):
        raise UntranslatableError
    for symbol in moving:
        if symbol.name[0] == "v" and symbol.time > min(now, 0):
            raise UntranslatableError(f"this is the new {symbol.typed}, and {ANOTHER_EQUATION}")
        if symbol.time > 0:
            raise UntranslatableError


def _written_out(side: Pieces, others: dict[str, Pieces]) -> Pieces:
    pieces: Pieces = []
    for index, each in enumerate(side):
        if not isinstance(each, Symbol) or each.typed not in others:
            pieces.append(each)
            continue
        if side.count(each) > 1:
            raise UntranslatableError(f"{each.typed} stands twice, and a rule cannot name a value. Write it out.")
        inner = _written_out(others[each.typed], {name: rest for name, rest in others.items() if name != each.typed})
        is_last_term = index == len(side) - 1 and side[index - 1] == "+"
        pieces += inner if is_last_term else ["(", *inner, ")"]
        if len(pieces) > _MOST_PIECES:
            raise UntranslatableError
    return pieces
