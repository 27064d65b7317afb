"""Heavy work takes turns, first come first served, so that a roomful of it cannot starve the sliders."""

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

_PATIENCE_SECONDS = 0.3


class Queue:
    def __init__(self, what: str) -> None:
        self._what = what
        self._tickets: deque[object] = deque()
        self._moved = Condition()

    @contextmanager
    def turn(self, status: DeltaGenerator | None = None) -> Iterator[None]:
        """While the visitor waits, their place in the queue is shown in `status`, or else where the page has got to."""
        ticket = object()
        with self._moved:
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
        """The visitor may move on at any time, but the turn lasts until the work is done."""
        with self.turn():
            work = start()
            with self._moved:
                self._tickets.insert(1, work)
            work.add_done_callback(self._leave)
        while not wait([work], _PATIENCE_SECONDS).done:
            stop_if_rerun_requested()
        return work.result()

    def _leave(self, ticket: object) -> None:
        with self._moved:
            self._tickets.remove(ticket)
            self._moved.notify_all()

    def _ahead_of(self, ticket: object) -> int:
        with self._moved:
            self._moved.wait_for(lambda: self._tickets[0] is ticket, _PATIENCE_SECONDS)
            return self._tickets.index(ticket)


@contextmanager
def notice_if_lost(status: DeltaGenerator | None = None) -> Iterator[None]:
    """If the workers give up, the page ends with a notice, which takes the place of `status`."""
    try:
        yield
    except WorkerLostError as error:
        with status or st.empty():
            notice(str(error))
        st.stop()


# Separate queues, so that a lesson's challenge never waits for somebody's map.
LONG_STUDIES, SHORT_STUDIES = Queue("long studies"), Queue("studies")
LARGE_RUNS, FILES = Queue("large swarms"), Queue("files")
