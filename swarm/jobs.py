"""What both hosts know about work for a worker: its priorities, its time limit, and the way to submit it."""

import pickle
import sys
from collections.abc import Callable
from concurrent.futures import Future
from enum import IntEnum, auto
from time import process_time
from traceback import format_exc
from typing import Any, Protocol, TypeVar

Output = TypeVar("Output")

TIME_LIMIT_SECONDS = 0.2  # of CPU time; the run of a page's first scene takes a twentieth of it
# The unit of the caches' sizes. It is smaller in the lab file, which has one visitor and a browser's memory.
CACHE_MEGABYTE = 2**18 if sys.platform == "emscripten" else 2**20


class Priority(IntEnum):
    """How soon a job is wanted. The most urgent comes first."""

    PICTURE = auto()  # a preview or a film, within the time limit
    VERDICT = auto()  # the light runs behind the sentence after an edit
    SHORT = auto()  # a challenge, or another study of a few seconds
    SKETCH = auto()  # coarse strips
    LONG = auto()  # full strips, long studies and large swarms
    EXPORT = auto()  # a file for Take away


class Workers(Protocol):
    """One visitor's access to the workers: the server's processes, or the lab file's Web Workers."""

    def submit(self, priority: Priority, function: Callable[..., Output], *arguments: Any) -> Future[Output]:
        """Queue `function(*arguments)`. The job can be cancelled until it has begun."""

    def count(self, priority: Priority) -> int:
        """How many of the visitor's jobs with this priority can run at once."""

    def is_crowded(self) -> bool:
        """Whether so many visitors are dragging sliders that other work should hold back."""


class TooSlowError(Exception):
    """The job exceeded its time limit, and should be submitted again as a long one."""


def call_with_time_limit(function: Callable[..., Output], *arguments: Any) -> Output:
    """Call `function`, and raise `TooSlowError` once it has used `TIME_LIMIT_SECONDS` of CPU time.

    `function` must take a `monitor` and call it every so often, since the time is checked only then.
    """
    deadline = process_time() + TIME_LIMIT_SECONDS

    def monitor(_: object) -> None:
        if process_time() > deadline:
            raise TooSlowError

    return function(*arguments, monitor=monitor)


def run_pickled(job: bytes) -> bytes:
    """Run a pickled (function, arguments), and return a pickled (result, None) or (None, exception)."""
    try:
        function, arguments = pickle.loads(job)
        return pickle.dumps((function(*arguments), None))
    except Exception as error:  # noqa: BLE001  (the caller gets it)
        traceback_text = f"In the worker:\n{format_exc()}"
        error.add_note(traceback_text)
        try:
            return pickle.dumps((None, error))
        except Exception:  # noqa: BLE001
            return pickle.dumps((None, RuntimeError(traceback_text)))
