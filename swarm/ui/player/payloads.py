"""Runs, ready for the player."""

from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from time import monotonic

from swarm.film.cache import is_filmed, packed_dial, packed_payload
from swarm.scenario.comparison import Subject, runs_of
from swarm.scenario.run import Scenario
from swarm.ui.shell.waiting import LARGE_RUNS, notice_if_lost
from swarm.workers.pool import submit

_LARGE = 20_000  # agents × iterations: eight times a page's opening run
_BUSY_PAYLOADS, _BUSY_SECONDS = 12, 4  # more new runs in that time than one visitor asks for

_asked_at: deque[float] = deque(maxlen=_BUSY_PAYLOADS)


def payload_for(subject: Subject, **details: object) -> bytes:
    return _made(partial(packed_payload, subject, details), list(runs_of(subject).values()), light=False)


def dial_payload(stops: Sequence[Scenario], **details: object) -> bytes:
    return _made(partial(packed_dial, stops, details), stops, light=True)


def _made(make: Callable[[], bytes], runs: Sequence[Scenario], light: bool) -> bytes:
    new = [run for run in runs if not is_filmed(run, light)]
    if any(run.population * run.iterations > _LARGE for run in new):
        with LARGE_RUNS.turn():  # each takes seconds, and a hundred megabytes
            return make()
    if new and _is_busy():
        # A Python process uses one core, and a whole class needs more.
        with notice_if_lost():
            return submit(make, urgent=True).result()
    return make()


def _is_busy() -> bool:
    _asked_at.append(now := monotonic())
    return len(_asked_at) == _BUSY_PAYLOADS and now - _asked_at[0] < _BUSY_SECONDS
