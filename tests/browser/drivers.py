"""Drive Debian's Firefox ESR and WebKitGTK, which Playwright cannot.

Both take the same WebDriver commands as JSON: Firefox over its Marionette socket, WebKitGTK over HTTP. Selenium would
need geckodriver, which Debian 12 does not have.
"""

import base64
import io
import json
import os
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from PIL import Image

from tests.browser.server import HOST, PATIENCE_SECONDS, free_port
from tests.check import find_firefox, find_webkit, find_xvfb

# Each command's name in Marionette, and its method and path in HTTP.
COMMANDS = {
    "Navigate": ("POST", "url"),
    "ExecuteScript": ("POST", "execute/sync"),
    "PerformActions": ("POST", "actions"),
    "ReleaseActions": ("DELETE", "actions"),
    "SetWindowRect": ("POST", "window/rect"),
    "TakeScreenshot": ("GET", "screenshot"),
}


@dataclass
class Driver:
    send: Callable[..., Any]

    def visit(self, url: str) -> None:
        self.send("Navigate", url=url)

    def run(self, script: str, *arguments: object) -> Any:
        return self.send("ExecuteScript", script=script, args=arguments)

    def resize(self, width: int, height: int) -> None:
        """The size is the page's, without the toolbars."""
        across, down = self.run("return [outerWidth - innerWidth, outerHeight - innerHeight]")
        self.send("SetWindowRect", width=width + across, height=height + down)

    def move(self, x: float, y: float) -> None:
        self._mouse(type="pointerMove", x=round(x), y=round(y))

    def press(self) -> None:
        self._mouse(type="pointerDown", button=0)

    def release(self) -> None:
        self._mouse(type="pointerUp", button=0)

    def screenshot(self) -> Image.Image:
        return Image.open(io.BytesIO(base64.b64decode(self.send("TakeScreenshot", full=False)))).convert("RGB")

    def _mouse(self, **action: object) -> None:
        mouse = {"type": "pointer", "id": "mouse", "parameters": {"pointerType": "mouse"}, "actions": [action]}
        self.send("PerformActions", actions=[mouse])


def until(look: Callable[[], Any], what: str) -> Any:
    """The first true value that `look` gives."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (seen := look()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return seen


@contextmanager
def screen() -> Iterator[str]:
    """Run an X server, and give its display. Headless Firefox has no WebGL."""
    command = [find_xvfb(), "-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            number = server.stdout.readline().strip()
            assert number, "Xvfb did not start."
            yield f":{number}"
        finally:
            server.terminate()


@contextmanager
def firefox(display: str, home: Path) -> Iterator[Driver]:
    port = free_port()
    preferences = {"marionette.port": port, "network.dns.disabled": True}  # or it calls home for its settings
    lines = [f'user_pref("{name}", {json.dumps(value)});\n' for name, value in preferences.items()]
    (home / "user.js").write_text("".join(lines))
    with (
        _listening([find_firefox(), "--marionette", "--no-remote", "--profile", str(home)], port, display, home),
        socket.create_connection((HOST, port), PATIENCE_SECONDS) as connection,
        connection.makefile("rb") as replies,
    ):

        def receive() -> Any:
            length = b""
            while (byte := replies.read(1)) != b":":
                assert byte, "Firefox hung up."
                length += byte
            return json.loads(replies.read(int(length)))

        def send(command: str, **parameters: object) -> Any:
            message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
            connection.sendall(b"%d:%s" % (len(message), message))
            *_, error, result = receive()
            assert not error, error
            return result.get("value")

        receive()  # its greeting
        send("NewSession")
        yield Driver(send)


@contextmanager
def webkit(display: str, home: Path) -> Iterator[Driver]:
    port = free_port()

    def request(method: str, path: str, parameters: dict[str, object]) -> Any:
        with closing(HTTPConnection(HOST, port, timeout=PATIENCE_SECONDS)) as connection:
            connection.request(method, path, json.dumps(parameters) if method == "POST" else None)
            with connection.getresponse() as response:
                value = json.load(response)["value"]
                assert response.status == 200, value
                return value

    def send(command: str, **parameters: object) -> Any:
        method, path = COMMANDS[command]
        return request(method, f"/session/{session}/{path}", parameters)

    with _listening([find_webkit(), f"--host={HOST}", f"--port={port}"], port, display, home):
        session = request("POST", "/session", {"capabilities": {}})["sessionId"]
        yield Driver(send)


@contextmanager
def _listening(command: list[str], port: int, display: str, home: Path) -> Iterator[None]:
    """Run a program until it listens on the port, and end it with all its children."""
    log = home / "output.log"
    # None of the user's desktop, settings or proxy may reach it.
    environment = {"PATH": os.environ["PATH"], "HOME": str(home), "DISPLAY": display, "LANG": "C.UTF-8"}

    def listens() -> bool:
        assert program.poll() is None, log.read_text("utf-8", "replace")
        with socket.socket() as probe:
            return probe.connect_ex((HOST, port)) == 0

    with (
        log.open("wb") as output,
        subprocess.Popen(command, env=environment, stdout=output, stderr=output, start_new_session=True) as program,
    ):
        try:
            until(listens, "the browser")
            yield
        finally:
            with suppress(ProcessLookupError):
                os.killpg(program.pid, signal.SIGKILL)
