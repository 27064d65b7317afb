"""Our own Markdown and LaTeX as HTML, which Streamlit makes for the app."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from html import escape

from latex2mathml.converter import convert
from markdown_it import MarkdownIt

_PARSER = MarkdownIt("commonmark", {"html": False}).enable("table")
_MATHS = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
_PLACEHOLDER = "\ue000"  # a private character, which Markdown leaves alone


@lru_cache(maxsize=256)
def markdown_html(text: str) -> str:
    """Render Markdown. LaTeX between dollar signs becomes MathML, which browsers typeset by themselves."""
    formulas = (_mathml(found[1] or found[2], is_block=bool(found[1])) for found in _MATHS.finditer(text))
    return re.sub(_PLACEHOLDER, lambda _: next(formulas), _PARSER.render(_MATHS.sub(_PLACEHOLDER, text)))


def table_html(rows: Sequence[Mapping[str, str]]) -> str:
    """Render a table. Its cells may quote a typed rule, so they have Markdown but no LaTeX."""
    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in rows[0])
    body = ("".join(f"<td>{_PARSER.renderInline(cell)}</td>" for cell in row.values()) for row in rows)
    return f"<table><tr>{head}</tr>{''.join(f'<tr>{cells}</tr>' for cells in body)}</table>"


def _mathml(latex: str, *, is_block: bool) -> str:
    # The converter knows this environment only by its other name.
    mathml = convert(latex.replace("{aligned}", "{align*}"), display="block" if is_block else "inline")
    return re.sub(r"<mi>(?=[a-z]{2})", '<mi class="function">', mathml)  # such as cos, which needs room beside it
