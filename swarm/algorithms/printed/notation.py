"""The notation of printed update rules that can mean only one thing: x(t), t/T, ||x||, x_best and levy(1.5)."""

import re

from swarm.landscapes.typed.mistakes import mistake
from swarm.landscapes.typed.vocabulary import Language

_POINT = r"(?<![a-z_])[abcd]?(?:x|v|own|best|leader|cent(?:re|er)|anywhere|other[123])"
_HEAD = re.compile(r"\A\s*x\s*[(\[]\s*t\s*\+\s*1\s*[)\]]\s*=")
_EQUATION_NUMBER = re.compile(r"(?<=\s)\([1-9][0-9.]*\)\s*\Z")
_TIME = re.compile(rf"({_POINT})\s*[(\[]\s*t\s*([-+]\s*[0-9]+\s*)?[)\]]")
_SHARE = re.compile(
    r"(?<![A-Za-z_])(?:[abcd]?t\s*(/\s*T)|(\\frac\s*\{)\s*t\s*(\}\s*\{\s*T\s*\}))(?!\s*(?:[\^²³]|\*\*)|\w)"
)
_NAMED_POINT = re.compile(r"(?<![a-z])x_?(?=(?:best|leader|own|cent(?:re|er))(?![a-z]))")
_LEVY = re.compile(r"(?<=levy)\s*\(\s*([0-9.]+)\s*\)")
_NORM = re.compile(r"(?:\|\||‖|∥)([^|‖∥]+)(?:\|\||‖|∥)(?:_?2(?![0-9.])|_\{2\})?")
_LONE_T = re.compile(r"(?<![a-z_])[abcd]?t(?![a-z_])")


def respelled(text: str, tidy: str, notes: list[str], rule: Language) -> str:
    """The tidied text in our words, with every position kept."""

    def blank(start: int, end: int) -> str:
        return tidy[:start] + " " * (end - start) + tidy[end:]

    if head := _HEAD.match(tidy):
        tidy = blank(*head.span())
        if (number := _EQUATION_NUMBER.search(tidy)) and re.search(r"[\w)\]|]\s+\Z", tidy[: number.start()]):
            tidy = blank(*number.span())
    for found in _NAMED_POINT.finditer(tidy):
        tidy = blank(*found.span())
    times = list(_TIME.finditer(tidy))
    for found in times:
        if found[2]:
            problem = "a rule knows only the present, as x or x(t). The last move is v, so x(t-1) is x - v."
            raise mistake(text, found.start(), problem, rule)
        tidy = blank(found.end(1), found.end())
    for found in _LEVY.finditer(tidy):
        if found[1] != "1.5":
            problem = f"levy always has the exponent 1.5. Write levy alone, or {found[1]}*levy for a multiple of it."
            raise mistake(text, found.start(1), problem, rule)
        tidy = blank(*found.span())

    shares = [
        each for each in _SHARE.finditer(text) if not re.search(r"(?:[/^]|\*\*)[-\s0-9.]*\Z", text[: each.start()])
    ]
    for found in shares:
        for part in (1, 2, 3):
            tidy = blank(*found.span(part)) if found[part] else tidy
    lone = [each.end() - 1 for each in _LONE_T.finditer(tidy)]
    lone = [at for at in lone if not any(share.start() <= at < share.end() for share in shares)]
    if (capitals := [at for at in lone if text[at] == "T"]) and (shares or times or len(capitals) < len(lone)):
        raise mistake(text, capitals[0], "T can stand only in t/T. Our t is that share of the run already.", rule)
    if lone and (head or times or shares):
        notes.append("“t” is read as the share of the run, from 0 to 1, and not as the iteration's number.")

    def as_norm(found: re.Match[str]) -> str:
        is_within_bars = tidy.count("|", 0, found.start()) % 2 and found[0][0] == "|"  # as in |a||b||c|
        opening = "⟪".ljust(found.start(1) - found.start())
        return found[0] if is_within_bars else f"{opening}{found[1]}⟫".ljust(len(found[0]))

    return _NORM.sub(as_norm, tidy)
