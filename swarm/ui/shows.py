"""Runs, ready for the player."""

from threading import Lock

from cachetools import LRUCache, cached

from swarm.explain import film, pack, sketch
from swarm.explain.reel import Json
from swarm.scenario import Scenario
from swarm.studies.comparison import LETTERS, Comparison

_CACHED_POSITIONS = 1_000_000  # each takes about 100 bytes of a film


def _positions(shown: Json) -> int:
    frames, agents, _ = shown["frames"]["x"].shape
    return int(frames * (agents + 2))  # a caption weighs as much as two agents


@cached(LRUCache(_CACHED_POSITIONS, getsizeof=_positions), lock=Lock())
def film_of(scenario: Scenario, light: bool = False) -> Json:
    return (sketch if light else film)(scenario.run(record=True), scenario.method, scenario.place.build())


def show_of(scenario: Scenario, layout: str = "full", **details: object) -> bytes:
    return pack({"layout": layout, "films": [film_of(scenario)], **details})


def comparison_show(comparison: Comparison, **details: object) -> bytes:
    films = []
    for letter, panel, difference in zip(LETTERS, comparison.panels(), comparison.differences(), strict=False):
        shown = film_of(panel)
        films.append(shown | {"title": f"{letter.upper()} · {shown['title']}", "subtitle": difference})
    return pack({"layout": "compare", "clock": comparison.clock, "films": films, **details})
