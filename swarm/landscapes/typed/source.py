"""Tell where a text was pasted from, and blank out what only that place needs, such as a function's head.

Every change keeps the length, so that a position in the tidied text is a position in the typed one.
"""

import re
import string
from typing import Literal, NamedTuple

from swarm.core.checks import refusal
from swarm.core.spelling import normalised
from swarm.landscapes.typed.mistakes import mistake
from swarm.landscapes.typed.plain import is_plain
from swarm.landscapes.typed.vocabulary import Language

Dialect = Literal["textbook", "python", "matlab", "spreadsheet"]
LONGEST = 1000

_TIDY = str.maketrans(string.ascii_uppercase + "Π₀₁₂₃₄₅₆₇₈₉", string.ascii_lowercase + "π0123456789")
_NUMBER = r"[(\[]\s*(?:[a-z]\.?)?[0-9]+(?:[.-][0-9]+)*[a-z]?\s*[)\]]"  # an equation's
_LAST = r"(?=(?:[\s$.,]|\\[\\\])]|\\end\{[a-z*]+\})*\Z)"
_LATEX = {
    r"\\(?:tag\*?|label)\s*\{[^{}]*\}|\\no(?:number|tag)|&(?==)": "",
    rf"(?:\\q?quad|,(?=\s))\s*(?:{_NUMBER}|\\text\{{{_NUMBER}\}}){_LAST}": "",
    rf"\\\\{_LAST}": "",
    # The name in f_{\text{Bowl}}(x) =
    r"(?<=[a-z])_\s*\{\s*\\(?:text|math[a-z]{2})\s*\{[^{}]*\}\s*\}(?=\s*(?:\(|\\left\()[^=]*=)": "",
    r"\\left\s*\\\||\\right\s*\\\||\\\|": "||",
    r"\\left\s*(?:\||\\vert)|\\lvert": "⟦",
    r"\\right\s*(?:\||\\vert)|\\rvert": "⟧",
    r"\\vert": "|",
    **{rf"\\{name}": sign for name, sign in {"lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉"}.items()},
    r"\\(?:cdot|times|ast)(?![a-z])": "*",
    r"\\div(?![a-z])": "/",
    r"\\bmod": "%",
    r"\\[dt]frac": r"\frac",
    r"\\(?:left|right|bigg?[lr]?|q?quad|displaystyle|textstyle)(?![a-z])": "",
    r"\\(?:begin|end)\{(?:equation|align|aligned|gather)\*?\}": "",
    r"\\[,;:! ()\[\]]|\\(?=[{}])|^\s*\$+|\$+\s*$|(?<=\S)~(?=\S)": "",
}
# Wikipedia's copy has the formula in plain letters before this.
_DISPLAYED = re.compile(r"(?s)\A(\s*\{|[^{]*=[^{]*\{)(\s*\\(?:display|text)style.*=.*)(\}[\s.,]*)\Z")
_DOCSTRING = re.compile(r"(?s)(?<=:)\s*r?(\"\"\"|'''|\"|').*?\1")
_UPRIGHT = re.compile(r"\\(?:operatorname|math(?:rm|it|bf)|text|boldsymbol|vec)\s*\{\s*([a-z][a-z0-9]*)\s*\}")
_COMMAND = re.compile(r"\\([a-z]+)")
_MODULE = re.compile(r"(?<![a-z_])(?:np|numpy|math|jnp|torch|sympy|sp)\.(?:random\.)?(?=[a-z])")
_ENDING = re.compile(r"#.*|;\s*%.*|(?:;|(?<=\s)(?=end))\s*(?:end(?:function)?\s*)?\Z")

_FULL_STOP = re.compile(r"(?<=[^.])[.,]\s*\Z")

_NAME = r"[^\W\d]\w*"
# What a head calls the result. That may be y, unless y comes again as the second axis.
_RESULT = rf"(?!x[\d_]*\b|y[\d_]*\b(?s:.*)y(?!pot)){_NAME}"
_LIST = r"\((?P<names>[^()]*)\)"
_UNPACKING = r"\w+\s*=\s*\w+\[0\][\s;]*\w+\s*=\s*\w+\[1\]|\w+\s*,\s*\w+\s*=\s*\w+\[0\]\s*,\s*\w+\[1\]"
_HEADS: tuple[tuple[Dialect, str], ...] = (
    ("spreadsheet", "="),
    ("python", rf"(?:{_NAME}\s*=\s*)?lambda\s(?P<names>[^:]*):"),
    ("python", rf"def\s+{_NAME}\s*{_LIST}\s*(?:->[^:]*)?:\s*(?:(?P<unpacked>\w+\s*,\s*\w+)\s*=\s*\w+[\s;]+)?return\b"),
    ("python", rf"def\s+{_NAME}\s*{_LIST}\s*(?:->[^:]*)?:\s*(?P<unpacked>{_UNPACKING})[\s;]*return\b"),
    ("python", r"return\b"),
    ("matlab", rf"(?:{_NAME}\s*=\s*)?@\s*{_LIST}"),
    ("matlab", rf"function\s+(?P<result>{_NAME})\s*=\s*{_NAME}\s*{_LIST}[\s;,]*(?P=result)\s*="),
    ("textbook", rf"(?:{_RESULT}\s*=\s*)?(?:(?![xy]\b){_NAME}|{_RESULT})(?:\{{\w+\}})?\s*{_LIST}\s*:?="),
    ("textbook", rf"{_RESULT}\s*:?="),
)


class Source(NamedTuple):
    text: str  # normalised, but with its capitals
    tidy: str
    dialect: Dialect
    arguments: tuple[str, ...]  # as the head names them
    plain: bool  # a formula in plain maths, which gets a note where another text is refused as ambiguous
    notes: list[str]  # on second readings, which each stage adds to


def source_of(text: object, language: Language) -> Source:
    if not isinstance(text, str):
        raise refusal(language.field, text, f"text, such as {language.example!r}")
    if len(text) > LONGEST:
        raise ValueError(f"{language.field} must have at most {LONGEST:,} characters, not {len(text):,}.")
    # A head in styled letters, as in 𝑓(𝑥) =, has been pasted. Links hold such texts, read as pasted ones.
    has_styled_head = "=" in text and not text.lstrip()[0].isascii()
    text = normalised(text)
    tidy = text.translate(_TIDY).translate(str.maketrans(*language.spellings))
    plain = language.has_axes and not has_styled_head and is_plain(tidy)
    tidy = _DISPLAYED.sub(lambda found: " " * len(found[1]) + found[2] + " " * len(found[3]), tidy)
    tidy = _without_latex(_replaced(_DOCSTRING, "", tidy), language)
    dialect: Dialect = "textbook"
    if _MODULE.search(tidy):
        dialect = "python"
    elif not plain and re.search(r"\.\^|[a-z)]\s*\.[*/]", tidy):
        dialect = "matlab"
    notes: list[str] = []
    tidy = _replaced(_FULL_STOP, "", _replaced(_ENDING, "", _replaced(_MODULE, "", tidy)))
    tidy = language.respell(text, tidy, notes)
    heads: tuple[tuple[Dialect, str], ...] = (("textbook", language.head.pattern),) if language.head else _HEADS
    arguments: tuple[str, ...] = ()
    for origin, pattern in heads:
        if head := re.compile(pattern).match(tidy, len(tidy) - len(tidy.lstrip())):
            tidy, arguments = " " * head.end() + tidy[head.end() :], _arguments(text, head)
            dialect = dialect if origin == "textbook" else origin
            break
    if unread := re.match(r"\s*def\s", tidy):
        problem = "a def can be read only if it is one return, after at most the naming of the two axes."
        raise mistake(text, unread.end() - 4, f"{problem} Write its other lines into that expression.", language)
    if dialect == "matlab":  # its comments, and its sign for a line that goes on
        tidy = _replaced(r"%.*[a-z]{3}.*|\.\.\.", "", tidy)
    return Source(text, tidy, dialect, arguments, plain, notes)


def _replaced(pattern: re.Pattern[str] | str, new: str, tidy: str) -> str:
    return re.sub(pattern, lambda found: new.ljust(len(found[0])), tidy)


def _without_latex(tidy: str, language: Language) -> str:
    for pattern, sign in _LATEX.items():
        tidy = _replaced(pattern, sign, tidy)
    tidy = _UPRIGHT.sub(lambda found: found[1].rjust(len(found[0])), tidy)
    plain = set(language.names) - {"sqrt", "int"}  # which mean something else to LaTeX
    return _COMMAND.sub(lambda found: f" {found[1]}" if found[1] in plain else found[0], tidy)


def _arguments(text: str, head: re.Match[str]) -> tuple[str, ...]:
    listed = head.groupdict().get("unpacked") or head.groupdict().get("names")
    if not listed:
        return ()
    listed = re.sub(r"=\s*\w+\[0\][\s;]*(?=\w)", ",", listed).partition("=")[0] if "[1]" in listed else listed
    names = tuple(re.sub(r"(?s):.*|[\s{}]", "", name) for name in listed.split(","))
    at = head.start("names")
    if len(names) > 2 or len(set(names)) < len(names) or not all(re.fullmatch(_NAME, name) for name in names):
        raise mistake(text, at, "a landscape has two variables, as in f(x, y). Write numbers in place of any others.")
    if names[0] == "y" or names[1:] == ("x",):
        raise mistake(text, at, "this order is ambiguous, because x is the first axis and y the second. Write (x, y).")
    return names
