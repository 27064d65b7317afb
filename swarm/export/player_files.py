"""Our scripts and styles, for embedding in a page that cannot fetch them."""

import base64
import gzip
import re
from functools import cache
from pathlib import Path

from swarm.paths import ASSETS

_MODULE_IMPORT = re.compile(r'(?:(?<= from ")|(?<=^import "))\.[\w./]+(?=";)', re.MULTILINE)
_STYLE_IMPORT = re.compile(r'@import "(.+)";')
_COMMENT_OR_INDENT = re.compile(r"^\s*(?:/\*.*?\*/|//[^\n]*)?\s*", re.MULTILINE | re.DOTALL)


def modules_of(*folders: str) -> dict[str, str]:
    """Return the source of each JavaScript module in these folders of `assets`, by its path there.

    Their imports are rewritten to those paths, for an import map to resolve.
    """
    paths = (path for folder in folders for path in sorted((ASSETS / folder).rglob("*.js")))
    return {_module_name(path): _module_source(path) for path in paths}


@cache
def style_of(name: str) -> str:
    """Return the style sheet with this path in `assets`, with its imports inlined."""
    path = ASSETS / name
    return _STYLE_IMPORT.sub(lambda found: read_minified(path.parent / found[1]), read_minified(path))


def browser_script(name: str) -> str:
    """Return a script element that holds this script of `assets/browsers`. It runs before any module does."""
    return f"<script>{read_minified(ASSETS / 'browsers' / f'{name}.js')}</script>"


@cache
def _module_source(path: Path) -> str:
    """Return a module's minified source, with each relative import rewritten as a path in `assets`."""
    return _MODULE_IMPORT.sub(lambda found: _module_name((path.parent / found[0]).resolve()), read_minified(path))


def _module_name(path: Path) -> str:
    return path.relative_to(ASSETS).as_posix()


@cache
def read_minified(path: Path) -> str:
    """Read a script or a style sheet, and remove its indentation and the comments that begin a line."""
    return _COMMENT_OR_INDENT.sub("", path.read_text("utf-8"))


def gzip_base64(content: bytes) -> str:
    """Compress and encode content for embedding in HTML. Base 64 cannot close the element that holds it."""
    return base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()
