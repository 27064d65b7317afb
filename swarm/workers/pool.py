"""Pools of worker processes. Jobs run in the order of submission, except those submitted with `ahead`."""

from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from itertools import count
from queue import Empty, PriorityQueue
from threading import Lock, Thread
from typing import Any, TypeVar

from joblib import cpu_count

from swarm.workers.child import MAX_NICENESS
from swarm.workers.process import Worker

Output = TypeVar("Output")
_Job = tuple[Future[Any], Callable[..., Any], tuple[Any, ...]]


class Pool:
    """A queue of jobs, served by `size` worker processes.

    With `idle_seconds`, a worker starts with its first job and ends when it has had none for that long.
    """

    def __init__(self, size: int, *, niceness: int = 0, idle_seconds: float | None = None) -> None:
        self.size = size
        self._niceness, self._idle_seconds = niceness, idle_seconds
        self._jobs: PriorityQueue[tuple[tuple[bool, int], _Job]] = PriorityQueue()
        self._sequence_numbers = count()
        self._started = Lock()

    def start(self) -> None:
        """Start one thread for each worker. Later calls do nothing."""
        if self._started.acquire(blocking=False):
            for _ in range(self.size):
                Thread(target=self._serve, name="swarm-worker", daemon=True).start()

    def submit(self, function: Callable[..., Output], *arguments: Any, ahead: bool = False) -> Future[Output]:
        """Queue `function(*arguments)` for a worker. With `ahead`, it goes before all jobs queued without it."""
        future: Future[Output] = Future()
        self._jobs.put(((not ahead, next(self._sequence_numbers)), (future, function, arguments)))
        self.start()
        return future

    def _serve(self) -> None:
        """Feed queued jobs to one worker process for ever, and stop the process while it is idle."""
        worker = Worker(self._niceness)
        if self._idle_seconds is None:
            with suppress(OSError):  # the first job tries again, and can report the error
                worker.start()
        while True:
            try:
                _run_job(worker, *self._jobs.get(timeout=self._idle_seconds)[1])
            except Empty:
                worker.stop()


def _run_job(worker: Worker, future: Future[Any], function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
    """Run a job on the worker and put its result or exception into the future, unless that was cancelled."""
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(worker.call(function, arguments))
        except Exception as error:  # noqa: BLE001  (the caller gets it)
            future.set_exception(error)


_CORES = int(cpu_count())  # unlike os.cpu_count, it knows a container's limit
_IDLE_SECONDS = 300

# A process cannot raise its priority again, so each priority has its own pool.
# The app's pools are small, to bound its memory.
URGENT = Pool(min(_CORES, 3))
MEDIUM_PRIORITY = Pool(1, niceness=7, idle_seconds=_IDLE_SECONDS)  # gives way to sliders, but cannot starve
BACKGROUND = Pool(min(_CORES, 4), niceness=MAX_NICENESS, idle_seconds=_IDLE_SECONDS)
COMMAND = Pool(_CORES, idle_seconds=_IDLE_SECONDS)  # for the command line


def submit(function: Callable[..., Output], *arguments: Any, urgent: bool) -> Future[Output]:
    """Queue `function(*arguments)` in the urgent or the background pool. Any thread may call this, and none blocks.

    A worker must be able to import `function`. A job whose worker dies is run again, and ends in `WorkerLostError` if
    that keeps happening.
    """
    return (URGENT if urgent else BACKGROUND).submit(function, *arguments)
