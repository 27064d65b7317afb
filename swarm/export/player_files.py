"""The player's scripts and styles, for embedding in a page that cannot fetch them."""

import re
from functools import cache
from pathlib import Path

from swarm.paths import ASSETS, PLAYER

_MODULE_IMPORT = re.compile(r'(?<= from ")\.[\w./]+(?=";)')
_STYLE_IMPORT = re.compile(r'@import "(.+)";')
_COMMENT_OR_INDENT = re.compile(r"^\s*(?:/\*.*?\*/|//[^\n]*)?\s*", re.MULTILINE | re.DOTALL)


@cache
def player_modules() -> dict[str, str]:
    """Return the source of each JavaScript module, by its path in the player's folder.

    Their imports are rewritten to those paths, for an import map to resolve.
    """
    return {_module_name(path): _module_source(path) for path in sorted(PLAYER.rglob("*.js"))}


@cache
def player_style() -> str:
    """Return the player's style sheet, with its imports inlined."""
    return _STYLE_IMPORT.sub(lambda found: read_minified(PLAYER / found[1]), read_minified(PLAYER / "style.css"))


def browser_script(name: str) -> str:
    """Return a script element that holds this script of `assets/browsers`. It runs before any module does."""
    return f"<script>{read_minified(ASSETS / 'browsers' / f'{name}.js')}</script>"


def _module_source(path: Path) -> str:
    """Return a module's minified source, with each relative import rewritten as a path in the player's folder."""
    return _MODULE_IMPORT.sub(lambda found: _module_name((path.parent / found[0]).resolve()), read_minified(path))


def _module_name(path: Path) -> str:
    return path.relative_to(PLAYER).as_posix()


@cache
def read_minified(path: Path) -> str:
    """Read a script or a style sheet, and remove its indentation and the comments that begin a line."""
    return _COMMENT_OR_INDENT.sub("", path.read_text("utf-8"))
