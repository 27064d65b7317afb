"""Find our word for each symbol of a printed rule."""

import re
from typing import NamedTuple

from swarm.algorithms.printed.equations import ANOTHER_EQUATION, next_position, symbols_in
from swarm.algorithms.printed.symbols import (
    FUNCTION_NAMES,
    OUR_WORDS,
    Pieces,
    Symbol,
    UntranslatableError,
    plain,
)

_ANY_OTHER = "other"
# A pattern for the symbol, patterns for others that the rule must have, and our word. The first that fits counts.
_MEANINGS = (
    (r"[xX](?:_(?:i[dj]?|[ijkd]{3}|old|new|t))?", "", "x"),
    (r"[vV](?:_(?:i[dj]?|old|t))?", "", "v"),
    (r"(?i:pbest(?:_\w+)?|p_(?:best\w*|id)|x_pbest\w*)", "", "own"),
    (r"[pP](?:_i)?", r"v(?:_\w+)?|g\w*", "own"),
    (r"p(?:_i)?|lbest(?:_\w+)?", "", "leader"),
    (r"(?i:gbest(?:_\w+)?|g(?:_d|_best|_star)?|p(?:_i|_gd?)?|x_(?:star|g|\w*best\w*|p|teacher))", "", "best"),
    (r"[xX]_j", r"x_k", _ANY_OTHER),
    (r"[xX]_j", "", "leader"),
    (r"r_ij", r"x_j", "norm(leader - x)"),
    (r"r", r"x_j gamma", "norm(leader - x)"),
    (r"epsilon(?:_i)?", r"x_j gamma", "randn"),
    (r"[xX]_(?:r[123]\w?|[abc]|kj?|r|rand)", "", _ANY_OTHER),
    (r"(?i:x_(?:mean|avg)|mean)", "", "centre"),
    (r"beta", r"f_min", "rand"),
    (r"phi_ij?", "", "(2*rand - 1)"),
    (r"(?i:rand|random|r)(?:_\w+)?", "", "rand"),
    (r"T_?[Ff]", "", "round(1 + rand)"),  # the teaching factor, which is 1 or 2
    (r"L", "", "levy"),
    (r"Z", "", "randn"),
)
# As the textbooks set them. A slider's own value could make nonsense of the rule, as an inertia of 1.5 does.
_USUAL = {"w": "0.7", "omega": "0.7", "c_1": "1.5", "c_2": "1.5", "F": "0.5", "beta_0": "1", "gamma": "1"}
# What no word of ours can stand for.
_CAUSES = (
    (r"[xX]_(?:alpha|beta|delta|[123])", "a rule knows the best point, but not the second and third best."),
    (r"\w*worst\w*", "a rule knows the best point, but not the worst."),
    (r"f_i|f", "a rule cannot see the function's values. For a bat's random frequency, write a*rand."),
    (r"epsilon(?:_\w+)?|l", "say which random number it is: rand, (2*rand - 1) or randn."),
    (r"[ACD](?:_\w+)?", f"in print, {ANOTHER_EQUATION}"),
    (r"[xXpPvV]_\w+", "we have no word for this point. Ours are own, best, leader, centre and other1 to other3."),
    (r"T", "our t is the share of the run already, so T can stand only in t/T."),
)


class Translation(NamedTuple):
    rule: str
    glossary: dict[str, list[str]]  # for each of our words, the symbols that it stands for
    values: dict[str, str]  # for the sliders whose constants have a usual one


def translated(text: str, letters: tuple[str, ...]) -> Translation:
    """`letters` are the sliders, which take the place of a paper's constants."""
    pieces = next_position(plain(text))
    typed = list(dict.fromkeys(each.typed for each in symbols_in(pieces)))
    spare = {"letter": iter(letters), _ANY_OTHER: iter(("other1", "other2", "other3"))}
    words = {symbol: symbol if symbol in letters else _word(symbol, typed) for symbol in typed}
    for symbol, word in words.items():
        if word in spare:
            words[symbol] = next((each for each in spare[word] if each not in typed), "")
    if "" in words.values():
        raise UntranslatableError("a rule has only four sliders, a to d, and three other creatures. Write in numbers.")
    rule = _joined([words[each.typed] if isinstance(each, Symbol) else each for each in _checked(pieces)])
    if re.search(r"(?:sin|cos)\(rand\)", rule):
        raise UntranslatableError("a random angle needs its range, as in sin(2*pi*rand).")
    if "r" in typed and re.search(r"rand\^\(?2", rule):
        raise UntranslatableError("r² looks like a distance. Write it as norm(leader - x)^2.")
    glossary: dict[str, list[str]] = {}
    for symbol, word in words.items():
        if word not in (symbol.lower(), "x", "v"):
            glossary.setdefault(word, []).append(re.sub(r"_(?=\d\Z)", "", symbol))
    return Translation(rule, glossary, {words[symbol]: _USUAL[symbol] for symbol in typed if symbol in _USUAL})


def _word(symbol: str, typed: list[str]) -> str:
    if (bare := re.sub(r"_[ijkd]+\Z", "", symbol.lower())) in OUR_WORDS or symbol in ("e", "t"):
        return bare
    for pattern, beside, word in _MEANINGS:
        has_company = all(any(re.fullmatch(other, each.lower()) for each in typed) for other in beside.split())
        if re.fullmatch(pattern, symbol) and has_company:
            return word
    for pattern, cause in _CAUSES:
        if re.fullmatch(pattern, symbol):
            raise UntranslatableError(f"{symbol}: {cause}")
    if symbol.lower() in ("y", "z"):  # the parser explains that a rule has no axes
        raise UntranslatableError
    return "letter"


def _checked(pieces: Pieces) -> Pieces:
    """We must not guess that best[0], levy(1.2), g(x) or x 3 is a product, when the parser would not."""
    for before, piece, after in zip(["+", *pieces], pieces, [*pieces[2:], "", ""], strict=False):
        is_call = isinstance(before, Symbol) and piece in ("(", "[") and after in (")", "]")
        is_late_number = isinstance(piece, str) and piece[-1].isdigit() and piece not in FUNCTION_NAMES
        if is_call or (is_late_number and (isinstance(before, Symbol) or before[-1] in ")]0123456789")):
            raise UntranslatableError
    return pieces


def _joined(pieces: list[str]) -> str:
    """With a * between factors, and spaces round the signs of a sum."""
    text, open_bars, after_factor = "", list[str](), False
    for piece in pieces:
        closes = piece in (")", "]") or (after_factor and open_bars[-1:] == [piece])
        if piece in ("|", "||"):
            open_bars = open_bars[:-1] if closes else [*open_bars, piece]
        begins = not closes and (piece[0].isalnum() or piece[0] in "([|.")
        if closes:
            text += ")"
        elif begins:
            text += "*" * after_factor + {"|": "abs(", "||": "norm(", "[": "("}.get(piece, piece)
        else:
            text += f" {piece} " if piece in ("+", "-") and after_factor else piece
        after_factor = closes or (begins and piece not in ("(", "[", "|", "||", *FUNCTION_NAMES))
    return text
