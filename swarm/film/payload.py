"""What a player is given: the films of a run or a comparison, and how to lay them out."""

from collections.abc import Callable
from dataclasses import asdict

import numpy as np

from swarm.core.run import Watch
from swarm.explain.looks import creature_of, panel_colours, title_of
from swarm.film.building import Json, film
from swarm.film.packing import squeeze
from swarm.scenario.comparison import LETTERS, Subject
from swarm.scenario.run import Scenario


def make_film(scenario: Scenario, watch: Watch | None = None) -> Json:
    return film(scenario.run(record=True, watch=watch), scenario.method, scenario.place.build())


def make_squeezed_film(scenario: Scenario, watch: Watch | None = None) -> bytes:
    return squeeze(make_film(scenario, watch))


def for_the_wire(squeezed: bytes) -> Json:
    """What stands in a payload for a film that the player is to expand."""
    return {"squeezed": np.frombuffer(squeezed, np.uint8)}


def payload_of(subject: Subject, film_of: Callable[[Scenario], Json]) -> Json:
    if isinstance(subject, Scenario):
        return {"layout": "full", "films": [film_of(subject)]}
    films = []
    for letter, panel, subtitle, colour in zip(
        LETTERS, subject.panels(), subject.differences(), panel_colours(subject.methods), strict=False
    ):
        creature = asdict(creature_of(panel.method)) | {"colour": colour}
        title = f"{letter.upper()} · {title_of(panel.method)}"
        films.append(film_of(panel) | {"title": title, "subtitle": subtitle, "creature": creature})
    return {"layout": "compare", "clock": subject.clock, "films": films}
