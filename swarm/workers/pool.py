"""Jobs wait here for a worker, first come first served unless they may go ahead."""

from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from itertools import count
from queue import Empty, PriorityQueue
from threading import Lock, Thread
from typing import Any, TypeVar

from joblib import cpu_count

from swarm.workers.child import NICEST
from swarm.workers.process import Worker

Done = TypeVar("Done")
_Job = tuple[Future[Any], Callable[..., Any], tuple[Any, ...]]


class Pool:
    """With `idle_seconds`, a worker starts with its first job and ends when it has had none for that long."""

    def __init__(self, size: int, *, niceness: int = 0, idle_seconds: float | None = None) -> None:
        self.size = size
        self._niceness, self._idle_seconds = niceness, idle_seconds
        self._jobs: PriorityQueue[tuple[tuple[bool, int], _Job]] = PriorityQueue()
        self._tickets = count()
        self._started = Lock()

    def start(self) -> None:
        if self._started.acquire(blocking=False):
            for _ in range(self.size):
                Thread(target=self._serve, name="swarm-worker", daemon=True).start()

    def submit(self, function: Callable[..., Done], *arguments: Any, ahead: bool = False) -> Future[Done]:
        future: Future[Done] = Future()
        self._jobs.put(((not ahead, next(self._tickets)), (future, function, arguments)))
        self.start()
        return future

    def _serve(self) -> None:
        worker = Worker(self._niceness)
        if self._idle_seconds is None:
            with suppress(OSError):  # the first job tries again, and has someone to tell
                worker.start()
        while True:
            try:
                _do(worker, *self._jobs.get(timeout=self._idle_seconds)[1])
            except Empty:
                worker.stop()


def _do(worker: Worker, future: Future[Any], function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(worker.call(function, arguments))
        except Exception as error:  # noqa: BLE001  (the caller gets it)
            future.set_exception(error)


_CORES = int(cpu_count())  # unlike os.cpu_count, it knows a container's limit
_IDLE_SECONDS = 300

# A process cannot raise its priority again, so each rank has its own. The app's are few, to bound its memory.
URGENT = Pool(min(_CORES, 3))
PATIENT = Pool(1, niceness=7, idle_seconds=_IDLE_SECONDS)  # gives way to sliders, but cannot starve
BACKGROUND = Pool(min(_CORES, 4), niceness=NICEST, idle_seconds=_IDLE_SECONDS)
COMMAND = Pool(_CORES, idle_seconds=_IDLE_SECONDS)


def submit(function: Callable[..., Done], *arguments: Any, urgent: bool) -> Future[Done]:
    """Have a worker call `function`, which it must be able to import. Any thread may ask, and none is kept waiting.

    A job whose worker dies is done again, and ends in `WorkerLostError` if that keeps happening.
    """
    return (URGENT if urgent else BACKGROUND).submit(function, *arguments)
