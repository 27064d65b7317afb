"""Jobs for the tests, in a module that a worker can import."""

import os
import sys
import time
from pathlib import Path

import psutil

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


def priority(*_):
    return psutil.Process().nice()


def modules():
    return set(sys.modules)
