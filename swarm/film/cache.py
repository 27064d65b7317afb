"""The caches of films that all visitors share: plain ones for exports, and squeezed (compressed) ones for players."""

from collections.abc import Callable
from concurrent.futures import Future
from threading import Lock, RLock

from cachetools import LRUCache, cached

from swarm.film.building import Json
from swarm.film.payload import make_film
from swarm.scenario.run import Scenario

_CACHED_POSITIONS = 1_000_000  # each takes about 100 bytes of a film
_CACHED_BYTES = 64 * 2**20


def _size_in_positions(film: Json) -> int:
    """A film's size for the cache, counted in agent positions."""
    frames, agents, _ = film["frames"]["x"].shape
    return int(frames * (agents + 2))  # a caption weighs as much as two agents


_films: LRUCache[Scenario, Json] = LRUCache(_CACHED_POSITIONS, getsizeof=_size_in_positions)
_squeezed: LRUCache[Scenario, bytes] = LRUCache(_CACHED_BYTES, getsizeof=len)
_in_progress: dict[tuple[Scenario, object], Future[bytes]] = {}
_lock = RLock()  # reentrant, because a finished future runs a new callback at once


@cached(_films, key=lambda scenario: scenario, lock=Lock())
def film_of(scenario: Scenario) -> Json:
    """Run the scenario and build its film, or take it from the cache."""
    return make_film(scenario)


def squeezed_film(scenario: Scenario, start: Callable[[Scenario], Future[bytes]]) -> Future[bytes]:
    """Return a future of the scenario's compressed film, from the cache or else from `start(scenario)`.

    Callers that ask for the same scenario with the same `start` while it is being made share one future.
    """

    def cache_result(finished: Future[bytes]) -> None:
        with _lock:
            del _in_progress[scenario, start]
            if not finished.exception() and len(finished.result()) <= _CACHED_BYTES:
                _squeezed[scenario] = finished.result()

    with _lock:
        if scenario in _squeezed:
            future: Future[bytes] = Future()
            future.set_result(_squeezed[scenario])
        elif (scenario, start) in _in_progress:
            future = _in_progress[scenario, start]
        else:
            future = _in_progress[scenario, start] = start(scenario)
            future.add_done_callback(cache_result)
    return future
