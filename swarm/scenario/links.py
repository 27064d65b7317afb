"""A link is a page's fields as text, with the version of their format."""

from collections.abc import Callable, Mapping
from urllib.parse import parse_qsl, quote, urlencode

from swarm.core.checks import refusal, shown
from swarm.core.fields import Fields
from swarm.scenario.mending import INCOMPLETE, MARK, Received, received
from swarm.scenario.presentation import PRESENTATION_FIELDS

LINK_VERSION = "1"
_MOST_PROBLEMS = 8
_FEWEST_SPELLED_OUT = 5  # nobody types so many fields in just our order


def spell_link(fields: Fields) -> dict[str, str]:
    return fields.spelled_out() | {"v": LINK_VERSION}


def query_of(link: Mapping[str, object]) -> str:
    """A + is never a space in it, so it survives being decoded once. With a version, it says that it ends there."""
    query = urlencode(dict(sorted(link.items(), key=lambda field: field[0] == "v")), safe=",:;=", quote_via=quote)
    return f"{MARK}&{query}" if "v" in link else query


def fields_in(query: str) -> dict[str, str]:
    """Of a query that has come straight from our own code."""
    return dict(parse_qsl(query.removeprefix(f"{MARK}&"), keep_blank_values=True))


def pasted(link: str) -> Received:
    """A whole link, or just its query."""
    address, mark, query = link.partition("?")
    return received(query if mark and "=" not in address else link)


def fields_of(link: str) -> dict[str, str]:
    """The fields that describe the runs, or a ValueError if they are in doubt."""
    fields, doubts, _ = pasted(link)
    if doubts:
        raise ValueError(doubts[0])
    if (version := fields.pop("v", LINK_VERSION)) != LINK_VERSION:
        raise refusal("The link's format version v", version, LINK_VERSION)
    return {name: text for name, text in fields.items() if name not in PRESENTATION_FIELDS}


def open_link(read: Callable[[Fields], object], link: Mapping[str, str]) -> tuple[dict[str, object], list[str]]:
    """The good fields that differ from their defaults, and a message for each bad one."""
    fields = Fields({name: text for name, text in link.items() if name != "v"})
    read(fields)
    fields.note_unknown()
    problems = [f"In the link: {problem} That field was left out." for problem in fields.problems.values()]
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"{len(problems) - _MOST_PROBLEMS} more fields were left out."]
    if "v" not in link and _stops_early(fields):
        problems.insert(0, INCOMPLETE)
    if link.get("v", LINK_VERSION) != LINK_VERSION:
        problems.insert(
            0,
            f"This link has format version {shown(link['v'])}, and this Swarm Lab knows version {LINK_VERSION}. "
            "It was read as far as possible; a newer Swarm Lab may read it whole.",
        )
    return {name: value for name, value in fields.values.items() if value != fields.defaults[name]}, problems


def _stops_early(fields: Fields) -> bool:
    """A link of an earlier release has no mark, but spells out every field in this order."""
    given, whole = [name for name in fields.given if name in fields.values], list(fields.spelled_out())
    return _FEWEST_SPELLED_OUT <= len(given) < len(whole) and given == whole[: len(given)]
