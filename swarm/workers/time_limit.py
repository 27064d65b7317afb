"""A time limit that keeps the urgent workers free for quick runs. The caller resubmits a slow run to another pool."""

from collections.abc import Callable
from time import process_time
from typing import Any, TypeVar

Output = TypeVar("Output")

TIME_LIMIT_SECONDS = 0.2  # of CPU time; the run of a page's first scene takes a twentieth of it


class TooSlowError(Exception):
    """The job exceeded its time limit, and should be run again in the background pool."""


def call_with_time_limit(function: Callable[..., Output], *arguments: Any) -> Output:
    """Call `function`, and raise `TooSlowError` once it has used `TIME_LIMIT_SECONDS` of CPU time.

    `function` must take a `monitor` and call it every so often, since the time is checked only then.
    """
    deadline = process_time() + TIME_LIMIT_SECONDS

    def monitor(_: object) -> None:
        if process_time() > deadline:
            raise TooSlowError

    return function(*arguments, monitor=monitor)
