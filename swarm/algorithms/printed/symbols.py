"""Cut a printed rule into its symbols, such as c₁ or x_i(t), and the numbers, functions and signs between them."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from swarm.core.spelling import normalised
from swarm.landscapes.typed.vocabulary import FUNCTIONS

OUR_WORDS = (
    "own",
    "best",
    "leader",
    "centre",
    "center",
    "anywhere",
    "other1",
    "other2",
    "other3",
    "randn",
    "levy",
    "pi",
)
FUNCTION_NAMES = (*FUNCTIONS, "norm", "unit")

_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "η": "eta", "θ": "theta", "κ": "kappa",
    "λ": "lambda", "μ": "mu", "ρ": "rho", "σ": "sigma", "φ": "phi", "χ": "chi", "ψ": "psi", "ω": "omega", "π": "pi",
}  # fmt: skip
_LONG_NAMES = (
    *OUR_WORDS, *FUNCTION_NAMES, *_GREEK.values(),
    "step", "inertia", "pbest", "gbest", "lbest", "rand", "random", "mean", "worst",
)  # fmt: skip

_LAST = r"(?:T(?:_?\{?max\}?)?|t_?\{?max\}?|(?i:max_?iter))(?!\w)"  # the number of iterations
_INDICES = r"(?:\s*[(\[]\s*(?:[ijkd]|r[123])(?:\s*,\s*[ijkd:])?\s*[)\]])+"  # a program's, as in x[i][j] and x(i,:)
_SPELLINGS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"\\(?:vec|math[a-z]+|text[a-z]*|boldsymbol|operatorname)\s*\{\s*([^{}]*)\}", r"\1"),
    (r"\\\\|\n", ";"),
    (r"\\(?:left|right|displaystyle|q?quad|tag\{.*?\}|[,;:! \[\]()])|[$&]|\b(?:np\.random|np|random|math)\.", " "),
    (r"\\(?:cdot|times|oplus|otimes|odot|circ)|[⊕⊗⊙∘]|\.\*", "*"),
    (r"\\\||∥|‖", "||"),
    (rf"\\frac\s*\{{t\}}\s*\{{{_LAST}\}}", " t "),
    (r"\\frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"(\1)/(\2)"),
    (r"\\(?:var)?([A-Za-z]+)", r" \1"),
    (r"←|:=", "="),
    (r"(?i:l[ée]vy)|\bL(?=\s*\(\s*(?:lambda|beta)\s*\))", "levy"),
    (r"levy\s*\(\s*(?:1\.5|lambda|beta|[dDn]|dim)\s*\)", "levy "),
    (rf"(?<![/^])\(\s*{_LAST}\s*-\s*t\s*\)\s*/\s*{_LAST}(?!\s*\^)", "(1 - t)"),
    (rf"(?<![/^_A-Za-z])(?:t|iter)\s*/\s*{_LAST}(?!\s*\^)", " t "),
    (
        r"(?<=[xXgG])\s*(?:[_^]\s*(?:\*|\{\s*\*\s*\})|\*(?=\s*(?:[+);]|\|(?![\w(])|-[\sxX]|[(\[]\s*t\s*[)\]]|\Z)))",
        "_star",
    ),
    (r"\(\s*pi(?=\s*-\s*x)", "(p_i"),
    (
        rf"((?:[xXvV]|\b[pP]|(?i:best|own|leader))['′’]?)({_INDICES})",
        lambda found: found[1] + "_{" + re.sub(r"\W", "", found[2]) + "}",
    ),
    (r"(['′’])(_\{[^{}]*\}|_\w)", r"\2\1"),
    (r"(?<=[\w)}|])[.,]?\s+\([1-9][0-9.]*\)\s*(?=;|\Z)|[.,]\s*\Z", ""),  # an equation's number, or a full stop
)

_NUMBER = r"[0-9]*\.?[0-9]+"
_DRAW = re.compile(
    r"(?<![a-z])(?P<kind>(?i:randn|rand|random|uniform|normal|gauss)|U|N)\s*[(\[]\s*"
    rf"(?:(?P<low>-?{_NUMBER})\s*,\s*(?P<high>-?{_NUMBER}|[A-Za-z][\w^]*)\s*)?[)\]]"
)
# One symbol, such as CR. With a point in it, or as the grey wolves' AD, it is a product.
_ACRONYM = r"(?<![A-Za-z])(?!AD)(?:[A-OQ-UWYZ]{2}|Tf)(?![A-Za-z])"
_PIECE = re.compile(
    rf"{_NUMBER}(?:e-?[0-9]+)?"
    rf"|(?P<letters>(?i:{'|'.join(sorted(_LONG_NAMES, key=len, reverse=True))})|{_ACRONYM}|[A-Za-z])"
    r"(?P<index>_\{(?:[^{}]|\{[^{}]*\})*\}|_[A-Za-z0-9]+|[0-9]|(?<=[xvpr])(?:r[1-3]|i[jd]?|gd?|j|best)(?![a-z]))?"
    r"|\*\*|\|\||\S"
)
_STEP = r"[tkgG]\s*(?:[-+]\s*[0-9]+)?"
_WHEN = re.compile(rf"\s*(?:\^\s*[({{]+\s*{_STEP}\s*[)}}]+|[(\[]\s*{_STEP}\s*[)\]]|\^[tkg](?![a-z])|['′’])")
_WHEN_IN_AN_INDEX = re.compile(r"(?:,[tgG]|\A[tk](?=[-+]))(?:[-+][0-9]+)?\Z")  # x_{i,G+1} and x_{t+1}


class UntranslatableError(Exception):
    """Its message, if it has one, is the real cause."""


@dataclass(frozen=True)
class Symbol:
    typed: str  # its letters, and any subscript after one underscore
    time: int = 0  # 1 for t+1, or for a prime

    @property
    def name(self) -> str:
        return self.typed.lower()


Pieces = list[Symbol | str]


def plain(text: str) -> str:
    """Without LaTeX and Unicode, and with each call for a random number in terms of our draws."""
    text = re.sub("[₀-₉ᵢⱼₖ]+", r"_{\g<0>}", re.sub("[⁰¹²³⁴-⁹⁺⁻ᵗ]+", r"^{\g<0>}", text))
    text = normalised(unicodedata.normalize("NFKC", text))  # the marks on raised and lowered letters are set by now
    text = text.translate({ord(sign): f" {name}" for sign, name in _GREEK.items()})
    for pattern, new in _SPELLINGS:
        text = re.sub(pattern, new, text)
    return _DRAW.sub(_as_draw, text)


def _as_draw(call: re.Match[str]) -> str:
    is_normal = call["kind"].lower() in ("randn", "normal", "gauss", "n")
    low, high = call["low"] or "0", call["high"] or "1"
    if (low, high) == ("0", "1") or (low == "1" and high.lower() in ("d", "n", "dim")):  # MATLAB's gives the size
        return " randn " if is_normal else " rand "
    if is_normal:
        raise UntranslatableError("randn has mean 0 and deviation 1. Write any other as in 2 + 0.5*randn.")
    if high[0].isalpha():
        return f"({high} rand)" if low == "0" else call[0]
    width = f"{float(high) - float(low):g}*rand"
    return f"({width} {'-' if low[0] == '-' else '+'} {low.lstrip('-')})" if float(low) else f"({width})"


def pieces_of(text: str) -> Pieces:
    """The text is plain."""
    pieces: Pieces = []
    at = 0
    while found := _PIECE.search(text, at):
        at, letters = found.end(), found["letters"]
        if not letters or letters.lower() in FUNCTION_NAMES:
            pieces.append(found[0].lower().replace("{", "(").replace("}", ")").replace("**", "^"))
            continue
        if found[0] == letters and len(letters) == 1 and re.match("[A-Za-z]{3}", text[found.start() :]):
            raise UntranslatableError  # a misspelt word, more likely than three symbols
        index = re.sub(r"[\s{}_]", "", found["index"] or "")
        when = _WHEN_IN_AN_INDEX.search(index)
        index = (index[: when.start()] if when else index).replace(",", "")
        # A constant's ^t is a power, and its (t) may be a factor.
        if (
            not when
            and (letters[0] in "xXvVpPg" or letters in (*OUR_WORDS, "epsilon"))
            and (when := _WHEN.match(text, at))
        ):
            at = when.end()
        pieces.append(Symbol(f"{letters}_{index}".rstrip("_"), _time_in(when[0]) if when else 0))
    return pieces


def _time_in(mark: str) -> int:
    later = re.search(r"[-+][0-9]+", mark.replace(" ", ""))
    return int(later[0]) if later else int(mark[-1] in "'′’")
