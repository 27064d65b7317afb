"""Start the real app for a test."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path

import psutil

from tests.check import ROOT

HOST = "127.0.0.1"
STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run", "app.py", f"--server.address={HOST}")
PATIENCE_SECONDS = 60


@contextmanager
def serve(
    command: Sequence[str] = STREAMLIT_RUN, *, port_flag: str = "--server.port", cwd: Path = ROOT
) -> Iterator[str]:
    """Run a server that nobody has visited yet on a free port, and give its address without a trailing slash."""
    port = free_port()
    environment = os.environ | {"STREAMLIT_SERVER_HEADLESS": "true"}
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        server = subprocess.Popen([*command, port_flag, str(port)], cwd=cwd, env=environment, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not is_healthy(port):
                if server.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise RuntimeError(f"The app did not start:\n{log.read()}")
                time.sleep(0.1)
            yield f"http://{HOST}:{port}"
        finally:
            with suppress(psutil.NoSuchProcess):  # a killed server cannot end its own workers
                for worker in psutil.Process(server.pid).children(recursive=True):
                    worker.kill()
            server.kill()
            server.wait()


def process_at(url: str) -> psutil.Process:
    """The server that `serve` started there."""
    port = url.rpartition(":")[2]
    return next(child for child in psutil.Process().children() if port in child.cmdline())


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


def is_healthy(port: int) -> bool:
    with closing(HTTPConnection(HOST, port, timeout=5)) as connection:
        try:
            connection.request("GET", "/_stcore/health")
            with connection.getresponse() as response:
                return response.status == 200
        except OSError:
            return False
