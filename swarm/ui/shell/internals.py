"""The few things that Streamlit cannot do to its own page. A script runs again only when its text changes."""

import streamlit as st

from swarm.paths import ASSETS

_DRAWING_MILLISECONDS = 400


def tidy_history() -> None:
    _run((ASSETS / "history.js").read_text("utf-8"))


def scroll_to_top(occasion: object) -> None:
    _run(f"document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0) // {hash(occasion)}")


def scroll_to(key: str, occasion: object = "") -> None:
    """Bring the element with this key into view, as it would otherwise appear below the screen."""
    scroll = f"document.querySelector('.st-key-{key}')?.scrollIntoView({{ behavior: 'smooth' }})"
    _run(f"setTimeout(() => {scroll}, {_DRAWING_MILLISECONDS}) // {hash(occasion)}")


def _run(script: str) -> None:
    st.html(f"<script>{script}\n</script>", unsafe_allow_javascript=True)
