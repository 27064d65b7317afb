"""What the benchmarks in a browser share."""

import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from tests.browser.server import STREAMLIT_RUN, serve
from tests.check import ROOT, find_chromium

PROJECTOR = {"width": 1366, "height": 768}


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium())


def serve_yardstick(name):
    """A page to compare ours with, under the same Streamlit settings."""
    script = str(Path(__file__).parent / "yardsticks" / f"{name}.py")
    return serve([script if word == "app.py" else word for word in STREAMLIT_RUN])


@contextmanager
def source_at(commit):
    """A folder that holds the project as it was at this commit."""
    with TemporaryDirectory() as folder:
        archive = Path(folder, "old.zip")
        subprocess.run(["git", "archive", "-o", archive, commit], cwd=ROOT, check=True)
        shutil.unpack_archive(archive, folder)
        yield Path(folder)
