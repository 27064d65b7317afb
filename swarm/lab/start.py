"""Where a Web Worker enters our Python. `assets/lab/worker.js` calls it."""

import gc
from collections.abc import Callable
from importlib import import_module
from typing import Any

from swarm.jobs import run_pickled


def start(is_helper: bool, post: Callable[[str, Any], object]) -> Callable[[str, Any], None]:
    """Set up the first worker or its helper, which `post` messages. Return the function that takes theirs."""
    to_js = import_module("pyodide.ffi").to_js

    def send(kind: str, content: str | bytes) -> None:
        post(kind, to_js(content))

    def do_job(_: str, job: Any) -> None:
        send("outcome", run_pickled(job))

    if is_helper:
        for module in ("swarm.effects.samples", "swarm.line.previews"):  # before any job waits for them
            import_module(module)
    receive = do_job if is_helper else import_module("swarm.lab.engine").Engine(send).receive
    gc.freeze()  # what was imported is never garbage, so the collector need not walk through it
    gc.enable()
    return lambda kind, content: receive(kind, content if isinstance(content, str) else content.to_bytes())
