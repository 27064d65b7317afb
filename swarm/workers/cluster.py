"""Work on a Dask cluster."""

from collections.abc import Callable, Generator, Iterable
from itertools import takewhile
from threading import Event
from typing import TypeVar

from joblib import Parallel, delayed, parallel_config

from swarm.workers.process import WorkerLostError

Job = TypeVar("Job")
Output = TypeVar("Output")

_CONNECTION_SECONDS = 10


def on_cluster(
    scheduler: str, work: Callable[[Job], Output], jobs: Iterable[Job], ordered: bool
) -> Generator[Output, None, None]:
    """Yield `work(job)` for each job, computed on the Dask cluster whose scheduler has this address.

    Jobs are taken only as the cluster has room. Closing the generator waits for those already submitted.
    """
    try:
        from distributed import Client, KilledWorker  # noqa: PLC0415
    except ImportError:
        raise ValueError('A scheduler needs the extra "cluster": pip install ".[cluster]" in a clone.') from None
    with Client(scheduler, timeout=_CONNECTION_SECONDS), parallel_config("dask"):  # type: ignore[no-untyped-call]
        closed = Event()
        calls = (delayed(work)(job) for job in takewhile(lambda _: not closed.is_set(), jobs))
        results = Parallel(-1, return_as="generator" if ordered else "generator_unordered", batch_size=1)(calls)
        try:
            for output in results:  # noqa: UP028  (`yield from` would close joblib's generator, which then warns)
                yield output
        except KilledWorker as error:
            raise WorkerLostError from error
        finally:
            closed.set()
            for _ in results:
                pass
