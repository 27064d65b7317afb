"""The server's one scheduler. Every job of every visitor goes through it, and waits for a fair turn by its priority.

A process cannot raise its CPU priority again, and a running job cannot be paused. So the priorities are spread over
pools of different niceness, and the operating system lets an urgent job overtake a long one that has already begun.
"""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from threading import Lock
from typing import Any, TypeVar

from cachetools import TTLCache

from swarm.jobs import Priority
from swarm.workers.child import MAX_NICENESS
from swarm.workers.pool import CORES, IDLE_SECONDS, Pool

Output = TypeVar("Output")

_CROWD, _RECENT_SECONDS = 4, 3

# The pools are small, to bound the server's memory.
URGENT = Pool(min(CORES, 3))
MEDIUM = Pool(min(CORES, 2), niceness=7, idle_seconds=IDLE_SECONDS)  # gives way to sliders, but cannot starve
BACKGROUND = Pool(min(CORES, 4), spare=1, niceness=MAX_NICENESS, idle_seconds=IDLE_SECONDS)
_IN_PROCESS = Pool(1, niceness=None)  # exports report their progress, and only the server has matplotlib loaded
_POOLS = {
    Priority.PICTURE: URGENT,
    Priority.VERDICT: URGENT,
    Priority.SHORT: MEDIUM,
    Priority.SKETCH: MEDIUM,
    Priority.LONG: BACKGROUND,
    Priority.EXPORT: _IN_PROCESS,
}

_wanting_pictures: TTLCache["Visitor", None] = TTLCache(_CROWD, _RECENT_SECONDS)
_lock = Lock()


class Visitor:
    """One visitor's turns with the server's workers, as `jobs.Workers` describes them. Any thread may use it."""

    def submit(self, priority: Priority, function: Callable[..., Output], *arguments: Any) -> Future[Output]:
        if priority == Priority.PICTURE:
            with _lock:
                _wanting_pictures[self] = None
        # In a crowd, the urgent workers are kept for pictures.
        pool = MEDIUM if priority == Priority.VERDICT and self.is_crowded() else _POOLS[priority]
        return pool.submit(function, *arguments, visitor=self, rank=priority)

    def count(self, priority: Priority) -> int:
        return _POOLS[priority].size

    def is_crowded(self) -> bool:
        with _lock:
            return len(_wanting_pictures) >= _CROWD


@dataclass(frozen=True)
class Turns:
    """A visitor's turns at one priority, in the shape of a pool, for `run_many`."""

    visitor: Visitor
    priority: Priority

    @property
    def size(self) -> int:
        return self.visitor.count(self.priority)

    def submit(self, function: Callable[..., Output], *arguments: Any) -> Future[Output]:
        return self.visitor.submit(self.priority, function, *arguments)
