"""The films that all visitors share: whole ones for exports, and squeezed ones for players."""

from collections.abc import Callable
from concurrent.futures import Future
from threading import Lock, RLock

from cachetools import LRUCache, cached

from swarm.film.building import Json
from swarm.film.payload import make_film
from swarm.scenario.run import Scenario

_CACHED_POSITIONS = 1_000_000  # each takes about 100 bytes of a film
_CACHED_BYTES = 64 * 2**20


def _positions(shown: Json) -> int:
    frames, agents, _ = shown["frames"]["x"].shape
    return int(frames * (agents + 2))  # a caption weighs as much as two agents


_films: LRUCache[Scenario, Json] = LRUCache(_CACHED_POSITIONS, getsizeof=_positions)
_squeezed: LRUCache[Scenario, bytes] = LRUCache(_CACHED_BYTES, getsizeof=len)
_under_way: dict[tuple[Scenario, object], Future[bytes]] = {}
_lock = RLock()  # a future that is done calls back at once


@cached(_films, key=lambda scenario: scenario, lock=Lock())
def film_of(scenario: Scenario) -> Json:
    return make_film(scenario)


def squeezed_film(scenario: Scenario, start: Callable[[Scenario], Future[bytes]]) -> Future[bytes]:
    """`start` is called only if nobody has this film, or is waiting for it from the same `start`."""

    def keep(made: Future[bytes]) -> None:
        with _lock:
            del _under_way[scenario, start]
            if not made.exception() and len(made.result()) <= _CACHED_BYTES:
                _squeezed[scenario] = made.result()

    with _lock:
        if scenario in _squeezed:
            future: Future[bytes] = Future()
            future.set_result(_squeezed[scenario])
        elif (scenario, start) in _under_way:
            future = _under_way[scenario, start]
        else:
            future = _under_way[scenario, start] = start(scenario)
            future.add_done_callback(keep)
    return future
