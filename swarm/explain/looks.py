"""How a method is drawn and called. Its explanation may declare that; what it leaves out has a default."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from swarm.algorithms import METHODS
from swarm.core.checks import refusal
from swarm.core.method import Method
from swarm.explain.colours import most_distinct


@dataclass(frozen=True)
class Creature:
    noun: str
    plural: str
    glyph: str = "dot"


_FAMILY_CREATURES = {
    "cockroach": Creature("cockroach", "cockroaches", "cockroach"),
    "glowworm": Creature("glowworm", "glowworms", "glowworm"),
    "cuckoo": Creature("nest", "nests", "nest"),
}
_PLAIN_CREATURE = Creature("agent", "agents")
_PLAIN_COLOUR = "#9aa3ad"
STUDENT_COLOUR = "#d1495b"  # for results that people got by hand, beside the methods' results

_creatures: dict[type, Creature] = {}
_colours: dict[str, str] = {}


def declare_look(method: type[Method[Any]], *, colour: str | None = None, creature: Creature | None = None) -> None:
    """Subclasses inherit the creature, but not the colour, which tells variants apart.

    A mid-light colour shows both on the dark terrain and on a white chart. The three families take their hues from
    Okabe and Ito's colour-blind-safe palette.
    """
    if colour is not None:
        if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
            raise refusal("colour", colour, "written as #rrggbb")
        _colours[method.id] = colour.lower()
    if creature is not None:
        _creatures[method] = creature


def creature_of(method: Method[Any] | type[Method[Any]]) -> Creature:
    kind = method if isinstance(method, type) else type(method)
    declared = (_creatures[base] for base in kind.__mro__ if base in _creatures)
    return next(declared, _FAMILY_CREATURES.get(method.family, _PLAIN_CREATURE))


def colour_of(method_id: str) -> str:
    """The declared colour. Methods without one take, in the registry's order, the most distinct that is left."""
    colours = dict(_colours)
    for id in METHODS:
        if method_id not in colours and id not in colours:
            colours[id] = most_distinct(tuple(colours.values()))
    return colours.get(method_id, _PLAIN_COLOUR)


def panel_colours(methods: Sequence[Method[Any]]) -> list[str]:
    """Side by side, a method's twin takes the colour that is least like the others'."""
    colours = [colour_of(method.id) for method in methods]
    for index, colour in enumerate(colours):
        if colour in colours[:index]:
            colours[index] = most_distinct(tuple(colours))
    return colours


def title_of(method: Method[Any] | type[Method[Any]]) -> str:
    """The full name first: short ones such as CSO mean other methods elsewhere."""
    if method.id in ("random", "rule"):
        return method.name
    return f"{method.name} ({method.id.upper()}{', a reconstruction' if method.reconstruction else ''})"
