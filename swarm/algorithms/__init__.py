"""The methods, by id."""

from pkgutil import resolve_name
from typing import Any

from swarm.core.checks import one_of
from swarm.core.method import Method

# A line a method, as module:Class, in the order of the app's lists.
_REGISTRY = (
    "cockroach:Cso",
    "cockroach:Mcso",
    "cockroach:Icso",
    "cockroach:Sccso",
    "glowworm:Gso",
    "glowworm:Agso",
    "glowworm:Pgso",
    "cuckoo:Cs",
    "cuckoo:Agsccs",
    "cuckoo_rivals:Acs",
    "cuckoo_rivals:Imcs",
    "cuckoo_rivals:Gbcs",
    "cuckoo_rivals:Acsa",
    "classics.particles:Pso",
    "classics.particles:Cpso",
    "classics.differential:De",
    "classics.genetic:Ga",
    "classics.bees:Abc",
    "classics.fish:Afsa",
    "classics.roaches:Rio",
    "classics.roaches:Hrio",
    "classics.line_search:Lsrs",
    "classics.annealing:Anneal",
    "classics.random_search:RandomSearch",
    "rule:Rule",
)
_CLASSES: list[type[Method[Any]]] = [resolve_name(f"{__name__}.{entry}") for entry in _REGISTRY]
METHODS = {method.id: method for method in _CLASSES}
if len(METHODS) < len(_CLASSES):
    raise ValueError("Two methods in the registry have the same id. A subclass needs an id of its own.")


def methods() -> list[str]:
    """The ids of the methods."""
    return list(METHODS)


def method_named(id: object) -> type[Method[Any]]:
    return METHODS[one_of("method", id, METHODS)]
