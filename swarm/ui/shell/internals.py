"""The pages' use of Streamlit's internals, with the files in `assets/streamlit`. docs/architecture.md lists the rest.

A new Streamlit may change any of it. `tests/browser/test_internals.py` notices.
"""

from collections.abc import Callable
from functools import cache
from string import Template
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from swarm.export.player_files import read_minified
from swarm.paths import ASSETS
from swarm.server.files import files_path

FOLDER = ASSETS / "streamlit"


def add_style(name: str) -> None:
    """Add the style sheet with this name in `assets/streamlit` to the page."""
    st.html(FOLDER / f"{name}.css")


def component(script: str, style: str = "") -> Callable[..., Any]:
    """Register and return a Streamlit component, given the paths in `assets` of its script and style sheet."""
    # Registered on every call, because each runtime (every AppTest has its own) keeps its own registry.
    return st.components.v2.component(script.removesuffix(".js").replace("/", "_"), js=_loader(script, style))


@cache
def _loader(script: str, style: str) -> str:
    """Return the JavaScript that loads a component's script and style sheet from our bundle."""
    return Template(read_minified(FOLDER / "loader.js")).substitute(files=files_path(), script=script, style=style)


def raw_query_string() -> str:
    """Return the query string undecoded. `st.query_params` has decoded it, and so cannot tell a + from a space."""
    context = get_script_run_ctx()
    return context.query_string if context else ""


def stop_if_rerun_requested() -> None:
    """End this run of the page if the visitor has asked for another.

    Streamlit checks for that whenever the session state is read. Drawing also does it, but this sends nothing.
    """
    st.session_state.get("anything")


def scroll_to_top(occasion: object) -> None:
    """Scroll the page to its top, once for each new value of `occasion`."""
    _run(f"document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0) // {hash(occasion)}")


def scroll_to(key: str, occasion: object = "") -> None:
    """Bring the container with this key into view, once for each new value of `occasion`."""
    module = f'import("./{files_path()}/streamlit/bundle.js").then(({{ load }}) => load("page/scrolling.js"))'
    selectors = f'".st-key-{key}", "[data-testid=stMainBlockContainer]"'
    _run(f"{module}.then(({{ reveal }}) => reveal({selectors}), console.warn) // {hash(occasion)}")


def _run(code: str) -> None:
    """Run JavaScript in the browser. On a rerun, it runs again only if its text has changed."""
    st.html(f"<script>{code}\n</script>", unsafe_allow_javascript=True)
