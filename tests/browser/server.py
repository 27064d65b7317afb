"""Start the real app for a test."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext, suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from mimetypes import guess_type
from pathlib import Path
from threading import Thread
from urllib.parse import unquote

import psutil
import pytest

from tests.check import ROOT, find_nginx
from tests.extent import long

HOST = "127.0.0.1"
IN_THE_ROOM = "room.test"  # leads to HOST, but is no secure context, as a classroom's address is none
STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run", "app.py", f"--server.address={HOST}")
# Most tests show no strips, so their server need not make the opening scenes' strips.
_UNPREPARED = (
    "import asyncio, streamlit.web.cli, swarm.server.startup as startup;"
    "startup.precompute_first_scenes = lambda: asyncio.sleep(0); streamlit.web.cli.main()"
)
PATIENCE_SECONDS = 60
_NGINX_BUFFERS = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@contextmanager
def serve(
    command: Sequence[str] = (sys.executable, "-c", _UNPREPARED, *STREAMLIT_RUN[3:]),
    *,
    port_flag: str = "--server.port",
    cwd: Path = ROOT,
    base: str = "",
    port: int = 0,
) -> Iterator[str]:
    """Run a server that nobody has visited yet on a free port, and give its address without a trailing slash."""
    port = port or free_port()
    environment = os.environ | {"STREAMLIT_SERVER_HEADLESS": "true", "STREAMLIT_SERVER_BASE_URL_PATH": base}
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        server = subprocess.Popen([*command, port_flag, str(port)], cwd=cwd, env=environment, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not is_healthy(port, base):
                if server.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise RuntimeError(f"The app did not start:\n{log.read()}")
                time.sleep(0.1)
            yield f"http://{HOST}:{port}{base}"
        finally:
            with suppress(psutil.NoSuchProcess):  # a killed server cannot end its own workers
                for worker in psutil.Process(server.pid).children(recursive=True):
                    worker.kill()
            server.kill()
            server.wait()


def serve_files(front_page: str, folder: Path | None = None) -> str:
    """Serve this HTML at /, and the folder's files for browsers to keep, until the tests end. Gives the address."""

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        disable_nagle_algorithm = True

        def do_GET(self) -> None:
            name = unquote(self.path[1:])
            if name and not (folder and (folder / name).is_file()):
                return self.send_error(404)
            body = (folder / name).read_bytes() if name else front_page.encode()
            self.send_response(200)
            self.send_header("Content-Type", f"{guess_type(name)[0] or 'text/html'}; charset=utf-8")
            self.send_header("Content-Length", str(len(body)))
            self.send_header("Cache-Control", "max-age=86400, immutable")
            self.end_headers()
            self.wfile.write(body)
            return None

        def log_message(self, *_: object) -> None:
            pass

    server = ThreadingHTTPServer((HOST, 0), Handler)
    Thread(target=server.serve_forever, daemon=True).start()
    return f"http://{HOST}:{server.server_port}/"


@contextmanager
def nginx(locations: str) -> Iterator[str]:
    """Run a real nginx on a free port with these location blocks, and give its address."""
    program = find_nginx()
    if not program:
        missing("nginx")
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        buffers = " ".join(f"{kind}_temp_path {folder};" for kind in _NGINX_BUFFERS)
        Path(folder, "nginx.conf").write_text(
            f"daemon off; master_process off; pid {folder}/pid; events {{}}\n"
            f"http {{ access_log off; {buffers} server {{ listen {HOST}:{port}; {locations} }} }}"
        )
        proxy = subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"])
        try:
            while not Path(folder, "pid").exists():
                assert proxy.poll() is None, "nginx did not start."
                time.sleep(0.02)
            yield f"http://{HOST}:{port}"
        finally:
            proxy.kill()
            proxy.wait()


# For a test that needs no proxy, but that must also pass behind one.
WITH_AND_WITHOUT_NGINX = pytest.mark.parametrize("behind_nginx", [False, *long(True)])


def course_site(port: int, behind_nginx: bool) -> AbstractContextManager[str]:
    """The site under whose path /course/swarms the server on this port is reached, as the manual sets it up."""
    if behind_nginx:
        return nginx(from_the_manual("nginx").replace("8501", str(port)))
    return nullcontext(f"http://{HOST}:{port}")


def from_the_manual(language: str, holding: str = "") -> str:
    """The serving guide's first example in this language that holds those words."""
    examples = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / "serving.md").read_text("utf-8"), re.DOTALL)
    return next(example for example in examples if holding in example)


def proxied(prefix: str, target: str) -> str:
    """A location block that passes WebSockets too. A target that ends in a slash strips the prefix."""
    return f"""location {prefix} {{
        proxy_pass {target};
        proxy_http_version 1.1;
        proxy_set_header Host $http_host;
        proxy_set_header Upgrade $http_upgrade;
        proxy_set_header Connection "upgrade";
    }}"""


def missing(what: str) -> None:
    """In CI nothing skips: `tests/check.py --all` installs it there."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed.")


def process_at(url: str) -> psutil.Process:
    """The server that `serve` started there."""
    port = url.rpartition(":")[2]
    return next(child for child in psutil.Process().children() if port in child.cmdline())


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


def is_healthy(port: int, base: str = "") -> bool:
    with closing(HTTPConnection(HOST, port, timeout=5)) as connection:
        try:
            connection.request("GET", f"{base}/_stcore/health")
            with connection.getresponse() as response:
                return response.status == 200
        except OSError:
            return False
