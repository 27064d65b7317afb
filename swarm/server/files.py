"""Serves the scripts, style sheets and fonts, which browsers may cache for ever."""

import gzip
import json
from functools import cache, lru_cache
from hashlib import sha256
from mimetypes import guess_type
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response
from streamlit.file_util import get_static_dir

from swarm.export.player_files import modules_of, read_minified, style_of
from swarm.paths import ASSETS

# The icons that are in use. It is served in place of Streamlit's whole icon font, which is 375 kB.
ICON_FONT = ASSETS / "streamlit" / "icons.woff"

_FOLDERS = ("player", "page", "controls", "solar", "hunt", "classroom", "demo", "streamlit")
_BUNDLE = "streamlit/bundle.js"
_COMPONENT_STYLES = (
    "player/style.css",
    "controls/style.css",
    "hunt/style.css",
    "demo/style.css",
    "demo/list.css",
    "solar/style.css",
    "classroom/teacher.css",
)
# Windows may have been told of other types for these.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".woff2": "font/woff2"}
_IMMUTABLE_HEADERS = {"Cache-Control": "public, max-age=31536000, immutable"}


@cache
def _files() -> dict[str, bytes]:
    """The content of each of our files, keyed by its path under `assets`."""
    paths = (path for folder in _FOLDERS for kind in ("js", "css") for path in (ASSETS / folder).rglob(f"*.{kind}"))
    return {path.relative_to(ASSETS).as_posix(): path.read_bytes() for path in sorted(paths)} | {_BUNDLE: _bundle()}


def _bundle() -> bytes:
    """One script that holds all the modules and style sheets of the app's components."""
    contents = {"modules": modules_of(*_FOLDERS), "styles": {name: style_of(name) for name in _COMPONENT_STYLES}}
    return read_minified(ASSETS / _BUNDLE).replace('"$contents"', json.dumps(json.dumps(contents))).encode()


@cache
def streamlit_files() -> dict[str, Path]:
    """Streamlit's scripts, style sheets and fonts, keyed by their paths under its `static` route."""
    folder = Path(get_static_dir(), "static")
    return {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.*")}


@cache
def files_path() -> str:
    """The URL path of our files, relative to the app's address.

    It holds a hash of their content, so no browser uses cached files of an old release.
    """
    return f"files/{sha256(repr(_files()).encode()).hexdigest()[:12]}"


@cache
def streamlit_path() -> str:
    """The URL path of Streamlit's files. Their names hold their hashes, but not that of our icon font."""
    return f"files/streamlit-{sha256(ICON_FONT.read_bytes()).hexdigest()[:8]}"


def serve_file(request: Request) -> Response:
    return _response(request, _files().get(request.path_params["name"]))


def serve_streamlit_file(request: Request) -> Response:
    """Streamlit's own route does not compress its files, which makes them three times as large."""
    path = streamlit_files().get(request.path_params["name"])
    if path and path.name.startswith("MaterialSymbols"):
        path = ICON_FONT
    return _response(request, path.read_bytes() if path else None)


def _response(request: Request, content: bytes | None) -> Response:
    if content is None:
        return Response(status_code=404)
    name = request.path_params["name"]
    media_type = _MEDIA_TYPES.get(Path(name).suffix) or guess_type(name)[0] or "application/octet-stream"
    headers = _IMMUTABLE_HEADERS | {"Vary": "Accept-Encoding"}
    if media_type.startswith("text/") and "gzip" in request.headers.get("Accept-Encoding", ""):
        content, headers = _compressed(content), headers | {"Content-Encoding": "gzip"}
    return Response(content, headers=headers, media_type=media_type)


@lru_cache(maxsize=256)
def _compressed(content: bytes) -> bytes:
    return gzip.compress(content, 6, mtime=0)
