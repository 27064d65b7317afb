"""Serves the two HTML pages, and the modules and style sheets, which browsers may cache for ever."""

from functools import cache
from hashlib import sha256
from pathlib import Path
from string import Template

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from streamlit.file_util import get_static_dir

from swarm.export.player_files import browser_script
from swarm.paths import ASSETS

_FOLDERS = ("player", "page", "controls", "solar", "hunt", "classroom", "streamlit")
_MEDIA_TYPES = {"js": "text/javascript", "css": "text/css"}
_IMMUTABLE_HEADERS = {"Cache-Control": "public, max-age=31536000, immutable"}
_PAGE_HEADERS = {"Cache-Control": "no-cache"}


@cache
def _files() -> dict[str, bytes]:
    """The content of every served file, keyed by its path under `assets`."""
    paths = (path for folder in _FOLDERS for kind in _MEDIA_TYPES for path in (ASSETS / folder).rglob(f"*.{kind}"))
    return {path.relative_to(ASSETS).as_posix(): path.read_bytes() for path in sorted(paths)}


@cache
def files_path() -> str:
    """The URL path of the static files, relative to the app's address.

    It holds a hash of their content, so no browser uses cached files of an old release.
    """
    return f"files/{sha256(repr(_files()).encode()).hexdigest()[:12]}"


async def serve_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in _files():
        return Response(status_code=404)
    return Response(_files()[name], headers=_IMMUTABLE_HEADERS, media_type=_MEDIA_TYPES[name.rpartition(".")[2]])


async def serve_join_page(_: Request) -> Response:
    """Serve the page on which a student takes part in a class. It does without Streamlit, so that it is light."""
    return HTMLResponse(_join_page(), headers=_PAGE_HEADERS)


async def serve_app_page(_: Request) -> Response:
    """Serve Streamlit's own HTML page, with our scripts for older browsers ahead of its scripts."""
    return HTMLResponse(_app_page(), headers=_PAGE_HEADERS)


@cache
def _join_page() -> str:
    page = Template((ASSETS / "classroom" / "join.html").read_text("utf-8"))
    return page.substitute(files=files_path(), notice=browser_script("notice"))


@cache
def _app_page() -> str:
    page = Path(get_static_dir(), "index.html").read_text("utf-8")
    return page.replace("<script", f"{''.join(map(browser_script, ('forward', 'notice', 'shims')))}<script", 1)
