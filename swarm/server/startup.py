"""What happens once the server listens."""

import asyncio
import gc
import os
import signal
import sys
import time
import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial
from queue import SimpleQueue
from threading import Thread, current_thread, main_thread
from types import FrameType

import streamlit as st

from swarm.line.effects import run_job
from swarm.line.previews import answer
from swarm.server.accepting import keep_accepting
from swarm.server.addresses import own_address, startup_message
from swarm.server.classes import MAX_SOCKETS
from swarm.server.patches import patch_streamlit
from swarm.views.openings import opening_jobs
from swarm.workers.scheduler import URGENT, Visitor

_STOPPING_SECONDS = 3


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    """Start up the server: patch Streamlit, print the address, warm up workers and strips, and open a browser."""
    patch_streamlit()
    _raise_open_file_limit()
    _limit_stopping_time()
    keep_accepting(asyncio.get_running_loop())
    print(startup_message(), flush=True)
    # A worker's first run pays for its imports, so let that be before anyone waits.
    for _ in range(URGENT.size):
        URGENT.submit(answer, '{"fields": {}, "edit": {}}')
    # Streamlit opens a browser for a plain script, but not for an App.
    if not st.get_option("server.headless"):
        Thread(target=webbrowser.open, args=(own_address(),), daemon=True).start()
    preparing = asyncio.create_task(precompute_first_scenes())
    yield
    preparing.cancel()


async def precompute_first_scenes() -> None:
    """Compute and cache the strips and bands of each page's first scene, so that the first visitor need not wait."""
    nobody = Visitor()
    for job in opening_jobs():
        await run_job(job, nobody)


def _limit_stopping_time() -> None:
    """End the process a few seconds after Ctrl-C or SIGTERM, if it has not ended by itself.

    uvicorn would wait for ever for a visitor who has stopped reading, and Python for a page that is still computing.
    Nothing is lost, because the server stores nothing, and the workers end when it does.
    """
    if current_thread() is not main_thread():  # another program is running the app, and the signals are its own
        return
    signals: SimpleQueue[int] = SimpleQueue()  # unlike a lock, it is safe in a signal handler

    def note(stop_gracefully: Callable[..., object], number: int, frame: FrameType | None) -> None:
        signals.put(number)
        stop_gracefully(number, frame)

    def end_after_signal() -> None:
        number = signals.get()
        gc.freeze()  # Python would spend most of its exit on collecting garbage, and this thread cannot cut that short
        time.sleep(_STOPPING_SECONDS)
        os._exit(128 + number)

    for number in (signal.SIGINT, signal.SIGTERM):
        if callable(handler := signal.getsignal(number)):
            signal.signal(number, partial(note, handler))
    Thread(target=end_after_signal, daemon=True).start()


def _raise_open_file_limit() -> None:
    """Make room for a class's sockets. By default a process may open only 256 files on macOS, and 1,024 on Linux."""
    if sys.platform != "win32":
        import resource  # noqa: PLC0415  (Windows has none)

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 3 * MAX_SOCKETS if hard == resource.RLIM_INFINITY else min(3 * MAX_SOCKETS, hard)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
