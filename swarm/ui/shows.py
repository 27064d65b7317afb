"""Runs, ready for the player."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

from swarm.explain import pack
from swarm.export.films import film_of, is_filmed, whole_show
from swarm.scenario import Scenario
from swarm.studies.comparison import Subject, runs_of
from swarm.ui.waiting import LARGE_RUNS

_LARGE = 20_000  # agents × iterations: eight times a page's opening run


def show_of(subject: Subject, **details: object) -> bytes:
    with _turn(list(runs_of(subject).values()), light=False):
        return pack(whole_show(subject) | details)


def dial_show(stops: Sequence[Scenario], **details: object) -> bytes:
    with _turn(stops, light=True):
        return pack({"layout": "dial", "films": [film_of(stop, True) for stop in stops], **details})


def _turn(runs: Sequence[Scenario], light: bool) -> AbstractContextManager[None]:
    """A large run takes seconds and a hundred megabytes to film, so only one is filmed at a time."""
    large = any(run.population * run.iterations > _LARGE and not is_filmed(run, light) for run in runs)
    return LARGE_RUNS.turn() if large else nullcontext()
