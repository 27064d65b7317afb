"""A pool of worker processes."""

from collections.abc import Callable, Hashable
from concurrent.futures import Future
from contextlib import suppress
from queue import Empty
from threading import Lock, Thread
from typing import Any, TypeVar

from joblib import cpu_count

from swarm.workers.process import Worker
from swarm.workers.turns import FairQueue

Output = TypeVar("Output")
_Job = tuple[Future[Any], Callable[..., Any], tuple[Any, ...]]

CORES = int(cpu_count())  # unlike os.cpu_count, it knows a container's limit
IDLE_SECONDS = 300


class Pool:
    """A queue of jobs, of which `size` run at once for any one visitor.

    `spare` further workers let a second visitor begin while the first one's jobs are running. With `idle_seconds`, a
    worker starts with its first job and ends when it has had none for that long. With a `niceness` of None, jobs run in
    threads of this process.
    """

    def __init__(
        self, size: int, *, spare: int = 0, niceness: int | None = 0, idle_seconds: float | None = None
    ) -> None:
        self.size = size
        self._spare, self._niceness, self._idle_seconds = spare, niceness, idle_seconds
        self._jobs: FairQueue[_Job] = FairQueue(size)
        self._started = Lock()

    def start(self) -> None:
        """Start one thread for each worker. Later calls do nothing."""
        if self._started.acquire(blocking=False):
            for _ in range(self.size + self._spare):
                Thread(target=self._serve, name="swarm-worker", daemon=True).start()

    def submit(
        self, function: Callable[..., Output], *arguments: Any, visitor: Hashable = None, rank: int = 0
    ) -> Future[Output]:
        """Queue `function(*arguments)` for the visitor's next turn. A lower `rank` goes first.

        A worker must be able to import `function`. A job whose worker dies is run again, and ends in `WorkerLostError`
        if that keeps happening.
        """
        future: Future[Output] = Future()
        self._jobs.put((future, function, arguments), visitor, rank)
        self.start()
        return future

    def _serve(self) -> None:
        """Feed queued jobs to one worker for ever, and stop its process while it is idle."""
        worker = None if self._niceness is None else Worker(self._niceness)
        if worker and self._idle_seconds is None:
            with suppress(OSError):  # the first job tries again, and can report the error
                worker.start()
        while True:
            try:
                with self._jobs.take(self._idle_seconds) as job:
                    _run_job(worker, *job)
            except Empty:
                if worker:
                    worker.stop()


def _run_job(
    worker: Worker | None, future: Future[Any], function: Callable[..., Any], arguments: tuple[Any, ...]
) -> None:
    """Run a job on the worker, or else here, and put its result or exception into the future unless it is cancelled."""
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(worker.call(function, arguments) if worker else function(*arguments))
        except Exception as error:  # noqa: BLE001  (the caller gets it)
            future.set_exception(error)


COMMAND = Pool(CORES, idle_seconds=IDLE_SECONDS)  # for the command line
