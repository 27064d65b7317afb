"""Runs, ready for the player."""

from threading import Lock

from cachetools import LRUCache, cached

from swarm.explain import film, pack
from swarm.scenario import Scenario

_CACHE_BYTES = 128 * 2**20


@cached(LRUCache(_CACHE_BYTES, getsizeof=len), lock=Lock())
def show_of(scenario: Scenario, layout: str = "full") -> bytes:
    return pack({"layout": layout, "films": [film(scenario.run(record=True), scenario.method, scenario.place.build())]})
