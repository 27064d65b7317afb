"""What happens once the server listens."""

import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Thread

import streamlit as st

from swarm.server.answers import answer
from swarm.server.routes import base_path
from swarm.workers.pool import URGENT


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    # A worker's first run pays for its imports, so let that be before anyone waits.
    for _ in range(URGENT.size):
        URGENT.submit(answer, '{"fields": {}, "edit": {}}')
    # Streamlit opens a browser for a plain script, but not for an App.
    if not st.get_option("server.headless"):
        Thread(target=webbrowser.open, args=(_own_address(),), daemon=True).start()
    yield


def _own_address() -> str:
    host = st.get_option("server.address")
    if host in (None, "0.0.0.0", "::"):
        host = "localhost"
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}{base_path()}/"
