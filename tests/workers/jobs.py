"""Jobs for the tests, in a module that a worker can import."""

import os
import sys
import time
from itertools import count
from pathlib import Path
from unittest.mock import patch

import psutil

from swarm.workers.time_limit import TIME_LIMIT_SECONDS, call_with_time_limit

PATIENCE_SECONDS = 60


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def held(path):
    """Leave a file that is named after the job and its process, then wait for a file "go" beside it."""
    Path(f"{path}.{os.getpid()}").touch()
    if path.name != "free":
        wait_until(path.with_name("go").exists)
    return path.name


def begun(folder):
    """The name and process of each `held` job that was begun, once for each try."""
    return sorted((path.stem, int(path.suffix[1:])) for path in folder.glob("*.*"))


def die(*_):
    psutil.Process().kill()


def die_in_mid_answer(mark):
    """The first time."""
    if not mark.exists():
        mark.touch()

        def send_half(pipe, message):
            pipe.write(len(message).to_bytes(8) + message[: len(message) // 2])
            pipe.flush()
            die()

        sys.modules["swarm.workers.child"].send = send_half
    return bytes(400_000)


def by_a_steady_clock(*job):
    """Run with the time limit, on a machine of any speed: the time is up at the twentieth look at the clock."""
    with patch("swarm.workers.time_limit.process_time", count(step=TIME_LIMIT_SECONDS / 20).__next__):
        return call_with_time_limit(*job)


def priority(*_):
    return psutil.Process().nice()


def modules():
    return set(sys.modules)
