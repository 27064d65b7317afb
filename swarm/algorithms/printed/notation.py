"""The notation of printed update rules that can mean only one thing: x(t), t/T, ||x||, x_best and levy(1.5)."""

import re
from collections.abc import Iterable, Iterator

from swarm.landscapes.typed.mistakes import mistake
from swarm.landscapes.typed.readings import note
from swarm.landscapes.typed.vocabulary import Language

_Span = tuple[int, int]

_POINT = r"(?<![a-z_])[abcd]?(?:x|v|own|best|leader|cent(?:re|er)|anywhere|other[123])"
_HEAD = re.compile(r"\A\s*x\s*[(\[]\s*t\s*\+\s*1\s*[)\]]\s*=")
_EQUATION_NUMBER = re.compile(r"[\w)\]|]\s+(\([1-9][0-9.]*\))\s*\Z")
_TIME = re.compile(rf"({_POINT})\s*[(\[]\s*t\s*([-+]\s*[0-9]+\s*)?[)\]]")
_SHARE = re.compile(
    r"(?<![A-Za-z_])(?:[abcd]?t\s*(/\s*T)|(\\frac\s*\{)\s*t\s*(\}\s*\{\s*T\s*\}))(?!\s*(?:[\^²³]|\*\*)|\w)"
)
_NAMED_POINT = re.compile(r"(?<![a-z])x_?(?=(?:best|leader|own|cent(?:re|er))(?![a-z]))")
_LEVY = re.compile(r"(?<=levy)\s*\(\s*([0-9.]+)\s*\)")
_NORM = re.compile(r"(?:\|\||‖|∥)([^|‖∥]+)(?:\|\||‖|∥)(?:_?2(?![0-9.])|_\{2\})?")
_BELOW_OR_ABOVE = re.compile(r"(?:[/^]|\*\*)[-\s0-9.]*\Z")  # 1/t/T and 2^t/T have no share in them
_STARRED = re.compile(r"(?<![a-z_])[abcd]?(?P<point>x\*)(?:(?P<spaced>\s+[-+]\s)|\s*(?:\+|-\s*x|[(\[]\s*t\s*[)\]]))")
_LONE_T = re.compile(r"(?<![a-z_])[abcd]?t(?![a-z_])")


def respelled(text: str, tidy: str, notes: list[str], rule: Language) -> str:
    """The tidied text in our words, with every position kept."""
    shares = [each for each in _SHARE.finditer(text) if not _BELOW_OR_ABOVE.search(text[: each.start()])]
    in_iterations = bool(shares or _HEAD.match(tidy) or _TIME.search(tidy))  # so the writer's t counts them
    notes.extend(_stars(text, tidy, in_iterations, rule))
    tidy = _without_head(tidy)
    tidy = _blanked(tidy, (each.span() for each in _NAMED_POINT.finditer(tidy)))
    tidy = _blanked(tidy, _times(text, tidy, rule))
    tidy = _blanked(tidy, _exponents_of_levy(text, tidy, rule))
    tidy = _blanked(tidy, (each.span(part) for each in shares for part in (1, 2, 3) if each[part]))

    lone = [each.end() - 1 for each in _LONE_T.finditer(_blanked(tidy, (each.span() for each in shares)))]
    if (capitals := [at for at in lone if text[at] == "T"]) and (in_iterations or len(capitals) < len(lone)):
        raise mistake(text, capitals[0], "T can stand only in t/T. Our t is that share of the run already.", rule)
    if lone and in_iterations:
        notes.append("“t” is read as the share of the run, from 0 to 1, and not as the iteration's number.")
    return _NORM.sub(_as_norm, tidy)


def _blanked(tidy: str, spans: Iterable[_Span]) -> str:
    for start, end in spans:
        tidy = tidy[:start] + " " * (end - start) + tidy[end:]
    return tidy


def _without_head(tidy: str) -> str:
    """What has x(t+1) = before it is a printed equation, so a number after it is no factor."""
    head, number = _HEAD.match(tidy), _EQUATION_NUMBER.search(tidy)
    return _blanked(tidy, [head.span(), *([number.span(1)] if number else [])]) if head else tidy


def _stars(text: str, tidy: str, in_iterations: bool, rule: Language) -> Iterator[str]:
    """Print marks the best point as x*, which also parses as a product. Refuse that, or give a note if in doubt."""
    for found in _STARRED.finditer(tidy):
        typed = text[slice(*found.span("point"))]
        if typed == "X*" or (typed == "x*" and (in_iterations or found["spaced"])):
            problem = "in print, this star marks the best point. Write best, or put a space before a * that multiplies."
            raise mistake(text, found.start("point"), problem, rule)
        if typed == "x*":
            yield note("x*", "x * …", "best")


def _times(text: str, tidy: str, rule: Language) -> Iterator[_Span]:
    for found in _TIME.finditer(tidy):
        if found[2]:
            problem = "a rule knows only the present, as x or x(t). The last move is v, so x(t-1) is x - v."
            raise mistake(text, found.start(), problem, rule)
        yield found.end(1), found.end()


def _exponents_of_levy(text: str, tidy: str, rule: Language) -> Iterator[_Span]:
    for found in _LEVY.finditer(tidy):
        if found[1] != "1.5":
            problem = f"levy always has the exponent 1.5. Write levy alone, or {found[1]}*levy for a multiple of it."
            raise mistake(text, found.start(1), problem, rule)
        yield found.span()


def _as_norm(found: re.Match[str]) -> str:
    is_within_bars = found.string.count("|", 0, found.start()) % 2 and found[0][0] == "|"  # as in |a||b||c|
    opening = "⟪".ljust(found.start(1) - found.start())
    return found[0] if is_within_bars else f"{opening}{found[1]}⟫".ljust(len(found[0]))
