"""We multiply whatever stands side by side, and fold capitals. Print means other things by both, so here we say so."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from swarm.landscapes.typed.mistakes import Token
from swarm.landscapes.typed.readings import note
from swarm.landscapes.typed.source import Source
from swarm.landscapes.typed.vocabulary import BRACKETS, Language

# A space sets it off, or it follows what needs no further factor.
_EQUATION_NUMBER = re.compile(r"(?:(?<=\s)|(?<=[)}²³])|(?<=\^[0-9]))[(\[]\s*[1-9][0-9]*(?:\.[0-9]+)?\s*[)\]]\s*\Z")
_DOUBLE_BARS = re.compile(r"\|\|[^|]+\|\|")


def guesses_in(source: Source, tokens: Sequence[Token], language: Language) -> Iterator[str]:
    """A note for each. The tokens end with the end."""
    words = [token for token in tokens if token.text in (*language.variables, "e")]
    yield from _equation_number(source, tokens, language)
    yield from _capitals(source, words, language)
    for word, following in pairwise(tokens):
        if word.text == "e" and following.text == "(" and following.at == word.at + 1:
            yield note("e(…)", "e*(…)", "exp(…)")
    if language.has_axes and (bars := _DOUBLE_BARS.search(source.tidy)):
        if not source.tidy.count("|", 0, bars.start()) % 2:
            yield note(bars[0], f"abs({bars[0][2:-2]})", "hypot(x, y)") + " That is the length of a vector."
    elif not language.has_axes:
        yield from _symbols_of_a_rule(source, tokens, language)


def _equation_number(source: Source, tokens: Sequence[Token], language: Language) -> Iterator[str]:
    found = _EQUATION_NUMBER.search(source.tidy)
    if not found or len(tokens) < 5 or tokens[-4].at != found.start():
        return
    before = tokens[-5]
    ends_a_factor = before.kind == "number" or before.text in (*language.variables, "pi", "e", *BRACKETS.values(), "|")
    is_argument = len(tokens) > 5 and tokens[-6].text == "log_"
    is_argument |= len(tokens) > 6 and tokens[-6].text == "^" and tokens[-7].text in language.functions
    if ends_a_factor and not is_argument:
        typed, factor = found[0].strip(), tokens[-3].text
        yield f"“{typed}” at the end is read as a factor, “*{factor}”. If it is the equation's number, take it away."


def _capitals(source: Source, words: Sequence[Token], language: Language) -> Iterator[str]:
    """One letter in both cases is two things in print. In a rule, so is any capital but a position's."""
    letters = dict.fromkeys(source.text[word.at] for word in words if len(word.text) == 1)
    for capital in filter(str.isupper, letters):
        if capital.lower() in letters or not (language.has_axes or capital in "XV"):
            yield f"“{capital}” is read as “{capital.lower()}”: capitals make no difference here."


def _symbols_of_a_rule(source: Source, tokens: Sequence[Token], language: Language) -> Iterator[str]:
    """A rule has many one-letter words, so a paper's symbols such as dx, a(t) and x^t all happen to parse."""
    for index, word in enumerate(tokens[:-1]):
        following, *rest = (token.text for token in tokens[index + 1 : index + 4])
        if (word.text, following, rest[:1]) == ("pi", "-", ["x"]):
            yield note("pi - x", "3.14… - x", "own - x")
        if word.text not in language.variables:
            continue
        touches = tokens[index + 1].at == word.at + len(word.text)
        if following in language.variables and touches and word.text not in ("a", "b", "c"):
            yield f"“{word.text}{following}” is read as the product “{word.text}*{following}”, not as one symbol."
        elif following in BRACKETS and rest[1:] == [BRACKETS[following]]:
            typed = f"{word.text}{following}{''.join(rest)}"
            yield f"“{typed}” is read as the product “{word.text}*{rest[0]}”, not as a function or an index."
        elif following == "^" and word.text not in "abcd" and "t" in rest[: 1 + (rest[0] in BRACKETS)]:
            yield f"“{word.text}^t” is read as a power. If t only says when, take it away."
