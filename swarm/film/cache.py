"""The films of a run or a comparison, shared by the app's player and every export."""

from collections.abc import Sequence
from threading import Lock

from cachetools import LRUCache, cached

from swarm.film.building import Json, film, light_film
from swarm.film.packing import pack
from swarm.scenario.comparison import LETTERS, Subject
from swarm.scenario.run import Scenario

_CACHED_POSITIONS = 1_000_000  # each takes about 100 bytes of a film


def _positions(shown: Json) -> int:
    frames, agents, _ = shown["frames"]["x"].shape
    return int(frames * (agents + 2))  # a caption weighs as much as two agents


_films: LRUCache[tuple[Scenario, bool], Json] = LRUCache(_CACHED_POSITIONS, getsizeof=_positions)
_films_lock = Lock()


@cached(_films, key=lambda scenario, light=False: (scenario, light), lock=_films_lock)
def film_of(scenario: Scenario, light: bool = False) -> Json:
    return (light_film if light else film)(scenario.run(record=True), scenario.method, scenario.place.build())


def is_filmed(scenario: Scenario, light: bool) -> bool:
    with _films_lock:
        return (scenario, light) in _films


def payload_of(subject: Subject) -> Json:
    if isinstance(subject, Scenario):
        return {"layout": "full", "films": [film_of(subject)]}
    films = []
    for letter, panel, difference in zip(LETTERS, subject.panels(), subject.differences(), strict=False):
        shown = film_of(panel)
        films.append(shown | {"title": f"{letter.upper()} · {shown['title']}", "subtitle": difference})
    return {"layout": "compare", "clock": subject.clock, "films": films}


def packed_payload(subject: Subject, details: Json) -> bytes:
    return pack(payload_of(subject) | details)


def packed_dial(stops: Sequence[Scenario], details: Json) -> bytes:
    return pack({"layout": "dial", "films": [film_of(stop, light=True) for stop in stops], **details})
