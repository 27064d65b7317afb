"""Each method's colour, creature and title. An explanation module may declare the first two, which have defaults."""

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
    """What the screen calls a method's agents, and the name of the glyph that draws them."""

    noun: str
    plural: str
    glyph: str = "dot"


_FAMILY_CREATURES = {
    "cockroach": Creature("cockroach", "cockroaches", "cockroach"),
    "glowworm": Creature("glowworm", "glowworms", "glowworm"),
    "cuckoo": Creature("nest", "nests", "nest"),
}
_DEFAULT_CREATURE = Creature("agent", "agents")
_DEFAULT_COLOUR = "#9aa3ad"
STUDENT_COLOUR = "#d1495b"  # for results that people got by hand, beside the methods' results

_creatures: dict[type, Creature] = {}
_colours: dict[str, str] = {}


def declare_look(method: type[Method[Any]], *, colour: str | None = None, creature: Creature | None = None) -> None:
    """Register a method's colour and creature.

    Subclasses inherit the creature, but not the colour, which tells variants apart.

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
    """Return the creature declared for the method or a base class, or else its family's, or else a plain agent."""
    kind = method if isinstance(method, type) else type(method)
    declared = (_creatures[base] for base in kind.__mro__ if base in _creatures)
    return next(declared, _FAMILY_CREATURES.get(method.family, _DEFAULT_CREATURE))


def colour_of(method_id: str) -> str:
    """Return the method's declared colour.

    Methods without one take, in the registry's order, the most distinct colour that is left. An id that is not in the
    registry gets grey.
    """
    colours = dict(_colours)
    for id in METHODS:
        if method_id not in colours and id not in colours:
            colours[id] = most_distinct(tuple(colours.values()))
    return colours.get(method_id, _DEFAULT_COLOUR)


def panel_colours(methods: Sequence[Method[Any]]) -> list[str]:
    """Return a colour for each method of a comparison. A repeated colour is replaced by the most distinct one."""
    colours = [colour_of(method.id) for method in methods]
    for index, colour in enumerate(colours):
        if colour in colours[:index]:
            colours[index] = most_distinct(tuple(colours))
    return colours


def title_of(method: Method[Any] | type[Method[Any]]) -> str:
    """Return the method's full name, with its abbreviation in brackets if it has one.

    The full name comes first because abbreviations such as CSO mean other methods elsewhere.
    """
    if method.id in ("random", "rule"):
        return method.name
    return f"{method.name} ({method.id.upper()}{', a reconstruction' if method.reconstruction else ''})"
