"""Shares the jobs between the lab file's two Web Workers, so that a drag never waits for strips or a race."""

import pickle
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

from swarm.jobs import Priority

Output = TypeVar("Output")
_Job = tuple[Priority, Future[Any], Callable[..., Any], tuple[Any, ...]]


class TwoWorkers:
    """This worker makes the pictures, and a helper does the rest, most urgent first. It is a `jobs.Workers`."""

    def __init__(self, send_to_helper: Callable[[bytes], object]) -> None:
        self._send = send_to_helper
        self._queued: list[_Job] = []
        self._in_hand: Future[Any] | None = None  # the helper's job
        self._has_helper = False

    def submit(self, priority: Priority, function: Callable[..., Output], *arguments: Any) -> Future[Output]:
        future: Future[Output] = Future()
        # A running job cannot be paused, and a verdict is too short to be worth waiting for one.
        if priority == Priority.PICTURE or (priority == Priority.VERDICT and not self._is_helper_free):
            try:
                future.set_result(function(*arguments))
            except Exception as error:  # noqa: BLE001  (the caller gets it)
                future.set_exception(error)
        else:
            self._queued.append((priority, future, function, arguments))
            self._feed_helper()
        return future

    def count(self, priority: Priority) -> int:
        return 1

    def is_crowded(self) -> bool:
        return False

    def helper_started(self) -> None:
        self._has_helper = True
        self._feed_helper()

    def helper_finished(self, outcome: bytes) -> None:
        """Take in what `run_pickled` gave for the helper's job."""
        future, self._in_hand = self._in_hand, None
        assert future
        result, error = pickle.loads(outcome)
        if error:
            future.set_exception(error)
        else:
            future.set_result(result)
        self._feed_helper()

    @property
    def _is_helper_free(self) -> bool:
        return self._has_helper and not self._in_hand

    def _feed_helper(self) -> None:
        self._queued.sort(key=lambda job: job[0])
        while self._is_helper_free and self._queued:
            _, future, function, arguments = self._queued.pop(0)
            if future.set_running_or_notify_cancel():
                self._in_hand = future
                self._send(pickle.dumps((function, arguments)))
