"""Tell plain maths from pasted dialects. Links and lessons hold plain texts, so their readings must never change."""

import re

PLAIN_NAMES = frozenset(
    "x y pi π e √ sin cos tan sinh cosh tanh asin acos atan arcsin arccos arctan atan2 hypot "  # noqa: SIM905
    "exp ln log log2 log10 sqrt cbrt abs floor ceil round sign min max mod".split()
)
_HEAD = re.compile(r"\s*(?:[a-wz]\s*\(\s*(?:x\s*,\s*y|x_?1\s*,\s*x_?2|x)\s*\)|[fz])\s*=")
_PART = re.compile(
    r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?|x_?[12]|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[-+*/^()\[\]{}|,\s]|"
    + "|".join(sorted(PLAIN_NAMES, key=len, reverse=True))
)


def is_plain(tidy: str) -> bool:
    head = _HEAD.match(tidy)
    return not _PART.sub("", tidy[head.end() if head else 0 :])
