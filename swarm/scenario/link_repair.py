"""Repair the damage that mail and chat programs do to a link, and report what cannot be repaired."""

import re
from typing import NamedTuple
from urllib.parse import unquote, unquote_plus

from swarm.core.checks import shown
from swarm.landscapes.typed.vocabulary import FUNCTIONS
from swarm.scenario.view import CAPTION

END_MARKER = "ends=v"  # starts our links and says that `v` is their last field, so that truncation is noticed
MAX_FIELDS = 1000  # Streamlit drops a longer link whole
INCOMPLETE = (
    "This link is incomplete: its end was lost on the way, perhaps in the middle of a value. "
    "What you see is probably not what was shared, so ask for the link again."
)
_ESCAPED_AMPERSANDS_MESSAGE = "This link came incomplete, with &#038; for each &. It has been mended."
_LOST_PLUS_MESSAGE = "In a link, + stands for a space, so {} reads {}. Write %2B to add, and * to multiply."

_TYPED_FIELDS = ("formula", "move")
_NUMBERED_AMPERSAND = re.compile(r"&(?:amp;)*#(?:0*38|x0*26);", re.IGNORECASE)
_TRACKER = r"(?:utm_\w+|(?:fb|g|d|ms|tt|y)clid|[gw]braid|mc_[ce]id|igshid|_ga|_gl|_hs\w+|embed|embed_options)="
_ESCAPE = re.compile(r"%[0-9A-Fa-f]{2}")
# In a formula, % may also be a remainder, but x%20 is then not followed by a name.
_ESCAPE_IN_MATHS = re.compile(r"%(?:[0-9][A-F]|[A-F][0-9A-F]|28.{0,200}%29|20[a-z(]|20[-*]%20)")
_ESCAPED_PROSE = re.compile(r"\A\S*%20\S*\Z")  # a caption may hold a percentage
_SIGN_STILL_ESCAPED = re.compile(r"%(?:2[89ABF]|5[CE])", re.IGNORECASE)
_PLUS_BETWEEN_TERMS = re.compile(r"([a-z]{0,8}[\w)\]}|.]) *\+[+ ]*[\w(|√\\]", re.IGNORECASE)
_BRACKETS = {")": "(", "]": "[", "}": "{"}


class RepairedLink(NamedTuple):
    fields: dict[str, str]
    doubts: tuple[str, ...] = ()  # each is a reason to think that the fields are not those that were sent
    remarks: tuple[str, ...] = ()  # notes for the user, which do not stop the fields from being used


def repair_query(query: str) -> RepairedLink:
    """Parse a query string into fields, undoing HTML escapes, double encoding, trackers and trailing punctuation.

    The result also lists signs of damage, such as a lost end. Different values of a repeated field are joined by a
    comma, so the field is later refused unless it takes a pair.
    """
    remarks = [_ESCAPED_AMPERSANDS_MESSAGE] if _NUMBERED_AMPERSAND.search(query) else []
    query = re.sub(r"&(?:amp;)+", "&", _NUMBERED_AMPERSAND.sub("&", query)).partition("#")[0].strip()
    for _ in range(2):
        query = query if "=" in query else unquote(query)  # it was encoded as a whole
    parts = [part for part in re.split(rf"&|\?(?={_TRACKER})", query) if part and not re.match(_TRACKER, part)]
    if len(parts) > MAX_FIELDS:
        return RepairedLink({}, (f"This link has over {MAX_FIELDS:,} fields, so none of them was read.",))
    is_ours = END_MARKER in parts or (len(parts) == 1 and END_MARKER.startswith(parts[0]))
    pairs = [part.partition("=")[::2] for part in parts if not (is_ours and END_MARKER.startswith(part))]
    if pairs:
        pairs[-1] = (pairs[-1][0], _strip_trailing_punctuation(*pairs[-1]))
    has_version = any(name == "v" and text for name, text in pairs)
    doubts = [INCOMPLETE] if is_ours and not has_version else []

    texts: dict[str, dict[str, None]] = {}
    for name, raw in pairs:
        is_typed = name.rpartition(".")[2] in _TYPED_FIELDS
        # Where other signs are still escaped, a + is the space that an encoder wrote. Our encoder writes %20.
        is_encoded = _SIGN_STILL_ESCAPED.search(raw) if has_version else "%2B" in raw.upper()
        has_bare_plus = is_typed and "+" in raw and not is_encoded
        text = unquote(raw) if has_bare_plus and is_ours else unquote_plus(raw)
        if (_ESCAPE_IN_MATHS if is_typed else _ESCAPED_PROSE if name == CAPTION else _ESCAPE).search(
            text
        ):  # it was encoded twice
            text = unquote_plus(text)
        elif has_bare_plus and not is_ours and _may_be_a_sum(unquote(raw)):
            (remarks if has_version else doubts).append(_LOST_PLUS_MESSAGE.format(name, shown(text)))
        texts.setdefault(unquote_plus(name), {})[text] = None
    return RepairedLink({name: ",".join(each) for name, each in texts.items()}, tuple(doubts), tuple(remarks))


def _strip_trailing_punctuation(name: str, raw: str) -> str:
    """Strip from a link's last value any full stop, bracket or the like that the surrounding sentence left on it.

    `name` is that value's field. After the version `v`, which is a number, all punctuation is stripped.
    """
    if name == "v":
        return re.sub(r"(?<=[0-9])(?:[^\w%]|%[0-9A-Fa-f]{2})+\Z", "", raw)
    for _ in range(0 if name == CAPTION else 3):
        opening = _BRACKETS.get(raw[-1:], "")
        is_unpaired = opening and unquote(raw).count(opening) < unquote(raw).count(raw[-1])
        raw = raw[:-1] if is_unpaired or raw.endswith((".", "!", "?", ">", '"')) else raw
    return raw


def _may_be_a_sum(text: str) -> bool:
    """Whether a + in the formula could mean addition, and not an encoded space as it must in sin+x."""
    return any(found[1].lower() not in FUNCTIONS for found in _PLUS_BETWEEN_TERMS.finditer(text))
