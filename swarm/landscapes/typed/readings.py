"""Where a text has two plausible readings, say which was taken and how to write the other."""

from collections.abc import Sequence

from swarm.landscapes.typed.mistakes import Token
from swarm.landscapes.typed.vocabulary import BRACKETS, FENCES, FUNCTIONS

_MOST_NOTES = 5
_LONGEST_QUOTE = 60
_CLOSING = (*BRACKETS.values(), *(closing for closing, _ in FENCES.values()))


def note(typed: str, taken: str, other: str) -> str:
    return f"{_quoted(typed)} is read as {_quoted(taken)}. If you mean {_quoted(other)}, write that."


def _quoted(text: str) -> str:
    text = " ".join(text.split()).replace("( ", "(").replace(" )", ")")
    half = _LONGEST_QUOTE // 2
    return f"“{text}”" if len(text) <= _LONGEST_QUOTE else f"“{text[:half]}…{text[-half:]}”"


def shortlist(notes: Sequence[str]) -> tuple[str, ...]:
    distinct = tuple(dict.fromkeys(notes))
    if len(distinct) <= _MOST_NOTES:
        return distinct
    return (*distinct[: _MOST_NOTES - 1], f"{len(distinct) - _MOST_NOTES + 1} more places have two readings.")


def end_of_factors(waiting: Sequence[Token], between_bars: bool) -> int:
    """Where the factors that come next end. The next token is the last of `waiting`."""
    depth, in_bars, operand_due = 0, False, True
    for token in reversed(waiting):
        text = token.text
        if depth == 0 and text == "|" and (in_bars or operand_due or not between_bars):
            in_bars, operand_due = not in_bars, False
            continue
        ends = text in ("+", "-", ",", "|", *_CLOSING) or text in FUNCTIONS
        if depth == 0 and not in_bars and not operand_due and ends:
            return token.at
        depth += (text in BRACKETS or text in FENCES) - (text in _CLOSING)
        operand_due = text in ("+", "-", "*", "/", "^") or text in FUNCTIONS
    return waiting[0].at
