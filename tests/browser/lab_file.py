"""Pack the real lab file for the tests, and put it on a plain web server."""

import subprocess
import sys
from pathlib import Path

from filelock import FileLock

from tests.check import ROOT
from tests.lessons.samples import edited

TEACHER_S_LESSON = edited(("Be bold", "Fortune favours the bold"))


def packed(folder: Path) -> Path:
    """The file, with one lesson of a teacher's own. The first test process to ask makes it for all."""
    file, lesson = folder / "course" / "week 1" / "lab.html", folder / "own.toml"
    with FileLock(folder / "lab.lock"):
        if not file.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            lesson.write_text(TEACHER_S_LESSON, "utf-8")
            command = [sys.executable, "-m", "swarm", "pack", "--output", file, "--lesson", lesson]
            done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
            assert done.returncode == 0, done.stderr
    return file
