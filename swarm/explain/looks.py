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
_PARTICLE, _ROACH = Creature("particle", "particles", "dot"), Creature("roach", "roaches", "cockroach")
_CLASSIC_CREATURES = {
    "pso": _PARTICLE,
    "cpso": _PARTICLE,
    "abc": Creature("food source", "food sources", "dot"),
    "afsa": Creature("fish", "fish", "dot"),
    "rio": _ROACH,
    "hrio": _ROACH,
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
    "pso": "#e57cc3",
    "cpso": "#f29d9d",
    "de": "#5fbf6b",
    "ga": "#b9a97a",
    "abc": "#e3c03f",
    "afsa": "#4fc2b6",
    "rio": "#c98f63",
    "hrio": "#ef6f6f",
    "lsrs": "#b39ac4",
}
_PLAIN_COLOUR = "#9aa3ad"


def creature_of(method: Method[Any] | type[Method[Any]]) -> Creature:
    return CREATURES.get(method.family) or _CLASSIC_CREATURES.get(method.id, _PLAIN_CREATURE)


def colour_of(method_id: str) -> str:
    return _COLOURS.get(method_id, _PLAIN_COLOUR)


def title_of(method: Method[Any] | type[Method[Any]]) -> str:
    """The full name first: short ones such as CSO mean other methods elsewhere."""
    if method.id == "random":
        return method.name
    return f"{method.name} ({method.id.upper()}{', a reconstruction' if method.reconstruction else ''})"
