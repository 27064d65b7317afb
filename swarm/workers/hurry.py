"""Quick runs have the urgent workers to themselves: a run that proves slow there is stopped, and goes elsewhere."""

from collections.abc import Callable
from time import process_time
from typing import Any, TypeVar

Done = TypeVar("Done")

QUICK_SECONDS = 0.2  # of the processor's time; an opening run takes a twentieth of it


class TooSlowError(Exception):
    """The job belongs with the background workers."""


def in_a_hurry(function: Callable[..., Done], *arguments: Any) -> Done:
    """`function` takes a `monitor`, which it calls every so often."""
    deadline = process_time() + QUICK_SECONDS

    def monitor(_: object) -> None:
        if process_time() > deadline:
            raise TooSlowError

    return function(*arguments, monitor=monitor)
