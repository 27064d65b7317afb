"""Serves the two HTML pages: the app's, and that on which a student takes part in a class."""

import json
import re
from fnmatch import fnmatch
from functools import cache
from pathlib import Path
from string import Template

import streamlit as st
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from streamlit.file_util import get_static_dir

from swarm.export.player_files import browser_script, style_of
from swarm.paths import ASSETS
from swarm.server.files import files_path, streamlit_files, streamlit_path

_PAGE_HEADERS = {"Cache-Control": "no-cache"}
# Every page needs these parts of Streamlit, which would otherwise ask for them only once the page has begun to draw.
_STREAMLIT_PARTS = ("js/BidiComponent.*.js", "js/Html.*.js", "js/purify.*.js")
_STATIC_IMPORT = re.compile(r'(?:from|import)"\./([\w.-]+\.js)"')


async def serve_join_page(_: Request) -> Response:
    """Serve the page on which a student takes part in a class. It does without Streamlit, so that it is light."""
    return HTMLResponse(_join_page(), headers=_PAGE_HEADERS)


async def serve_app_page(_: Request) -> Response:
    return HTMLResponse(_app_page(), headers=_PAGE_HEADERS)


@cache
def _join_page() -> str:
    page = Template((ASSETS / "classroom" / "join.html").read_text("utf-8"))
    return page.substitute(files=files_path(), notice=browser_script("notice"))


@cache
def _app_page() -> str:
    """Streamlit's own HTML page, with our scripts for older browsers ahead of its scripts, and what shows meanwhile."""
    page = Path(get_static_dir(), "index.html").read_text("utf-8").replace('"./static/', f'"./{streamlit_path()}/')
    page = page.replace("<script", f"{''.join(map(browser_script, ('forward', 'notice', 'shims')))}<script", 1)
    uploads = ["streamlit/uploads.js"] if st.get_option("server.enableXsrfProtection") else []
    ours = Template((ASSETS / "streamlit" / "page.html").read_text("utf-8")).substitute(
        files=files_path(),
        style=style_of("streamlit/app.css"),
        logo=(ASSETS / "logo.svg").read_text("utf-8"),
        modules=json.dumps(["page/player.js", "controls/main.js", "page/clipboard.js", *uploads]),
    )
    preloads = (f'<link rel="modulepreload" href="./{streamlit_path()}/{name}">' for name in _streamlit_parts())
    return page.replace("<body>", f"<body>{ours}{''.join(preloads)}").replace(">Streamlit<", ">Swarm Lab<")


def _streamlit_parts() -> list[str]:
    """The paths of the modules in `_STREAMLIT_PARTS`, and of all that they import."""
    files = streamlit_files()
    names = [name for name in files if any(fnmatch(name, pattern) for pattern in _STREAMLIT_PARTS)]
    for name in names:  # the list grows meanwhile
        imported = (f"js/{each}" for each in _STATIC_IMPORT.findall(files[name].read_text("utf-8")))
        names += [each for each in dict.fromkeys(imported) if each not in names]
    return names
