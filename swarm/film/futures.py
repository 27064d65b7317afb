"""What one iteration of a run would have been under other options or other luck. The run itself is never touched."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pickle import dumps
from typing import Any

import numpy as np
from cachetools import LRUCache, cached

from swarm.core import Floats
from swarm.core.changes import Changes
from swarm.core.objective import BudgetSpentError
from swarm.core.run import Monitor
from swarm.core.search import Search
from swarm.core.trace import Frame, Start, Trace
from swarm.explain.vocabulary import destination
from swarm.scenario.run import Scenario

_KEPT = 128  # of each kind; the largest swarm's takes about 100 kB


def frames_at(scenario: Scenario, iteration: int, options: dict[str, Any], monitor: Monitor | None = None) -> Trace:
    """The swarm before that iteration, then after each of its phases. Nothing, if the run is over by then."""
    search = _resumed(scenario, iteration, options, monitor)
    return () if search is None else (search.frame(Start()), *_frames(search))


def cloud(
    scenario: Scenario,
    moment: tuple[int, str, int],
    options: dict[str, Any],
    draws: int,
    monitor: Monitor | None = None,
) -> Floats | None:
    """Where other luck would have sent a creature, at a moment given as (iteration, phase, creature).

    The method's own iteration is run again and again. It keeps its luck up to the last phase, by then, that draws any.
    """
    iteration, phase, creature = moment
    search = _resumed(scenario, iteration, options, monitor)
    if search is None or creature >= scenario.population or (kept := _phases_with_old_luck(search, phase)) is None:
        return None
    luck, places = np.random.default_rng(iteration), []
    for _ in range(draws):
        twin = search.copy(None if kept else luck)
        before = twin.swarm.x
        for count, frame in enumerate(_frames(twin), 1):
            if frame.phase.name == phase:
                places.append(destination(frame.phase, before, frame.x)[creature])
                break
            before = frame.x
            if count == kept:
                twin.swarm.rng = luck
        if monitor:
            monitor(twin)
    return np.array(places) if places else None


def _phases_with_old_luck(search: Search, phase: str) -> int | None:
    """None if the phase does not come, or sends nobody anywhere."""
    twin, kept = search.copy(), 0
    before, state = twin.swarm.x, twin.swarm.rng.bit_generator.state
    for count, frame in enumerate(_frames(twin)):
        if state != (state := twin.swarm.rng.bit_generator.state):
            kept = count
        if frame.phase.name == phase:
            return None if np.array_equal(destination(frame.phase, before, frame.x), before) else kept
        before = frame.x
    return None


def _resumed(scenario: Scenario, iteration: int, options: dict[str, Any], monitor: Monitor | None) -> Search | None:
    changes = Changes((*scenario.changes.until(iteration).entries, *((iteration, *item) for item in options.items())))
    # Options can set the memory with which a run starts, so the first iteration is never resumed.
    search = search_before(replace(scenario, changes=changes) if iteration == 1 else scenario, iteration, monitor)
    if search is not None:
        search = search.copy()
        search.changes = Changes()
        search.change(changes.at(iteration))  # here, and not in each of a cloud's copies
    return search


@cached(LRUCache(_KEPT), key=lambda scenario, iteration, monitor=None: (scenario, iteration))
def search_before(scenario: Scenario, iteration: int, monitor: Monitor | None = None) -> Search | None:
    """It is shared, so copy it before going on."""
    search = scenario.search()
    with suppress(BudgetSpentError):
        search.begin()
        while search.swarm.iteration < iteration - 1 and not search.is_over:
            for _ in search.next_iteration():
                pass
            if monitor:
                monitor(search)
    return None if search.is_over else search


@cached(LRUCache(_KEPT), key=lambda scenario, iteration, option, monitor=None: (scenario, iteration, option))
def phase_that_feels(scenario: Scenario, iteration: int, option: str, monitor: Monitor | None = None) -> str | None:
    """The first phase of that iteration that differs between the two ends of the option's slider."""
    declared = scenario.method.parameters()[option]
    if declared.kind == "text":
        return None
    ends = declared.slider_range(scenario.place.width, scenario.population)
    values = declared.choices or ((False, True) if declared.kind == "switch" else ends)
    tries = [round(value) if declared.whole else value for value in values]  # type: ignore[arg-type]
    one, other = (frames_at(scenario, iteration, {option: value}, monitor) for value in (tries[0], tries[-1]))
    for a, b in zip(one, other, strict=False):
        if dumps(a.phase) != dumps(b.phase):
            return a.phase.name
    return None


def _frames(search: Search) -> Iterator[Frame]:
    with suppress(BudgetSpentError):
        for phase in search.next_iteration():
            if phase is not None:
                yield search.frame(phase)
