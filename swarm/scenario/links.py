"""A link is a page's fields as text, with the version of their format."""

from collections.abc import Callable, Mapping
from urllib.parse import parse_qsl

from swarm.core.checks import refusal, shown
from swarm.core.fields import Fields
from swarm.scenario.presentation import PRESENTATION_FIELDS

LINK_VERSION = "1"
_MOST_PROBLEMS = 8


def spell_link(fields: Fields) -> dict[str, str]:
    return fields.spelled_out() | {"v": LINK_VERSION}


def fields_of(link: str) -> dict[str, str]:
    """The fields that describe the runs, from a whole link or just its query."""
    fields = dict(parse_qsl(link.partition("?")[2] if "?" in link else link, keep_blank_values=True))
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
    if link.get("v", LINK_VERSION) != LINK_VERSION:
        problems.insert(
            0,
            f"This link has format version {shown(link['v'])}, and this Swarm Lab knows version {LINK_VERSION}. "
            "It was read as far as possible; a newer Swarm Lab may read it whole.",
        )
    return {name: value for name, value in fields.values.items() if value != fields.defaults[name]}, problems
