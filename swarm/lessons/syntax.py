"""From a lesson's text to TOML's tables, with advice on a syntax error."""

import re
import tomllib
from typing import Any

from swarm.core.checks import shown

_MOST_PIECES = 10_000  # a long lesson has about 600
_DEEPEST = 16
_LONGEST_WORD = 1000

# Closing quotation marks are optional, so that no text is searched twice.
_PIECE = re.compile(
    r'""".*?(?:"{3,5}|\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r"""|"[^"\n]*"?|'[^'\n]*'?|#[^\n]*"""
    r"""|(?P<word>[^\s"'#.=,\[\]{}]+)|[^ \t]""",
    re.DOTALL,
)


def parsed(text: str) -> dict[str, Any]:
    _check_effort(text)
    try:
        return tomllib.loads(text)
    except ValueError as error:
        raise ValueError(f"This is not a TOML file: {str(error)[:200]}.{_advice(text, str(error))}") from None


def _check_effort(text: str) -> None:
    """tomllib has no limits, and a small file can cost it gigabytes: a dotted name takes the square of its length."""
    unescaped = text.replace("\\\\", "__").replace('\\"', "__")
    dots = depth = 0
    for count, piece in enumerate(_PIECE.finditer(unescaped), 1):
        sign = piece[0]
        dots = 0 if sign in "=,\n" else dots + (sign == ".")
        depth += (sign in ("[", "{")) - (sign in ("]", "}"))
        if count > _MOST_PIECES:
            fault = f"it has over {_MOST_PIECES:,} names, values, signs and lines"
        elif dots >= _DEEPEST:
            fault = f"a name has over {_DEEPEST} parts, or some text lacks its quotation marks"
        elif depth > _DEEPEST:
            fault = "its brackets are nested too deeply"
        elif piece["word"] and len(sign) > _LONGEST_WORD:
            fault = f"a name or number has over {_LONGEST_WORD:,} characters"
        else:
            continue
        line = text.count("\n", 0, piece.start()) + 1
        raise ValueError(f"This is not a lesson's TOML file: {fault} (at line {line:,}).")


def _advice(text: str, error: str) -> str:
    place = re.search(r"\(at line (\d+),", error)
    if not place:
        return ""
    line = text.split("\n")[int(place[1]) - 1].strip()
    advice = f" That line reads {shown(line)}."
    if re.search("=\\s*[“”„‘’]|[”’]$", line):
        return advice + ' Use straight quotation marks (") round text, not curly ones.'
    if re.search(r"=\s*\d+,\d+$", line):
        return advice + " Write a decimal with a point, such as 0.5, and a pair in brackets, such as [2, 3]."
    if line.startswith("```"):
        return advice + " Remove the lines of backticks round the lesson."
    if "\xa0" in line:
        return advice + " It has a no-break space: type an ordinary one."
    if "\\" in line:
        return advice + " Write a backslash twice."
    return advice
