"""The one place that gives typed characters their plain spelling: for formulas, rules, number boxes and codes."""

import unicodedata
from functools import lru_cache

# Unicode's own tags for a character that only looks different. A raised or lowered one means something else.
_SAME_MEANING = ("<wide>", "<narrow>", "<small>", "<font>", "<noBreak>", "<compat>")
_DASHES = "−–—‐‑"


def normalised(text: str) -> str:
    """Replace full-width, styled and look-alike characters with plain ones, one for one, so that positions stay."""
    return text if text.isascii() else "".join(map(_plain, text))


@lru_cache(maxsize=1024)
def _plain(character: str) -> str:
    plain = unicodedata.normalize("NFKC", character)
    if len(plain) == 1 and unicodedata.decomposition(character).startswith(_SAME_MEANING):
        character = plain
    return "-" if character in _DASHES else character
