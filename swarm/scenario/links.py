"""A link is a page's fields as text, with the version of their format."""

import re
from collections.abc import Callable, Mapping
from urllib.parse import parse_qsl, urlencode

from swarm.core.checks import refusal, shown
from swarm.core.fields import Fields
from swarm.scenario.presentation import PRESENTATION_FIELDS

LINK_VERSION = "1"
_MOST_PROBLEMS = 8
_TYPED_FIELDS = ("formula", "move")
_GAP_BETWEEN_TERMS = re.compile(r"[\w)\]|] +[\w(|√]")


def spell_link(fields: Fields) -> dict[str, str]:
    return fields.spelled_out() | {"v": LINK_VERSION}


def query_of(link: Mapping[str, object]) -> str:
    return urlencode(link, safe=",:;=")


def fields_of(link: str) -> dict[str, str]:
    """The fields that describe the runs, from a whole link or just its query."""
    query = (link.partition("?")[2] if "?" in link else link).partition("#")[0].strip()
    fields = fields_in(query)
    with_plus_signs = fields_in(query.replace("+", "%2B"))
    for name, doubt in _lost_plus_signs(fields).items():
        if with_plus_signs.get(name) != fields[name]:
            raise ValueError(doubt)
    if (version := fields.pop("v", LINK_VERSION)) != LINK_VERSION:
        raise refusal("The link's format version v", version, LINK_VERSION)
    return {name: text for name, text in fields.items() if name not in PRESENTATION_FIELDS}


def fields_in(query: str) -> dict[str, str]:
    """A field that is given twice has both values, as on a page, and so is refused unless it is a pair."""
    texts: dict[str, dict[str, None]] = {}
    for name, text in parse_qsl(query, keep_blank_values=True):
        texts.setdefault(_unescaped(name), {})[text] = None
    return {name: ",".join(each) for name, each in texts.items()}


def _unescaped(name: str) -> str:
    """A link that was copied from a page's HTML has &amp; for each &."""
    return name.removeprefix("amp;")


def _lost_plus_signs(link: Mapping[str, str]) -> dict[str, str]:
    """In a link, + is a space, which turns a sum into a product. Our own links have v, and are never in doubt."""
    return {
        name: f"In a link, + stands for a space, so {name} reads {shown(text)}. Write %2B to add, and * to multiply."
        for name, text in link.items()
        if name.rpartition(".")[2] in _TYPED_FIELDS
        and "v" not in link
        and "+" not in text
        and _GAP_BETWEEN_TERMS.search(text)
    }


def open_link(read: Callable[[Fields], object], link: Mapping[str, str]) -> tuple[dict[str, object], list[str]]:
    """The good fields that differ from their defaults, and a message for each bad one."""
    link = {name if _unescaped(name) in link else _unescaped(name): text for name, text in link.items()}
    fields = Fields({name: text for name, text in link.items() if name != "v"})
    read(fields)
    fields.note_unknown()
    problems = [f"In the link: {problem} That field was left out." for problem in fields.problems.values()]
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"{len(problems) - _MOST_PROBLEMS} more fields were left out."]
    problems += [doubt for name, doubt in _lost_plus_signs(link).items() if name in fields.values]
    if link.get("v", LINK_VERSION) != LINK_VERSION:
        problems.insert(
            0,
            f"This link has format version {shown(link['v'])}, and this Swarm Lab knows version {LINK_VERSION}. "
            "It was read as far as possible; a newer Swarm Lab may read it whole.",
        )
    return {name: value for name, value in fields.values.items() if value != fields.defaults[name]}, problems
