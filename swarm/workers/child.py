"""The program that a worker runs: read a job, do it, write the answer. It ends when its parent does."""

import os
import sys
from contextlib import suppress
from io import BufferedIOBase
from queue import SimpleQueue
from threading import Thread

from swarm.jobs import run_pickled

_HEADER_BYTES = 8
MAX_NICENESS = 19


def send(pipe: BufferedIOBase, message: bytes) -> None:
    """Write a message to the pipe, preceded by its length."""
    pipe.write(len(message).to_bytes(_HEADER_BYTES) + message)
    pipe.flush()


def receive(pipe: BufferedIOBase) -> bytes:
    """Read one message that `send` wrote. Raises EOFError once the other side has gone, even in mid-message."""
    size = int.from_bytes(_read_exactly(pipe, _HEADER_BYTES))
    return _read_exactly(pipe, size)


def _read_exactly(pipe: BufferedIOBase, size: int) -> bytes:
    """Read `size` bytes, or raise EOFError if the pipe closes first."""
    if len(content := pipe.read(size)) < size:
        raise EOFError
    return content


def main(niceness: int) -> None:
    """Run pickled jobs from stdin at this niceness, and write their outcomes to stdout, until the parent ends."""
    with os.fdopen(os.dup(0), "rb") as requests, os.fdopen(os.dup(1), "wb") as answers:
        # A job that reads or prints must not touch the pipes.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        jobs: SimpleQueue[bytes] = SimpleQueue()
        Thread(target=_queue_jobs, args=(requests, jobs), daemon=True).start()
        _lower_priority(niceness)  # only now, or on a busy machine the imports alone would take a minute
        try:
            while True:
                send(answers, run_pickled(jobs.get()))
        finally:
            os._exit(1)  # the parent has gone, or a job called exit


def _lower_priority(niceness: int) -> None:
    """Lower this process's CPU priority, so that sliders come before studies. On Windows the parent has done it."""
    if sys.platform != "win32":
        os.nice(niceness)
    # On Linux, even a process with the highest niceness keeps its core for some milliseconds.
    if sys.platform == "linux" and niceness == MAX_NICENESS:
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))


def _queue_jobs(requests: BufferedIOBase, jobs: SimpleQueue[bytes]) -> None:
    """Queue the parent's jobs, and exit the process when its pipe closes.

    The pipe closes however the parent ends. This runs in a thread, so it notices even in the middle of a long job.
    """
    try:
        while True:
            jobs.put(receive(requests))
    finally:
        os._exit(0)
