"""The cache of films for exports, which all visitors share."""

from threading import Lock

from cachetools import LRUCache, cached

from swarm.film.building import Json
from swarm.film.payload import make_film
from swarm.scenario.run import Scenario

_CACHED_POSITIONS = 1_000_000  # each takes about 100 bytes of a film


def _size_in_positions(film: Json) -> int:
    """A film's size for the cache, counted in agent positions."""
    frames, agents, _ = film["frames"]["x"].shape
    return int(frames * (agents + 2))  # a caption weighs as much as two agents


_films: LRUCache[Scenario, Json] = LRUCache(_CACHED_POSITIONS, getsizeof=_size_in_positions)


@cached(_films, key=lambda scenario: scenario, lock=Lock())
def film_of(scenario: Scenario) -> Json:
    """Run the scenario and build its film, or take it from the cache."""
    return make_film(scenario)
