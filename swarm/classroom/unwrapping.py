"""Undo what mail filters, course systems and file formats do to the links in a line of text."""

import re
from base64 import urlsafe_b64decode
from html import unescape
from itertools import islice
from string import ascii_lowercase, ascii_uppercase, digits
from urllib.parse import unquote

PAGE = "(?:lessons|hunt|invent)"  # a pattern for the pages whose links can be handed in
_MAX_DEPTH = 8

_ENTITY = re.compile(r"&(?:amp;)*(amp|quot|apos|lt|gt|nbsp|#[0-9]{1,4}|#x[0-9a-fA-F]{1,4});")
_BACKSLASH_ESCAPE = re.compile(r"\\{1,8}(?:u00([2-7][0-9a-fA-F])|([/&_\"]))")  # as in JSON and Markdown
_PROOFPOINT_2 = re.compile(r"v2/url\?u=([\w.~-]+)")
_PROOFPOINT_3 = re.compile(r"v3/__((?:(?!v3/__)\S)+?)__;([\w-]*)!(?:[\w!-]*\$)?", re.ASCII)
_RUN_LENGTHS = f"  {ascii_uppercase}{ascii_lowercase}{digits}-_"  # a character's index is the length that it stands for
# A link that is a field of another has its own signs percent-encoded, so the next plain & belongs to the wrapper.
_ENCODED_LINK = re.compile(
    rf"(?:{PAGE}(?:/|%(?:25)*2F)?(?:%(?:25)*3F|\?[\w.]+(?:%(?:25)*3D|=\w*%(?:25)*26))"
    # Proofpoint's wrappers hide the page's name or its signs, so they are known by their own paths.
    r"|v2(?:%(?:25)*2Furl|/url\?u%)|v3%(?:25)*2F__|v3/__(?:(?!v3/__)[^\s&])*?__(?:;|%(?:25)*3B)[\w-]*%)"
    rf"(?:(?!https?://|{PAGE}/?\?)[^\s\"<>&])*",
    re.IGNORECASE,
)


def unwrapped(line: str) -> str:
    """The line with each link spelled as it was before any escapes and wrappers. Scraps of the wrappers remain."""
    for _ in range(_MAX_DEPTH):
        before = line
        line = _ENTITY.sub(lambda found: unescape(f"&{found[1]};"), line)
        line = _BACKSLASH_ESCAPE.sub(lambda found: found[2] or chr(int(found[1], 16)), line)
        line = _PROOFPOINT_3.sub(_without_proofpoint_3, line)
        line = _PROOFPOINT_2.sub(lambda found: f"/{unquote(found[1].replace('-', '%').replace('_', '/'))} ", line)
        line = _ENCODED_LINK.sub(_decoded_once, line)
        if line == before:
            break
    return line


def _decoded_once(found: re.Match[str]) -> str:
    """Decode a link, and part it by a space from any further fields of its wrapper."""
    return unquote(found[0]) + (" " if found.string.startswith("&", found.end()) else "")


def _without_proofpoint_3(found: re.Match[str]) -> str:
    """Put back the signs that Proofpoint has moved to the link's end, in Base64.

    In the link, * stands for one of them, and ** with a letter for several.
    """
    try:
        signs = iter(urlsafe_b64decode(f"{found[2]}==").decode())
    except ValueError:
        return found[0]

    def restored(star: re.Match[str]) -> str:
        return "".join(islice(signs, _RUN_LENGTHS.index(star[1]) if star[1] else 1)) or star[0]

    return "/" + re.sub(r"\*(?:\*([A-Za-z0-9_-]))?", restored, found[1])
