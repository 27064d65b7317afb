"""A lesson's text as escaped HTML. Anyone may have written it, and Streamlit reads Markdown almost everywhere."""

import re
from html import escape


def inline(text: str) -> str:
    """Escape one paragraph as HTML. The only markup is a pair of backticks, which becomes <code>."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text))


def prose(text: str) -> str:
    """Escape a text as HTML, with a <p> for each paragraph. Blank lines separate paragraphs."""
    return "".join(f"<p>{inline(paragraph)}</p>" for paragraph in re.split(r"\n\s*\n", text) if paragraph)
