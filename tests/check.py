"""Install what the checks need into .venv, then run them all: `python tests/check.py`.

Needs nothing but the standard library, so that it works in a fresh clone.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")

CHECKS = {
    "Python lint": ["ruff", "check", "."],
    "Python format": ["ruff", "format", "--check", "."],
    "Types": ["mypy"],
    "Import layers": ["lint-imports"],
    "JavaScript lint": ["oxlint", "--deny-warnings", "assets"],
    "Tests": ["pytest", "-q", "--numprocesses=2", "--dist=loadfile"],
}


def find_chromium() -> str | None:
    """The path of a Chromium or Chrome on PATH, if there is one."""
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def run(tool: str, *arguments: str, check: bool = True) -> bool:
    """Run one of the virtual environment's tools from the top of the project, and say whether it succeeded."""
    return subprocess.run([SCRIPTS / tool, *arguments], cwd=ROOT, check=check).returncode == 0


def install_packages() -> None:
    if not shutil.which("python", path=SCRIPTS):
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    tools = [package for extra in project["optional-dependencies"].values() for package in extra]
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", "requirements.txt", *tools)


def install_chromium() -> None:
    if find_chromium():
        return
    # Ubuntu has apt-get too, but its Chromium package is only a stub for a snap.
    if sys.platform == "linux" and os.geteuid() == 0 and platform.freedesktop_os_release()["ID"] == "debian":
        unattended = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        for command in (["update"], ["install", "--yes", "--no-install-recommends", "chromium", "fonts-dejavu-core"]):
            subprocess.run(["apt-get", "-qq", *command], env=unattended, check=True)
    else:
        run("playwright", "install", "chromium")


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    install_packages()
    install_chromium()
    failed = []
    for name, command in CHECKS.items():
        print(f"\n== {name}: {' '.join(command)}", flush=True)
        if not run(*command, check=False):
            failed.append(name)
    print(f"\nFailed: {', '.join(failed)}" if failed else "\nAll checks passed.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
