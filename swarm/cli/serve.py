"""Start the app."""

import errno
import os
import re
import runpy
import socket
import sys
import tomllib
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Mapping
from typing import Any

from swarm.core.checks import refusal
from swarm.core.fields import as_text
from swarm.core.parameters import Parameter
from swarm.paths import ROOT

_PORT = Parameter("port", 8501, whole=True, low=1, high=65535)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", help="the port to serve on (default: 8501, or the next free one)")
    parser.add_argument("--address", help="0.0.0.0 serves the whole room (default: this computer only)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def execute(options: Namespace) -> None:
    """Start Streamlit on the app in this process, with the project's configuration and the flags' overrides."""
    from swarm.server.patches import patch_streamlit

    # As flags, our settings outrank Streamlit's files in the user's home or current folder, but not the environment.
    project_config = _dotted_settings(tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text("utf-8")))
    settings = {name: value for name, value in project_config if not os.environ.get(_environment_variable(name))}
    if options.address is not None:
        # Streamlit would take an empty address to mean every network interface.
        if not re.fullmatch(r"[\w.-]+|[\w.%]*(:[\w.%]*){2,}", options.address):
            raise refusal("--address", options.address, "an address alone, such as 0.0.0.0 (the port goes in --port)")
        settings["server.address"] = options.address
    if options.port is not None:
        settings["server.port"] = _PORT.read(options.port)
    if options.no_browser:
        settings["server.headless"] = True
    flags = [f"--{name}={as_text(value)}" for name, value in settings.items()]
    sys.argv = ["streamlit", "run", str(ROOT / "app.py"), *flags]
    patch_streamlit()
    try:
        runpy.run_module("streamlit", run_name="__main__")
    except OSError as error:
        if not isinstance(error, socket.gaierror) and error.errno != errno.EADDRNOTAVAIL:
            raise
        address = settings.get("server.address") or os.environ[_environment_variable("server.address")]
        raise ValueError(f"{address} is not an address of this computer. To serve a room, use 0.0.0.0.") from None


def _environment_variable(setting: str) -> str:
    """Return the environment variable of a setting: STREAMLIT_SERVER_MAX_UPLOAD_SIZE for `server.maxUploadSize`."""
    return "STREAMLIT_" + re.sub(r"\.|(?<=[a-z])(?=[A-Z])", "_", setting).upper()


def _dotted_settings(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, object]]:
    """Yield each value of a nested TOML table with its dotted name, such as `server.port`."""
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _dotted_settings(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value
