"""How each family is drawn and called, and the one colour of each method."""

from dataclasses import dataclass
from typing import Any

from swarm.core.method import Method


@dataclass(frozen=True)
class Creature:
    noun: str
    plural: str
    glyph: str


CREATURES = {
    "cockroach": Creature("cockroach", "cockroaches", "cockroach"),
    "glowworm": Creature("glowworm", "glowworms", "glowworm"),
    "cuckoo": Creature("nest", "nests", "nest"),
}
_PLAIN_CREATURE = Creature("agent", "agents", "dot")

# The three families take their hues from Okabe and Ito's colour-blind-safe palette.
# All are mid-light, to show on the dark terrain and on a white chart.
_COLOURS = {
    "cso": "#f0703c",
    "mcso": "#d9b310",
    "icso": "#ee9a12",
    "sccso": "#e0849b",
    "gso": "#21c493",
    "agso": "#8fc41f",
    "pgso": "#19b8c4",
    "cs": "#56aef0",
    "agsccs": "#a293f5",
    "acs": "#6f93f2",
    "imcs": "#c583e6",
    "gbcs": "#5cc6e8",
    "acsa": "#8ea9cf",
}
_PLAIN_COLOUR = "#9aa3ad"


def creature_of(method: Method[Any] | type[Method[Any]]) -> Creature:
    return CREATURES.get(method.family, _PLAIN_CREATURE)


def colour_of(method_id: str) -> str:
    return _COLOURS.get(method_id, _PLAIN_COLOUR)


def title_of(method: Method[Any] | type[Method[Any]]) -> str:
    """The full name first: short ones such as CSO mean other methods elsewhere."""
    if method.id == "random":
        return method.name
    return f"{method.name} ({method.id.upper()}{', a reconstruction' if method.reconstruction else ''})"
