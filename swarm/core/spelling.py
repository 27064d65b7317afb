"""The one place that gives typed characters their plain spelling: for formulas, rules, number boxes and codes."""

import unicodedata
from functools import lru_cache

# Unicode's own tags for a character that only looks different. A raised or lowered one means something else.
_SAME_MEANING = ("<wide>", "<narrow>", "<small>", "<font>", "<noBreak>", "<compat>")
# Unicode gives these no plain form. They come from print, and from Chinese, Japanese and Arabic keyboards.
_LOOK_ALIKES = {
    "-": "−–—‐‒ー",
    "*": "×·⋅∗∙",
    "/": "÷∕⁄",
    "^": "ˆ",
    ".": "。٫",
    ",": "、،",
    " ": "\u200b\u200e\u200f\u2060\ufeff",
}


def normalised(text: str) -> str:
    """Replace full-width, styled and look-alike characters with plain ones, one for one, so that positions stay."""
    return text if text.isascii() else "".join(map(_plain, text))


@lru_cache(maxsize=1024)
def _plain(character: str) -> str:
    plain = unicodedata.normalize("NFKC", character)
    if len(plain) == 1 and unicodedata.decomposition(character).startswith(_SAME_MEANING):
        character = plain
    if character.isdecimal():
        return str(int(character))
    return next((sign for sign, others in _LOOK_ALIKES.items() if character in others), character)
