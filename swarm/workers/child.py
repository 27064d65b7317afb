"""The program that a worker runs: read a job, do it, write the answer. It ends when its parent does."""

import os
import pickle
import sys
from contextlib import suppress
from io import BufferedIOBase
from queue import SimpleQueue
from threading import Thread
from traceback import format_exc

_HEADER_BYTES = 8
NICEST = 19


def send(pipe: BufferedIOBase, message: bytes) -> None:
    pipe.write(len(message).to_bytes(_HEADER_BYTES) + message)
    pipe.flush()


def receive(pipe: BufferedIOBase) -> bytes:
    """Raises EOFError once the other side has gone, even in mid-message."""
    size = int.from_bytes(_read(pipe, _HEADER_BYTES))
    return _read(pipe, size)


def _read(pipe: BufferedIOBase, size: int) -> bytes:
    if len(content := pipe.read(size)) < size:
        raise EOFError
    return content


def main(niceness: int) -> None:
    with os.fdopen(os.dup(0), "rb") as requests, os.fdopen(os.dup(1), "wb") as answers:
        # A job that reads or prints must not touch the pipes.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        jobs: SimpleQueue[bytes] = SimpleQueue()
        Thread(target=_listen, args=(requests, jobs), daemon=True).start()
        _lower_priority(niceness)  # only now, or on a busy machine the imports alone would take a minute
        try:
            while True:
                send(answers, _answer(jobs.get()))
        finally:
            os._exit(1)  # the parent has gone, or a job called exit


def _lower_priority(niceness: int) -> None:
    """Someone's slider matters more than a study. On Windows the parent has seen to it."""
    if sys.platform != "win32":
        os.nice(niceness)
    if (
        sys.platform == "linux" and niceness == NICEST
    ):  # where even the nicest process keeps its core for some milliseconds
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def _listen(requests: BufferedIOBase, jobs: SimpleQueue[bytes]) -> None:
    """However the parent ends, its pipe closes. This thread sees that even in the middle of a long job."""
    try:
        while True:
            jobs.put(receive(requests))
    finally:
        os._exit(0)


def _answer(job: bytes) -> bytes:
    try:
        function, arguments = pickle.loads(job)
        return pickle.dumps((function(*arguments), None))
    except Exception as error:  # noqa: BLE001  (the caller gets it)
        story = f"In the worker:\n{format_exc()}"
        error.add_note(story)
        try:
            return pickle.dumps((None, error))
        except Exception:  # noqa: BLE001
            return pickle.dumps((None, RuntimeError(story)))
