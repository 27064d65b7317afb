"""Undo what mail and chat do to a link, and say what cannot be undone."""

import re
from typing import NamedTuple
from urllib.parse import unquote, unquote_plus

from swarm.core.checks import shown
from swarm.landscapes.typed.vocabulary import FUNCTIONS

MARK = "ends=v"  # opens each link that we write, so that the loss of its end is noticed
MOST_FIELDS = 1000  # Streamlit drops a longer link whole
INCOMPLETE = (
    "This link is incomplete: its end was lost on the way, perhaps in the middle of a value. "
    "What you see is probably not what was shared, so ask for the link again."
)
_ESCAPED = "This link came incomplete, with &#038; for each &. It has been mended."
_LOST_PLUS = "In a link, + stands for a space, so {} reads {}. Write %2B to add, and * to multiply."

_TYPED_FIELDS = ("formula", "move")
_NUMBERED_AMPERSAND = re.compile(r"&(?:amp;)*#(?:0*38|x0*26);", re.IGNORECASE)
_TRACKER = r"(?:utm_\w+|(?:fb|g|d|ms|tt|y)clid|[gw]braid|mc_[ce]id|igshid|_ga|_gl|_hs\w+|embed|embed_options)="
_ESCAPE = re.compile(r"%[0-9A-Fa-f]{2}")
# In a formula, % may also be a remainder, but x%20 is then not followed by a name.
_ESCAPE_IN_MATHS = re.compile(r"%(?:[0-9][A-F]|[A-F][0-9A-F]|28.{0,200}%29|20[a-z(]|20[-*]%20)")
_SIGN_STILL_ESCAPED = re.compile(r"%(?:2[89ABF]|5[CE])", re.IGNORECASE)
_PLUS_BETWEEN_TERMS = re.compile(r"([a-z]{0,8}[\w)\]}|.]) *\+[+ ]*[\w(|√\\]", re.IGNORECASE)
_BRACKETS = {")": "(", "]": "[", "}": "{"}


class Received(NamedTuple):
    fields: dict[str, str]
    doubts: tuple[str, ...] = ()  # each is a reason to think that the fields are not those that were sent
    remarks: tuple[str, ...] = ()  # worth saying, though the fields are as good as they can be


def received(query: str) -> Received:
    """A field that is given twice has both values, and so is refused unless it is a pair."""
    remarks = [_ESCAPED] * bool(_NUMBERED_AMPERSAND.search(query))
    query = re.sub(r"&(?:amp;)+", "&", _NUMBERED_AMPERSAND.sub("&", query)).partition("#")[0].strip()
    for _ in range(2):
        query = query if "=" in query else unquote(query)  # it was encoded as a whole
    parts = [part for part in re.split(rf"&|\?(?={_TRACKER})", query) if part and not re.match(_TRACKER, part)]
    if len(parts) > MOST_FIELDS:
        return Received({}, (f"This link has over {MOST_FIELDS:,} fields, so none of them was read.",))
    is_ours = MARK in parts or (len(parts) == 1 and MARK.startswith(parts[0]))
    pairs = [part.partition("=")[::2] for part in parts if not (is_ours and MARK.startswith(part))]
    if pairs:
        pairs[-1] = (pairs[-1][0], _without_punctuation(*pairs[-1]))
    has_version = any(name == "v" and text for name, text in pairs)
    doubts = [INCOMPLETE] * (is_ours and not has_version)

    texts: dict[str, dict[str, None]] = {}
    for name, raw in pairs:
        is_typed = name.rpartition(".")[2] in _TYPED_FIELDS
        # Where other signs are still escaped, a + is the space that an encoder wrote. Ours writes %20.
        is_encoded = _SIGN_STILL_ESCAPED.search(raw) if has_version else "%2B" in raw.upper()
        has_bare_plus = is_typed and "+" in raw and not is_encoded
        text = unquote(raw) if has_bare_plus and is_ours else unquote_plus(raw)
        if (_ESCAPE_IN_MATHS if is_typed else _ESCAPE).search(text):  # it was encoded twice
            text = unquote_plus(text)
        elif has_bare_plus and not is_ours and _may_be_a_sum(unquote(raw)):
            (remarks if has_version else doubts).append(_LOST_PLUS.format(name, shown(text)))
        texts.setdefault(unquote_plus(name), {})[text] = None
    return Received({name: ",".join(each) for name, each in texts.items()}, tuple(doubts), tuple(remarks))


def _without_punctuation(name: str, raw: str) -> str:
    """The sentence round a link leaves its full stop or bracket on the last value."""
    if name == "v":
        return re.sub(r"(?<=[0-9])(?:[^\w%]|%[0-9A-Fa-f]{2})+\Z", "", raw)
    for _ in range(3):
        opening = _BRACKETS.get(raw[-1:], "")
        is_unpaired = opening and unquote(raw).count(opening) < unquote(raw).count(raw[-1])
        raw = raw[:-1] if is_unpaired or raw.endswith((".", "!", "?", ">", '"')) else raw
    return raw


def _may_be_a_sum(text: str) -> bool:
    """Whether a + stands where a sum makes sense, as it does not in sin+x."""
    return any(found[1].lower() not in FUNCTIONS for found in _PLUS_BETWEEN_TERMS.finditer(text))
