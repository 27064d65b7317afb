"""Start the app."""

import runpy
import sys
import tomllib
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Mapping
from typing import Any

from swarm.core.fields import as_text
from swarm.core.parameters import Parameter
from swarm.paths import ROOT

_PORT = Parameter("port", 8501, whole=True, low=1, high=65535)


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("--port", help="the port to serve on (default: 8501, or the next free one)")
    parser.add_argument(
        "--address", default="127.0.0.1", help="0.0.0.0 serves the whole room (default: this computer only)"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def act(options: Namespace) -> None:
    # Flags outrank any Streamlit settings in the user's home or current folder.
    settings = dict(_flattened(tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text("utf-8"))))
    settings["server.address"] = options.address
    if options.port is not None:
        settings["server.port"] = _PORT.read(options.port)
    if options.no_browser:
        settings["server.headless"] = True
    flags = [f"--{name}={as_text(value)}" for name, value in settings.items()]
    sys.argv = ["streamlit", "run", str(ROOT / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value
