"""What happens once the server listens."""

import asyncio
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Thread

import streamlit as st

from swarm.server.addresses import own_address, welcome
from swarm.server.answers import answer
from swarm.server.effects import prepare_openings
from swarm.server.patches import let_large_films_out, patch_streamlit
from swarm.workers.pool import URGENT


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    patch_streamlit()
    let_large_films_out()
    print(welcome(), flush=True)
    # A worker's first run pays for its imports, so let that be before anyone waits.
    for _ in range(URGENT.size):
        URGENT.submit(answer, '{"fields": {}, "edit": {}}')
    # Streamlit opens a browser for a plain script, but not for an App.
    if not st.get_option("server.headless"):
        Thread(target=webbrowser.open, args=(own_address(),), daemon=True).start()
    preparing = asyncio.create_task(prepare_openings())
    yield
    preparing.cancel()
