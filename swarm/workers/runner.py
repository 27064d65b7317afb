"""The one way to do many runs."""

from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from itertools import islice, takewhile
from queue import Empty, SimpleQueue
from threading import Event, RLock
from typing import TypeVar

from swarm.workers.cluster import on_cluster
from swarm.workers.pool import COMMAND, Pool

Job = TypeVar("Job")
Done = TypeVar("Done")

_WAKE_SECONDS = 0.2


def run_many(
    work: Callable[[Job], Done],
    jobs: Sequence[Job],
    *,
    pool: Pool = COMMAND,
    ordered: bool = True,
    stopped: Event | None = None,
    scheduler: str | None = None,
    waiting: Callable[[], object] = lambda: None,
) -> Generator[Done, None, None]:
    """Yield `work(job)` for each job, computed in the pool, or by the Dask scheduler at that address.

    Each job carries its own seed, so the workers change no result.
    Setting `stopped`, or closing the generator, ends the work after the jobs in hand.
    `waiting` is called now and then while the pool has nothing to give.
    """
    if not jobs:
        return
    until_stopped = takewhile(lambda _: not (stopped and stopped.is_set()), jobs)
    if scheduler is None:
        yield from _in_pool(pool, waiting, work, until_stopped, ordered)
    else:
        yield from on_cluster(scheduler, work, until_stopped, ordered)


def _in_pool(
    pool: Pool, waiting: Callable[[], object], work: Callable[[Job], Done], jobs: Iterable[Job], ordered: bool
) -> Generator[Done, None, None]:
    """The pool gets one job for each worker, and the next as one ends. So whoever else comes is next in its queue."""
    unsent, lock = enumerate(jobs), RLock()
    owed: dict[int, Future[Done]] = {}  # sent, and not yet yielded
    finished: SimpleQueue[int] = SimpleQueue()

    def send_one() -> None:
        with lock:
            for number, job in islice(unsent, 1):
                owed[number] = pool.submit(work, job)
                owed[number].add_done_callback(partial(on_finished, number))

    def on_finished(number: int, _: Future[Done]) -> None:
        send_one()  # from the pool's thread, so that the workers need not wait while the caller draws
        finished.put(number)

    try:
        for _ in range(pool.size):
            send_one()
        early: set[int] = set()
        due = 0
        while owed:
            number = _wait_for(finished, waiting)
            if not ordered:
                yield owed.pop(number).result()
                continue
            early.add(number)
            while due in early:
                early.remove(due)
                yield owed.pop(due).result()
                due += 1
    finally:
        with lock:
            unsent = enumerate(())
        for future in owed.values():
            future.cancel()


def _wait_for(finished: SimpleQueue[int], waiting: Callable[[], object]) -> int:
    while True:
        with suppress(Empty):
            return finished.get(timeout=_WAKE_SECONDS)  # on Windows, Ctrl-C cannot end an endless wait
        waiting()
