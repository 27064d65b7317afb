"""The player's files, for a page that cannot fetch them."""

import re
from functools import cache
from pathlib import Path

from swarm.paths import PLAYER

_MODULE_IMPORT = re.compile(r'(?<= from ")\.[\w./]+(?=";)')
_STYLE_IMPORT = re.compile(r'@import "(.+)";')
_COMMENT_OR_INDENT = re.compile(r"^\s*(?:/\*.*?\*/|//[^\n]*)?\s*", re.MULTILINE | re.DOTALL)


@cache
def player_modules() -> dict[str, str]:
    """By their paths in the player's folder. They import one another by those, for an import map to resolve."""
    return {_name(path): _module(path) for path in sorted(PLAYER.rglob("*.js"))}


@cache
def player_style() -> str:
    return _STYLE_IMPORT.sub(lambda found: compact(PLAYER / found[1]), compact(PLAYER / "style.css"))


def _module(path: Path) -> str:
    return _MODULE_IMPORT.sub(lambda found: _name((path.parent / found[0]).resolve()), compact(path))


def _name(path: Path) -> str:
    return path.relative_to(PLAYER).as_posix()


@cache
def compact(path: Path) -> str:
    """A script or a style sheet, without its indentation and the comments that begin a line."""
    return _COMMENT_OR_INDENT.sub("", path.read_text("utf-8"))
