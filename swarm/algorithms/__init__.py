"""The methods, by id."""

from typing import Any

from swarm.algorithms import cockroach, cuckoo, cuckoo_rivals, glowworm
from swarm.algorithms.classics import bees, differential, fish, genetic, line_search, particles, random_search, roaches
from swarm.core.checks import one_of
from swarm.core.method import Method

_REGISTRY: tuple[type[Method[Any]], ...] = (
    cockroach.Cso,
    cockroach.Mcso,
    cockroach.Icso,
    cockroach.Sccso,
    glowworm.Gso,
    glowworm.Agso,
    glowworm.Pgso,
    cuckoo.Cs,
    cuckoo.Agsccs,
    cuckoo_rivals.Acs,
    cuckoo_rivals.Imcs,
    cuckoo_rivals.Gbcs,
    cuckoo_rivals.Acsa,
    particles.Pso,
    particles.Cpso,
    differential.De,
    genetic.Ga,
    bees.Abc,
    fish.Afsa,
    roaches.Rio,
    roaches.Hrio,
    line_search.Lsrs,
    random_search.RandomSearch,
)
METHODS = {method.id: method for method in _REGISTRY}


def methods() -> list[str]:
    """The ids of the methods."""
    return list(METHODS)


def method_named(id: object) -> type[Method[Any]]:
    return METHODS[one_of("method", id, METHODS)]
