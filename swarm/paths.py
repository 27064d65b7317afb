"""Where the app's files are, in a clone and in an installed wheel."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_app" if (PACKAGE / "_app").is_dir() else PACKAGE.parent
ASSETS = ROOT / "assets"
PACKED = ROOT / "packed"  # only in a lab file: the teacher's own files
PLAYER = ASSETS / "player"
# This script must not be next to `pages/`. If it were, Streamlit would answer a server's first deep link by running
# only that page's file, without the navigation.
NAVIGATION = PACKAGE / "ui" / "shell" / "navigation.py"


def page_file(name: str) -> str:
    return str(ROOT / "pages" / f"{name}.py")
