"""A link is a page's fields as text, with the version of their format."""

from collections.abc import Callable, Mapping
from urllib.parse import parse_qsl, quote, urlencode

from swarm.core.checks import refusal, shown
from swarm.core.fields import Fields
from swarm.scenario.link_repair import END_MARKER, INCOMPLETE, RepairedLink, repair_query
from swarm.scenario.presentation import PRESENTATION_FIELDS
from swarm.scenario.view import VIEW_FIELDS

LINK_VERSION = "1"
_MAX_PROBLEMS = 8
_MIN_FIELDS_IF_TRUNCATED = 5  # nobody would type this many fields in exactly our order by hand


def versioned_fields(fields: Fields) -> dict[str, str]:
    """Return the fields of a link: every value as text, defaults included, and the format version `v`."""
    return fields.spelled_out() | {"v": LINK_VERSION}


def query_of(link: Mapping[str, object]) -> str:
    """Encode a link's fields as a query string.

    Spaces are written as %20, never as +, so the query survives being decoded once. If there is a version `v`, it comes
    last, and the query starts with a marker that says so. This lets us detect a truncated link.
    """
    query = urlencode(dict(sorted(link.items(), key=lambda field: field[0] == "v")), safe=",:;=", quote_via=quote)
    return f"{END_MARKER}&{query}" if "v" in link else query


def parse_own_query(query: str) -> dict[str, str]:
    """Parse a query string that our own code wrote, and that therefore needs no repair."""
    return dict(parse_qsl(query.removeprefix(f"{END_MARKER}&"), keep_blank_values=True))


def repair_link(link: str) -> RepairedLink:
    """Parse and repair a link that a user pasted, which may be a whole URL or just its query."""
    address, mark, query = link.partition("?")
    return repair_query(query if mark and "=" not in address else link)


def run_fields_of(link: RepairedLink) -> dict[str, str]:
    """Return the fields of a pasted link that describe its runs, without the version, the presentation and the view.

    Raises a ValueError if the link seems damaged or has another format version.
    """
    if link.doubts:
        raise ValueError(link.doubts[0])
    if (version := link.fields.get("v", LINK_VERSION)) != LINK_VERSION:
        raise refusal("The link's format version v", version, LINK_VERSION)
    return {name: text for name, text in link.fields.items() if name not in ("v", *PRESENTATION_FIELDS, *VIEW_FIELDS)}


def open_link(read: Callable[[Fields], object], link: Mapping[str, str]) -> tuple[dict[str, object], list[str]]:
    """Read a link with `read`. Return the valid values that differ from their defaults, and a list of problems."""
    fields = Fields({name: text for name, text in link.items() if name != "v"})
    read(fields)
    fields.note_unknown()
    problems = [f"In the link: {problem} That field was left out." for problem in fields.problems.values()]
    if len(problems) > _MAX_PROBLEMS:
        problems[_MAX_PROBLEMS:] = [f"{len(problems) - _MAX_PROBLEMS} more fields were left out."]
    if "v" not in link and _looks_truncated(fields):
        problems.insert(0, INCOMPLETE)
    if link.get("v", LINK_VERSION) != LINK_VERSION:
        problems.insert(
            0,
            f"This link has format version {shown(link['v'])}, and this Swarm Lab knows version {LINK_VERSION}. "
            "It was read as far as possible; a newer Swarm Lab may read it whole.",
        )
    return {name: value for name, value in fields.values.items() if value != fields.defaults[name]}, problems


def _looks_truncated(fields: Fields) -> bool:
    """Whether a link without a version looks truncated.

    Links from earlier releases have no end marker, but give every field in a fixed order. So a link that has only the
    first several fields in that order has probably lost its end.
    """
    given, whole = [name for name in fields.given if name in fields.values], list(fields.spelled_out())
    return _MIN_FIELDS_IF_TRUNCATED <= len(given) < len(whole) and given == whole[: len(given)]
