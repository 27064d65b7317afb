"""What happens once the server listens."""

import asyncio
import sys
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from threading import Thread

import streamlit as st

from swarm.server.addresses import own_address, startup_message
from swarm.server.answers import answer
from swarm.server.classes import MAX_SOCKETS
from swarm.server.effects import precompute_first_scenes
from swarm.server.patches import patch_streamlit, raise_outgoing_size_limit
from swarm.workers.pool import URGENT


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    """Start up the server: patch Streamlit, print the address, warm up workers and strips, and open a browser."""
    patch_streamlit()
    raise_outgoing_size_limit()
    _raise_open_file_limit()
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


def _raise_open_file_limit() -> None:
    """Make room for a class's sockets. By default a process may open only 256 files on macOS, and 1,024 on Linux."""
    if sys.platform != "win32":
        import resource  # noqa: PLC0415  (Windows has none)

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 3 * MAX_SOCKETS if hard == resource.RLIM_INFINITY else min(3 * MAX_SOCKETS, hard)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
