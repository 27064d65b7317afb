"""The player's ES modules as one script, for pages that cannot fetch files.

Each module becomes a function that runs once and returns its exports, so the script is no larger than its sources.
That asks three things of the modules: they import by ``import { a, b } from "./name.js";``, they export
declarations, and they form no cycle. Only the entry may export in other ways.
"""

import re
from functools import cache
from graphlib import TopologicalSorter

from swarm.paths import ASSETS

PLAYER = ASSETS / "player"
ENTRY = "main"
# Later sheets override earlier ones.
SHEETS = ("player", "controls", "stage", "panel", "narrow", "compare", "race", "dial", "large")

_IMPORT = re.compile(r'^import (\{[\w\s,]+\}) from "\./(\w+)\.js";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:const|class|function\*?) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"^ *(?:/\*.*?\*/|//[^\n]*)", re.MULTILINE | re.DOTALL)


@cache
def player_script() -> str:
    """One ES module that exports the Streamlit component by default, and ``mount``."""
    sources = {path.stem: _compact(path.read_text("utf-8")) for path in sorted(PLAYER.glob("*.js"))}
    imports = {name: [module for _, module in _IMPORT.findall(source)] for name, source in sources.items()}
    needed = {module for modules in imports.values() for module in modules}
    order = [name for name in TopologicalSorter(imports).static_order() if name in needed]
    return "\n".join([*(_enclosed(name, sources[name]) for name in order), _linked(sources[ENTRY])])


@cache
def player_style() -> str:
    """The player's style sheets as one."""
    return "\n".join(_compact((PLAYER / f"{name}.css").read_text("utf-8")) for name in SHEETS)


def _compact(source: str) -> str:
    """Without the comments that start a line, indentation or blank lines; nested code keeps one space."""
    lines = _COMMENT.sub("", source).splitlines()
    return "\n".join(re.sub(r"^ +", " ", line) for line in lines if line.strip())


def _linked(source: str) -> str:
    return _IMPORT.sub(r"const \1 = $\2;", source)


def _enclosed(name: str, source: str) -> str:
    exports = ", ".join(export for _, export in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", _linked(source))
    return f"const ${name} = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();"
