"""The queue of a pool, in which visitors take turns."""

from collections import Counter, deque
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from queue import Empty
from threading import Condition
from typing import Generic, TypeVar

Job = TypeVar("Job")


class FairQueue(Generic[Job]):
    """Gives out the jobs of the most urgent rank first, one from each visitor in turn. Any thread may use it.

    No visitor has more than `share` jobs in progress.
    """

    def __init__(self, share: int) -> None:
        self._share = share
        # The order of the keys is the order of the turns.
        self._waiting: dict[tuple[int, Hashable], deque[Job]] = {}
        self._in_progress: Counter[Hashable] = Counter()
        self._changed = Condition()

    def put(self, job: Job, visitor: Hashable, rank: int) -> None:
        with self._changed:
            self._waiting.setdefault((rank, visitor), deque()).append(job)
            self._changed.notify()

    @contextmanager
    def take(self, timeout: float | None) -> Iterator[Job]:
        """Wait for the next job, which is in progress during the `with` block. Raises `Empty` after the timeout."""
        with self._changed:
            if not (turn := self._changed.wait_for(self._next_turn, timeout)):
                raise Empty
            jobs, visitor = self._waiting.pop(turn), turn[1]
            job = jobs.popleft()
            if jobs:
                self._waiting[turn] = jobs
            self._in_progress += Counter([visitor])
        try:
            yield job
        finally:
            with self._changed:
                self._in_progress -= Counter([visitor])

    def _next_turn(self) -> tuple[int, Hashable] | None:
        allowed = (turn for turn in self._waiting if self._in_progress[turn[1]] < self._share)
        return min(allowed, key=lambda turn: turn[0], default=None)
