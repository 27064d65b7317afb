"""All that leans on Streamlit's internals: the files in `assets/streamlit`, and the ways to put them on a page.

They name parts of Streamlit's own page, which a new Streamlit may change. `tests/browser/test_internals.py` notices.
"""

from functools import cache
from string import Template

import streamlit as st

from swarm.paths import ASSETS
from swarm.server.files import files_path

FOLDER = ASSETS / "streamlit"
_DRAWING_MILLISECONDS = 400


def add_style(name: str) -> None:
    st.html(FOLDER / f"{name}.css")


@cache
def component_script(player_folder: str) -> str:
    return Template((FOLDER / "component.js").read_text("utf-8")).substitute(folder=f"{files_path()}/{player_folder}")


def adjust_page() -> None:
    """Make Back, the copy buttons and uploads behave, wherever the app is served."""
    names = ["history", "clipboard", *(["uploads"] if st.get_option("server.enableXsrfProtection") else [])]
    _run("".join((FOLDER / f"{name}.js").read_text("utf-8") for name in names))


def scroll_to_top(occasion: object) -> None:
    _run(f"document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0) // {hash(occasion)}")


def scroll_to(key: str, occasion: object = "") -> None:
    """Bring the element with this key into view, as it would otherwise appear below the screen."""
    scroll = f"document.querySelector('.st-key-{key}')?.scrollIntoView({{ behavior: 'smooth' }})"
    _run(f"setTimeout(() => {scroll}, {_DRAWING_MILLISECONDS}) // {hash(occasion)}")


def _run(code: str) -> None:
    """The browser runs it again only when its text changes."""
    st.html(f"<script>{code}\n</script>", unsafe_allow_javascript=True)
