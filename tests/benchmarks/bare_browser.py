"""Chromium over the bare DevTools protocol. Playwright would copy every WebSocket message, on the same cores."""

import json
import subprocess
import tempfile
import time
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from playwright.sync_api import sync_playwright
from websockets.sync.client import connect

from tests.benchmarks.apps import PROJECTOR
from tests.browser.conftest import LAUNCH_FLAGS
from tests.browser.server import HOST
from tests.check import find_chromium

_FLAGS = ["--headless", "--no-sandbox", "--no-first-run", "--disable-background-networking", "--hide-scrollbars"]


class Tab:
    def __init__(self, socket, url):
        self._socket, self._serials, self._session = socket, count(), {}
        target = self.send("Target.createTarget", url="about:blank")
        self._session = self.send("Target.attachToTarget", flatten=True, **target)
        self.send("Emulation.setDeviceMetricsOverride", deviceScaleFactor=1, mobile=False, **PROJECTOR)
        self.send("Page.navigate", url=url)

    def send(self, method, **params):
        serial = next(self._serials)
        self._socket.send(json.dumps({"id": serial, "method": method, "params": params, **self._session}))
        return next(reply for reply in map(json.loads, self._socket) if reply.get("id") == serial)["result"]

    def call(self, function, *arguments):
        code = f"({function})(...{json.dumps(arguments)})"
        outcome = self.send("Runtime.evaluate", expression=code, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in outcome, outcome["exceptionDetails"]
        return outcome["result"].get("value")


@contextmanager
def bare_tab(url):
    with sync_playwright() as playwright:
        program = find_chromium() or playwright.chromium.executable_path
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [program, *_FLAGS, *LAUNCH_FLAGS, "--remote-debugging-port=0", f"--user-data-dir={profile}"]
        browser, note = subprocess.Popen(command, stderr=subprocess.DEVNULL), Path(profile, "DevToolsActivePort")
        try:
            while not (note.exists() and len(address := note.read_text().split()) == 2):
                assert browser.poll() is None, "Chromium did not start."
                time.sleep(0.05)
            with connect(f"ws://{HOST}:{''.join(address)}", proxy=None, max_size=None) as socket:
                yield Tab(socket, url)
        finally:
            browser.terminate()
            browser.wait()
