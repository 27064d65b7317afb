"""What a player is given: the films of a run or a comparison, and how to lay them out."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from swarm.core.method import Method
from swarm.core.run import Monitor
from swarm.explain.looks import creature_of, panel_colours, title_of
from swarm.film.building import Json, film
from swarm.film.packing import digest, squeeze
from swarm.scenario.comparison import LETTERS, Subject
from swarm.scenario.run import Scenario


def make_film(scenario: Scenario, monitor: Monitor | None = None) -> Json:
    return film(scenario.run(record=True, monitor=monitor), scenario.method, scenario.place.build())


def make_squeezed_film(scenario: Scenario, monitor: Monitor | None = None) -> bytes:
    return squeeze(make_film(scenario, monitor))


def film_entry(squeezed: bytes) -> Json:
    """A compressed film's entry in a payload that must hold its films, as a stand-alone page's does."""
    return {"digest": digest(squeezed), "squeezed": np.frombuffer(squeezed, np.uint8)}


def payload_of(subject: Subject, film_of: Callable[[Scenario], Json]) -> Json:
    """The player's payload for a run or a comparison: its layout, and the film that `film_of` gives for each run."""
    if isinstance(subject, Scenario):
        return {"layout": "full", "films": [film_of(subject)]}
    return side_by_side(list(map(film_of, subject.panels())), subject.methods, subject.differences(), subject.clock)


def side_by_side(films: Sequence[Json], methods: Sequence[Method[Any]], subtitles: Sequence[str], clock: str) -> Json:
    """The payload of a comparison: each film with its panel's title, subtitle and colour, on a common `clock`."""
    panels = []
    for letter, panel_film, method, subtitle, colour in zip(
        LETTERS, films, methods, subtitles, panel_colours(methods), strict=False
    ):
        creature = asdict(creature_of(method)) | {"colour": colour}
        title = f"{letter.upper()} · {title_of(method)}"
        panels.append(panel_film | {"title": title, "subtitle": subtitle, "creature": creature})
    return {"layout": "compare", "clock": clock, "films": panels}
