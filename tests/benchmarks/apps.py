"""What the benchmarks in a browser share."""

from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.server import STREAMLIT_RUN, serve
from tests.check import find_chromium

PROJECTOR = {"width": 1366, "height": 768}


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium())


def serve_yardstick(name):
    """A page to compare ours with, under the same Streamlit settings."""
    script = str(Path(__file__).parent / "yardsticks" / f"{name}.py")
    return serve([script if word == "app.py" else word for word in STREAMLIT_RUN])
