"""A lesson's text, shown as text. Anyone may have written it, and Streamlit reads Markdown almost everywhere."""

import re
from html import escape


def inline(text: str) -> str:
    """HTML for one paragraph. Backticks round a name are the only markup."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text))


def prose(text: str) -> str:
    return "".join(f"<p>{inline(paragraph)}</p>" for paragraph in re.split(r"\n\s*\n", text) if paragraph)
