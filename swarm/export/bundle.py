"""A player's ES modules as one script, for pages that cannot fetch files.

Each module becomes a function that runs once and returns its exports, so the script is no larger than its sources.
That asks three things of the modules: they import by ``import { a, b } from "./name.js";``, they export
declarations, and they form no cycle. Only the entry may export in other ways.
"""

import re
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

from swarm.paths import ASSETS

PLAYER = ASSETS / "player"
SOLAR = ASSETS / "solar"
# Later sheets override earlier ones.
_SHEETS = {
    PLAYER: (
        "player",
        "controls/controls",
        "stage/stage",
        "panels/panel",
        "layouts/narrow",
        "layouts/compare",
        "panels/race",
        "layouts/dial",
        "layouts/large",
    ),
    SOLAR: ("../player/player", "../player/controls/controls", "solar"),
}

_IMPORT = re.compile(r'^import (\{[\w\s,]+\}) from "(\.[\w./]+\.js)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|class|function\*?) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"^ *(?:/\*.*?\*/|//[^\n]*)", re.MULTILINE | re.DOTALL)


@cache
def player_script(folder: Path = PLAYER) -> str:
    """One ES module, with the exports of the folder's main.js: by default, the Streamlit component."""
    imports: dict[Path, list[Path]] = {}
    waiting = [folder / "main.js"]
    while waiting:
        path = waiting.pop()
        imports[path] = [_target(path, name) for _, name in _IMPORT.findall(path.read_text("utf-8"))]
        waiting += [module for module in imports[path] if module not in imports]
    *modules, entry = TopologicalSorter(imports).static_order()
    return "\n".join([*map(_enclosed, modules), _linked(entry)])


@cache
def player_style(folder: Path = PLAYER) -> str:
    """The player's style sheets as one."""
    return "\n".join(_compact(folder / f"{name}.css") for name in _SHEETS[folder])


def _compact(path: Path) -> str:
    """Without the comments that start a line, indentation or blank lines; nested code keeps one space."""
    lines = _COMMENT.sub("", path.read_text("utf-8")).splitlines()
    return "\n".join(re.sub(r"^ +", " ", line) for line in lines if line.strip())


def _target(importer: Path, name: str) -> Path:
    return (importer.parent / name).resolve()


def _variable(path: Path) -> str:
    return f"${path.parent.name}_{path.stem}"


def _linked(path: Path) -> str:
    return _IMPORT.sub(lambda found: f"const {found[1]} = {_variable(_target(path, found[2]))};", _compact(path))


def _enclosed(path: Path) -> str:
    source = _linked(path)
    exports = ", ".join(export for _, export in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", source)
    return f"const {_variable(path)} = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();"
