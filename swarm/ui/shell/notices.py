"""Messages that may quote what a user typed."""

from collections.abc import Iterable
from html import escape

import streamlit as st


def notice(message: str) -> None:
    """Show a warning as plain text, so that it can safely quote what a user typed."""
    # st.error would read the text as Markdown, links and pictures included.
    st.html(f'<p class="notice" role="alert">{escape(message)}</p>')


def notices(messages: Iterable[str], *, floating: bool = False) -> None:
    """Show each message as a warning. Floating ones lie over the page, and push nothing down.

    The container is drawn even when empty, so that later elements keep their position on the page.
    """
    with st.container(key="floating-notices" if floating else "notices", gap="xsmall"):
        for message in messages:
            notice(message)
