"""Where the app's files are, in a clone and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
ASSETS = ROOT / "assets"
PLAYER = ASSETS / "player"
# This script must not be next to `pages/`. If it were, Streamlit would answer a server's first deep link by running
# only that page's file, without the navigation.
NAVIGATION = _PACKAGE / "ui" / "shell" / "navigation.py"


def page_file(name: str) -> str:
    return str(ROOT / "pages" / f"{name}.py")
