import shlex
import sys
import time

from tests.browser.server import STREAMLIT_RUN, serve


def test_a_browser_is_opened_at_the_app(tmp_path, monkeypatch):
    note = tmp_path / "opened"
    browser = [sys.executable, "-c", f"import pathlib, sys; pathlib.Path({str(note)!r}).write_text(sys.argv[1])", "%s"]
    monkeypatch.setenv("BROWSER", shlex.join(browser))
    with serve([*STREAMLIT_RUN, "--server.headless=false"], base="/lab") as url:
        for _ in range(300):
            if note.exists() and note.read_text():
                break
            time.sleep(0.1)
        assert note.read_text() == f"{url}/"
