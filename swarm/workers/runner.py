"""Runs many jobs in parallel, in a local pool or on a Dask cluster."""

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
from swarm.workers.scheduler import Turns

Job = TypeVar("Job")
Output = TypeVar("Output")

_POLL_SECONDS = 0.2


def run_many(
    work: Callable[[Job], Output],
    jobs: Sequence[Job],
    *,
    pool: Pool | Turns = COMMAND,
    ordered: bool = True,
    stopped: Event | None = None,
    scheduler: str | None = None,
    waiting: Callable[[], object] = lambda: None,
) -> Generator[Output, None, None]:
    """Yield `work(job)` for each job, computed in the pool, or by the Dask scheduler at that address.

    Each job carries its own seed, so the workers change no result.
    Setting `stopped`, or closing the generator, ends the work after the jobs already submitted.
    `waiting` is called now and then while we wait for the pool's next result.
    """
    if not jobs:
        return
    until_stopped = takewhile(lambda _: not (stopped and stopped.is_set()), jobs)
    if scheduler is None:
        yield from _in_pool(pool, waiting, work, until_stopped, ordered)
    else:
        yield from on_cluster(scheduler, work, until_stopped, ordered)


def _in_pool(
    pool: Pool | Turns, waiting: Callable[[], object], work: Callable[[Job], Output], jobs: Iterable[Job], ordered: bool
) -> Generator[Output, None, None]:
    """Yield `work(job)` for each job, in the jobs' order if `ordered`, and otherwise as they finish.

    Only one job per worker is submitted at a time, so that little is left to do when the work is stopped.
    """
    unsent, lock = enumerate(jobs), RLock()
    pending: dict[int, Future[Output]] = {}  # sent, and not yet yielded
    finished: SimpleQueue[int] = SimpleQueue()

    def send_one() -> None:
        with lock:
            for number, job in islice(unsent, 1):
                pending[number] = pool.submit(work, job)
                pending[number].add_done_callback(partial(on_finished, number))

    def on_finished(number: int, _: Future[Output]) -> None:
        send_one()  # from the pool's thread, so that the workers need not wait while the caller draws
        finished.put(number)

    try:
        for _ in range(pool.size):
            send_one()
        ready: set[int] = set()
        next_number = 0
        while pending:
            number = _next_finished(finished, waiting)
            if not ordered:
                yield pending.pop(number).result()
                continue
            ready.add(number)
            while next_number in ready:
                ready.remove(next_number)
                yield pending.pop(next_number).result()
                next_number += 1
    finally:
        with lock:
            unsent = enumerate(())
        for future in pending.values():
            future.cancel()


def _next_finished(finished: SimpleQueue[int], waiting: Callable[[], object]) -> int:
    """Wait for the number of the next finished job, and call `waiting` now and then meanwhile."""
    while True:
        with suppress(Empty):
            return finished.get(timeout=_POLL_SECONDS)  # on Windows, Ctrl-C cannot end an endless wait
        waiting()
