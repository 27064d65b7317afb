"""The films of a run or a comparison, shared by the app's player and every export."""

from threading import Lock

from cachetools import LRUCache, cached

from swarm.explain import film, sketch
from swarm.explain.reel import Json
from swarm.scenario import Scenario
from swarm.studies.comparison import LETTERS, Comparison

Subject = Scenario | Comparison

_CACHED_POSITIONS = 1_000_000  # each takes about 100 bytes of a film


def _positions(shown: Json) -> int:
    frames, agents, _ = shown["frames"]["x"].shape
    return int(frames * (agents + 2))  # a caption weighs as much as two agents


@cached(LRUCache(_CACHED_POSITIONS, getsizeof=_positions), lock=Lock())
def film_of(scenario: Scenario, light: bool = False) -> Json:
    return (sketch if light else film)(scenario.run(record=True), scenario.method, scenario.place.build())


def runs_of(subject: Subject) -> list[Scenario]:
    return [subject] if isinstance(subject, Scenario) else subject.panels()


def whole_show(subject: Subject) -> Json:
    if isinstance(subject, Scenario):
        return {"layout": "full", "films": [film_of(subject)]}
    films = []
    for letter, panel, difference in zip(LETTERS, subject.panels(), subject.differences(), strict=False):
        shown = film_of(panel)
        films.append(shown | {"title": f"{letter.upper()} · {shown['title']}", "subtitle": difference})
    return {"layout": "compare", "clock": subject.clock, "films": films}
