"""The one way to do many runs."""

import os
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from threading import Event
from typing import Any, TypeVar

from joblib import Parallel, cpu_count, delayed, parallel_config

Job = TypeVar("Job")
Done = TypeVar("Done")

_LOW_PRIORITY = 19
_CONNECTION_SECONDS = 10


def run_many(
    work: Callable[[Job], Done],
    jobs: Sequence[Job],
    *,
    batch: int = 1,
    workers: int | None = None,
    ordered: bool = True,
    stopped: Event | None = None,
    scheduler: str | None = None,
) -> Generator[Done, None, None]:
    """Yield `work(job)` for each job, computed on all cores, or by the Dask scheduler at that address.

    Each job carries its own seed, so neither the workers nor the batch size change a result.
    Setting `stopped`, or closing the generator, ends the work after the batches in hand.
    """
    if not jobs:
        return
    closed = Event()

    def batches() -> Iterator[Any]:
        for start in range(0, len(jobs), batch):
            if closed.is_set() or (stopped and stopped.is_set()):
                return
            yield delayed(_work_through)(work, jobs[start : start + batch])

    with _backend(scheduler) as details:
        return_as = "generator" if ordered else "generator_unordered"
        results = Parallel(workers or -1, return_as=return_as, batch_size=1, **details)(batches())
        try:
            for done in results:
                yield from done
        finally:
            # Abandoning joblib's generator would kill the workers, which other studies share.
            closed.set()
            for _ in results:
                pass


def cores() -> int:
    return int(cpu_count())


@contextmanager
def _backend(scheduler: str | None) -> Iterator[dict[str, Any]]:
    if scheduler is None:
        yield {"initializer": _give_way}
        return
    try:
        from distributed import Client  # noqa: PLC0415
    except ImportError:
        raise ValueError('A scheduler needs the extra "cluster": pip install ".[cluster]" in a clone.') from None
    with Client(scheduler, timeout=_CONNECTION_SECONDS), parallel_config("dask"):  # type: ignore[no-untyped-call]
        yield {}


def _work_through(work: Callable[[Job], Done], jobs: Sequence[Job]) -> list[Done]:
    return [work(job) for job in jobs]


def _give_way() -> None:
    """Someone's slider matters more than a study."""
    if hasattr(os, "nice"):
        os.nice(_LOW_PRIORITY)
    if sys.platform == "linux":  # where even the nicest process keeps its core for some milliseconds
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))
