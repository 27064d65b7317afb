"""Parse a file's text as TOML, with advice on a syntax error."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from swarm.core.checks import shown

_MAX_TOKENS = 10_000  # a long lesson has about 600
_MAX_DEPTH = 16
_MAX_WORD_LENGTH = 1000

# Closing quotation marks are optional, so that no text is searched twice.
_TOKEN = re.compile(
    r'""".*?(?:"{3,5}|\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r"""|"[^"\n]*"?|'[^'\n]*'?|#[^\n]*"""
    r"""|(?P<word>[^\s"'#.=,\[\]{}]+)|[^ \t]""",
    re.DOTALL,
)
# LaTeX that TOML takes for a control character. A tab or a line break may well come before an ordinary word.
_LATEX_AS_ESCAPE = re.compile(
    r"\\(?:[bfr][a-z]+|t(?:anh?|au|ext[a-z]*|frac|heta|ilde|imes|op?|riangle)|n(?:abla|eq|otin|u))(?![a-z])"
)
# Between dollar signs, any such word is LaTeX. As in Pandoc, the signs must touch the maths, so prices do not count.
_MATHS = re.compile(r"\$(?!\s)[^$]+(?<!\s)\$(?![0-9])")
_ESCAPE_AS_WORD = re.compile(r"\\[bfnrt][a-z]+")
_ON_BACKSLASHES = "Write a backslash twice."


def parse_toml(text: str, kind: str) -> dict[str, Any]:
    """Parse the text, or raise a ValueError with advice for the author of this `kind` of file."""
    _check_complexity(text, kind)
    try:
        return tomllib.loads(text)
    except ValueError as error:
        raise ValueError(f"This is not a TOML file: {str(error)[:200]}.{_advice(text, str(error))}") from None


def _tokens(text: str) -> Iterator[re.Match[str]]:
    """The text's tokens, with escaped backslashes and quotation marks blanked out."""
    return _TOKEN.finditer(text.replace("\\\\", "__").replace('\\"', "__"))


def check_backslashes(text: str) -> None:
    """Raise a ValueError if a text in double quotation marks holds LaTeX that TOML would silently spoil."""
    for token in _tokens(text):
        if token[0].startswith('"') and (found := _spoilt_latex_in(token[0])):
            line = text.count("\n", 0, token.start() + found.start()) + 1
            problem = f"Line {line:,} has {found[0][:20]}, and TOML reads {found[0][:2]} as a control character."
            raise ValueError(f"{problem} {_ON_BACKSLASHES}")


def _spoilt_latex_in(text: str) -> re.Match[str] | None:
    """Find a LaTeX command that starts like one of TOML's escapes."""
    in_maths = (_ESCAPE_AS_WORD.search(text, *maths.span()) for maths in _MATHS.finditer(text))
    return _LATEX_AS_ESCAPE.search(text) or next(filter(None, in_maths), None)


def _check_complexity(text: str, kind: str) -> None:
    """Raise a ValueError if the text has too many tokens, too deep a nesting or too long a word to parse safely.

    tomllib has no limits, and a small file can cost it gigabytes: a dotted name takes the square of its length.
    """
    dots = depth = 0
    for count, token in enumerate(_tokens(text), 1):
        token_text = token[0]
        dots = 0 if token_text in "=,\n" else dots + (token_text == ".")
        depth += (token_text in ("[", "{")) - (token_text in ("]", "}"))
        if count > _MAX_TOKENS:
            fault = f"it has over {_MAX_TOKENS:,} names, values, signs and lines"
        elif dots >= _MAX_DEPTH:
            fault = f"a name has over {_MAX_DEPTH} parts, or some text lacks its quotation marks"
        elif depth > _MAX_DEPTH:
            fault = "its brackets are nested too deeply"
        elif token["word"] and len(token_text) > _MAX_WORD_LENGTH:
            fault = f"a name or number has over {_MAX_WORD_LENGTH:,} characters"
        else:
            continue
        line = text.count("\n", 0, token.start()) + 1
        raise ValueError(f"This is not a {kind}'s TOML file: {fault} (at line {line:,}).")


def _advice(text: str, error: str) -> str:
    """Quote the line that tomllib's error names, with a hint for common mistakes. Empty if it names no line."""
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
        return advice + " Remove the lines of backticks round the text."
    if "\xa0" in line:
        return advice + " It has a no-break space: type an ordinary one."
    if "\\" in line:
        return f"{advice} {_ON_BACKSLASHES}"
    return advice
