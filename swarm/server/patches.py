"""Every patch of Streamlit's Python. `requirements.txt` allows only the versions on which they were tested.

Each first looks up what it replaces, so that the app refuses to start with a Streamlit that has moved it.
"""

from functools import cache
from typing import Any

import streamlit as st


@cache
def patch_streamlit() -> None:
    """Apply our patches to Streamlit, once. Raises RuntimeError if this version lacks something that they replace."""
    try:
        _disable_external_ip_lookup()
        _let_callbacks_finish()
        _keep_responses_across_reruns()
    except (ImportError, AttributeError) as error:
        raise RuntimeError(
            f"Swarm Lab cannot run on Streamlit {st.__version__}: {error}. Install the version in requirements.txt."
        ) from error


def _replace_attribute(owner: object, name: str, replacement: object) -> None:
    """Like `setattr`, but raises AttributeError if the attribute does not exist yet."""
    getattr(owner, name)
    setattr(owner, name, replacement)


def _disable_external_ip_lookup() -> None:
    """Stop Streamlit from asking a web service for our public IP address.

    It would do so to print the address, and when a socket has a foreign Origin.
    """
    from streamlit import net_util

    _replace_attribute(net_util, "get_external_ip", lambda: None)


def _let_callbacks_finish() -> None:
    """Stop a new rerun from interrupting widget callbacks, which would lose an upload or a click."""
    from streamlit.runtime.scriptrunner import get_script_run_ctx
    from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequests
    from streamlit.runtime.state import SafeSessionState

    run_callbacks, yield_hook = SafeSessionState.on_script_will_rerun, ScriptRequests.on_scriptrunner_yield.__name__

    def uninterrupted(*arguments: Any, **keywords: Any) -> None:
        context = get_script_run_ctx()
        overrides = vars(context.script_requests) if context and context.script_requests else {}
        overrides[yield_hook] = lambda: None
        try:
            run_callbacks(*arguments, **keywords)
        finally:
            del overrides[yield_hook]

    _replace_attribute(SafeSessionState, "on_script_will_rerun", uninterrupted)


def _keep_responses_across_reruns() -> None:
    """Stop a rerun from discarding unsent responses, or an upload or download would wait for its URL in vain."""
    from streamlit.runtime import forward_msg_queue

    forward_msg_queue._LIFECYCLE_MSG_TYPES |= {"file_urls_response", "backend_operation_response"}
