"""Every patch of Streamlit's Python. `requirements.txt` allows only the versions on which they were tested.

Each first looks up what it replaces, so that the app refuses to start with a Streamlit that has moved it.
"""

from functools import cache
from typing import Any

import streamlit as st

_MOST_BYTES_SENT = 200_000_000


@cache
def patch_streamlit() -> None:
    try:
        _forbid_outside_lookup()
        _let_callbacks_finish()
        _let_answers_arrive()
    except (ImportError, AttributeError) as error:
        raise RuntimeError(
            f"Swarm Lab cannot run on Streamlit {st.__version__}: {error}. Install the version in requirements.txt."
        ) from error


def let_large_films_out() -> None:
    """`server.maxMessageSize` limits both ways. The sockets keep its small value, so call this once they listen."""
    from streamlit.runtime import runtime_util

    runtime_util._max_message_size_bytes = _MOST_BYTES_SENT
    if runtime_util.get_max_message_size_bytes() != _MOST_BYTES_SENT:
        raise RuntimeError(f"Swarm Lab cannot send its films with Streamlit {st.__version__}: see requirements.txt.")


def _replace(owner: object, name: str, replacement: object) -> None:
    getattr(owner, name)
    setattr(owner, name, replacement)


def _forbid_outside_lookup() -> None:
    """Streamlit asks a web service for our public address: to print it, and when a socket has a foreign Origin."""
    from streamlit import net_util

    _replace(net_util, "get_external_ip", lambda: None)


def _let_callbacks_finish() -> None:
    """Streamlit ends a callback if the visitor has done something else since. That would lose an upload or a click."""
    from streamlit.runtime.scriptrunner import get_script_run_ctx
    from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequests
    from streamlit.runtime.state import SafeSessionState

    call_back, pause = SafeSessionState.on_script_will_rerun, ScriptRequests.on_scriptrunner_yield.__name__

    def undisturbed(*arguments: Any, **keywords: Any) -> None:
        context = get_script_run_ctx()
        overrides = vars(context.script_requests) if context and context.script_requests else {}
        overrides[pause] = lambda: None
        try:
            call_back(*arguments, **keywords)
        finally:
            del overrides[pause]

    _replace(SafeSessionState, "on_script_will_rerun", undisturbed)


def _let_answers_arrive() -> None:
    """A rerun discards what is still unsent, and an upload or a download then waits for its address in vain."""
    from streamlit.runtime import forward_msg_queue

    forward_msg_queue._LIFECYCLE_MSG_TYPES |= {"file_urls_response", "backend_operation_response"}
