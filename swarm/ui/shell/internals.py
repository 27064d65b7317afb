"""All that leans on Streamlit's internals: the files in `assets/streamlit`, and how one rerun ends another.

A new Streamlit may change any of it. `tests/browser/test_internals.py` notices.
"""

from contextlib import suppress
from functools import cache
from string import Template
from typing import Any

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


@cache
def let_callbacks_finish() -> None:
    """Streamlit skips or ends a click's callback if the visitor has done something else since, and so loses it."""
    with suppress(ImportError, AttributeError):  # the app still works with a Streamlit that has moved these
        from streamlit.runtime.scriptrunner import get_script_run_ctx  # noqa: PLC0415
        from streamlit.runtime.state import SafeSessionState  # noqa: PLC0415

        call_back = SafeSessionState.on_script_will_rerun

        def undisturbed(*arguments: Any, **keywords: Any) -> None:
            requests = getattr(get_script_run_ctx(), "script_requests", None)
            overrides = getattr(requests, "__dict__", {})
            overrides["on_scriptrunner_yield"] = lambda: None
            try:
                call_back(*arguments, **keywords)
            finally:
                del overrides["on_scriptrunner_yield"]

        SafeSessionState.on_script_will_rerun = undisturbed  # type: ignore[method-assign]


@cache
def let_links_finish() -> None:
    """Streamlit takes the visitor back if the page that they are leaving has one more thing to report."""
    with suppress(ImportError, AttributeError):
        from streamlit.runtime.app_session import AppSession  # noqa: PLC0415

        request_rerun = AppSession.request_rerun

        def onwards(session: Any, request: Any) -> None:
            followed = getattr(session, "followed_link", None)
            if request and not request.widget_states.widgets:  # a link takes no widget along
                followed = request
            elif request and followed and followed.page_script_hash not in ("", request.page_script_hash):
                request = followed
            else:
                followed = None
            session.followed_link = followed
            request_rerun(session, request)

        AppSession.request_rerun = onwards  # type: ignore[method-assign, assignment]


@cache
def let_answers_arrive() -> None:
    """A rerun discards what is still unsent, and an upload or a download then waits for its address in vain."""
    with suppress(ImportError, AttributeError):
        from streamlit.runtime import forward_msg_queue  # noqa: PLC0415

        forward_msg_queue._LIFECYCLE_MSG_TYPES |= {"file_urls_response", "backend_operation_response"}


def give_way() -> None:
    """End this run of the page if the visitor has asked for another. Drawing does that too, but this sends nothing."""
    st.session_state.get("anything")


def scroll_to_top(occasion: object) -> None:
    _run(f"document.querySelector('[data-testid=stMain]')?.scrollTo(0, 0) // {hash(occasion)}")


def scroll_to(key: str, occasion: object = "") -> None:
    """Bring the element with this key into view, as it would otherwise appear below the screen."""
    scroll = f"document.querySelector('.st-key-{key}')?.scrollIntoView({{ behavior: 'smooth' }})"
    _run(f"setTimeout(() => {scroll}, {_DRAWING_MILLISECONDS}) // {hash(occasion)}")


def _run(code: str) -> None:
    """The browser runs it again only when its text changes."""
    st.html(f"<script>{code}\n</script>", unsafe_allow_javascript=True)
