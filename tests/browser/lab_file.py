"""Pack the real lab file for the tests, and put it on a plain web server."""

import subprocess
import sys
from pathlib import Path

from filelock import FileLock
from playwright.sync_api import expect

from tests.check import ROOT
from tests.lessons.samples import edited

TEACHER_S_LESSON = edited(("Long strides", "Fortune favours the bold"))


def packed(folder: Path) -> Path:
    """The file, with a lesson and a demo of a teacher's own. The first test process to ask makes it for all."""
    file, lesson = folder / "course" / "week 1" / "lab.html", folder / "own.toml"
    with FileLock(folder / "lab.lock"):
        if not file.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            lesson.write_text(TEACHER_S_LESSON, "utf-8")
            command = [sys.executable, "-m", "swarm", "pack", "--output", file, "--lesson", lesson]
            command += ["--demo", ROOT / "tests" / "sturdy" / "stored" / "demo-v1.toml"]
            done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
            assert done.returncode == 0, done.stderr
    return file


def expect_engine(page, state="ready"):
    expect(page.locator("html")).to_have_attribute("data-engine", state, timeout=60_000)


def wait_for_engines(page):
    """Makes `goto` and `reload` wait for a lab file's engine. `page.main_frame.goto` does not."""

    def waiting(name):
        def load(*arguments):
            if name == "goto" and "lab.html#" in page.url:  # another address in the same file would load nothing
                page.main_frame.goto("about:blank")
            getattr(type(page), name)(page, *arguments)
            if "lab.html#" in page.url:
                expect_engine(page)

        return load

    page.goto, page.reload = waiting("goto"), waiting("reload")
