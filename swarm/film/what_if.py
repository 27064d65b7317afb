"""Reruns one iteration of a run with other options or other random numbers. The run itself is never changed."""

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

_CACHE_ENTRIES = 128  # in each cache; the largest swarm's search takes about 100 kB


def frames_at(scenario: Scenario, iteration: int, options: dict[str, Any], monitor: Monitor | None = None) -> Trace:
    """Rerun one iteration with these options, and return a frame for its start and one after each phase.

    The trace is empty if the run is over by then.
    """
    search = _resume_at(scenario, iteration, options, monitor)
    return () if search is None else (search.frame(Start()), *_next_iteration_frames(search))


def cloud(
    scenario: Scenario,
    moment: tuple[int, str, int],
    options: dict[str, Any],
    draws: int,
    monitor: Monitor | None = None,
) -> Floats | None:
    """Sample where other random numbers would have sent one agent, at a moment given as (iteration, phase, agent).

    The iteration is rerun `draws` times with these options. The new random numbers start at the last phase that draws
    any, up to and including the given one. Returns None if the agent or the phase does not occur, or nobody moves.
    """
    iteration, phase, creature = moment
    search = _resume_at(scenario, iteration, options, monitor)
    if (
        search is None
        or creature >= scenario.population
        or (unchanged := _count_unchanged_phases(search, phase)) is None
    ):
        return None
    rng, destinations = np.random.default_rng(iteration), []
    for _ in range(draws):
        rerun = search.copy(None if unchanged else rng)
        before = rerun.swarm.x
        for count, frame in enumerate(_next_iteration_frames(rerun), 1):
            if frame.phase.name == phase:
                destinations.append(destination(frame.phase, before, frame.x)[creature])
                break
            before = frame.x
            if count == unchanged:
                rerun.swarm.rng = rng
        if monitor:
            monitor(rerun)
    return np.array(destinations) if destinations else None


def _count_unchanged_phases(search: Search, phase: str) -> int | None:
    """Count the next iteration's phases that come before the last one to draw random numbers, up to `phase`.

    Returns None if `phase` does not occur, or sends no agent anywhere.
    """
    rerun, unchanged = search.copy(), 0
    before, state = rerun.swarm.x, rerun.swarm.rng.bit_generator.state
    for count, frame in enumerate(_next_iteration_frames(rerun)):
        if state != (state := rerun.swarm.rng.bit_generator.state):
            unchanged = count
        if frame.phase.name == phase:
            return None if np.array_equal(destination(frame.phase, before, frame.x), before) else unchanged
        before = frame.x
    return None


def _resume_at(scenario: Scenario, iteration: int, options: dict[str, Any], monitor: Monitor | None) -> Search | None:
    """A private copy of the search just before `iteration`, with `options` in force. None if the run is over."""
    changes = Changes((*scenario.changes.until(iteration).entries, *((iteration, *item) for item in options.items())))
    # Options can set the memory with which a run starts, so the first iteration is never resumed.
    search = search_before(replace(scenario, changes=changes) if iteration == 1 else scenario, iteration, monitor)
    if search is not None:
        search = search.copy()
        search.changes = Changes()
        search.change(changes.at(iteration))  # here, and not in each of a cloud's copies
    return search


@cached(LRUCache(_CACHE_ENTRIES), key=lambda scenario, iteration, monitor=None: (scenario, iteration))
def search_before(scenario: Scenario, iteration: int, monitor: Monitor | None = None) -> Search | None:
    """Run the scenario up to the start of `iteration`, and return the search, or None if the run is over by then.

    The result is cached and shared, so copy it before advancing it.
    """
    search = scenario.search()
    with suppress(BudgetSpentError):
        search.begin()
        while search.swarm.iteration < iteration - 1 and not search.is_over:
            for _ in search.next_iteration():
                pass
            if monitor:
                monitor(search)
    return None if search.is_over else search


@cached(LRUCache(_CACHE_ENTRIES), key=lambda scenario, iteration, option, monitor=None: (scenario, iteration, option))
def first_affected_phase(scenario: Scenario, iteration: int, option: str, monitor: Monitor | None = None) -> str | None:
    """The name of the iteration's first phase that differs between the two ends of the option's slider, or None."""
    parameter = scenario.method.parameters()[option]
    if parameter.kind == "text":
        return None
    ends = parameter.slider_range(scenario.place.width, scenario.population)
    values = parameter.choices or ((False, True) if parameter.kind == "switch" else ends)
    trial_values = [round(value) if parameter.whole else value for value in values]  # type: ignore[arg-type]
    one, other = (
        frames_at(scenario, iteration, {option: value}, monitor) for value in (trial_values[0], trial_values[-1])
    )
    for a, b in zip(one, other, strict=False):
        if dumps(a.phase) != dumps(b.phase):
            return a.phase.name
    return None


def _next_iteration_frames(search: Search) -> Iterator[Frame]:
    """Advance the search by one iteration, and yield a frame after each phase. Stop early if the budget runs out."""
    with suppress(BudgetSpentError):
        for phase in search.next_iteration():
            if phase is not None:
                yield search.frame(phase)
