"""The one way to do many runs."""

import os
from collections.abc import Callable, Generator, Iterator, Sequence
from threading import Event
from typing import Any, TypeVar

from joblib import Parallel, cpu_count, delayed

Job = TypeVar("Job")
Done = TypeVar("Done")

_LOW_PRIORITY = 19


def run_many(
    work: Callable[[Job], Done], jobs: Sequence[Job], *, batch: int = 1, workers: int | None = None
) -> Generator[Done, None, None]:
    """Yield `work(job)` for each job, in order, computed on all cores.

    Each job carries its own seed, so neither the number of workers nor the batch size changes a result.
    Closing the generator stops the work after the batches in hand.
    """
    if not jobs:
        return
    stopped = Event()

    def batches() -> Iterator[Any]:
        for start in range(0, len(jobs), batch):
            if stopped.is_set():
                return
            yield delayed(_work_through)(work, jobs[start : start + batch])

    pool = Parallel(workers or cores(), return_as="generator", batch_size=1, initializer=_give_way)
    results = pool(batches())
    try:
        for done in results:
            yield from done
    finally:
        # Abandoning joblib's generator would kill the workers, which other studies share.
        stopped.set()
        for _ in results:
            pass


def cores() -> int:
    return int(cpu_count())


def _work_through(work: Callable[[Job], Done], jobs: Sequence[Job]) -> list[Done]:
    return [work(job) for job in jobs]


def _give_way() -> None:
    """Someone's slider matters more than a study."""
    if hasattr(os, "nice"):
        os.nice(_LOW_PRIORITY)
