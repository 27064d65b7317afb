"""First-come, first-served queues for heavy work, so that a whole class's requests cannot slow down the sliders."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from threading import Condition

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from swarm.ui.shell.internals import stop_if_rerun_requested
from swarm.ui.shell.notices import notice
from swarm.workers.process import WorkerLostError

_POLL_SECONDS = 0.3


class Queue:
    """Lets visitors do one kind of heavy work one at a time. `what` names that work in the waiting message."""

    def __init__(self, what: str) -> None:
        self._what = what
        self._tickets: deque[object] = deque()
        self._changed = Condition()

    @contextmanager
    def turn(self, status: DeltaGenerator | None = None) -> Iterator[None]:
        """Wait until the visitor is first in the queue, and hold that turn for the `with` block.

        While they wait, their position is shown in `status`, or else in a new element on the page.
        """
        ticket = object()
        with self._changed:
            self._tickets.append(ticket)
        try:
            waited = False
            while ahead := self._ahead_of(ticket):
                # Streamlit can stop a script only when it draws, so this is also how a visitor leaves the queue.
                status, waited = status or st.empty(), True
                status.info(f"The server is busy with other {self._what}. Yours is number {ahead} in the queue.")
            if status and waited:
                status.empty()
            yield
        finally:
            self._leave(ticket)

    def result_of(self, start: Callable[[], Future[bytes]]) -> bytes:
        """Wait for a turn, call `start` to begin the work, and return its result.

        A rerun may interrupt the wait at any time, but the work keeps the turn until it is done.
        """
        with self.turn():
            work = start()
            with self._changed:
                self._tickets.insert(1, work)
            work.add_done_callback(self._leave)
        while not wait([work], _POLL_SECONDS).done:
            stop_if_rerun_requested()
        return work.result()

    def _leave(self, ticket: object) -> None:
        with self._changed:
            self._tickets.remove(ticket)
            self._changed.notify_all()

    def _ahead_of(self, ticket: object) -> int:
        """Wait briefly for the ticket to reach the front, then return how many tickets are ahead of it."""
        with self._changed:
            self._changed.wait_for(lambda: self._tickets[0] is ticket, _POLL_SECONDS)
            return self._tickets.index(ticket)


@contextmanager
def notice_if_lost(status: DeltaGenerator | None = None) -> Iterator[None]:
    """Catch a `WorkerLostError`, show it as a notice in place of `status`, and stop the page."""
    try:
        yield
    except WorkerLostError as error:
        with status or st.empty():
            notice(str(error))
        st.stop()


# Separate queues, so that a lesson's challenge never waits for somebody's map.
LONG_STUDIES, SHORT_STUDIES = Queue("long studies"), Queue("studies")
LARGE_RUNS, FILES = Queue("large swarms"), Queue("files")
