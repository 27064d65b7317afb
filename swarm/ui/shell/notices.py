"""Messages that may quote what a user typed."""

from collections.abc import Iterable
from html import escape

import streamlit as st


def notice(message: str) -> None:
    # st.error would read the text as Markdown, links and pictures included.
    st.html(f'<p class="notice" role="alert">{escape(message)}</p>')


def notices(messages: Iterable[str], *, floating: bool = False) -> None:
    """Always takes one slot, so that what follows keeps its place on the page. Floating ones push nothing down."""
    with st.container(key="floating-notices" if floating else "notices", gap="xsmall"):
        for message in messages:
            notice(message)
