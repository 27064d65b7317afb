"""A real server and a real Chromium. These tests never skip: `python tests/check.py` installs the browser."""

import logging
from collections.abc import Callable, Container, Iterator
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Browser, BrowserContext, Page, Request, WebError, expect, sync_playwright

from tests.browser.profile import SHARED_PROCESS, Profile
from tests.browser.server import HOST, IN_THE_ROOM, STREAMLIT_RUN, serve
from tests.check import find_chromium

PROJECTOR = {"width": 1366, "height": 768}

# A full Chromium draws pages of its own for each new window, and imitates a GPU. Both slow every test.
_UNUSED_FEATURES = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,PreloadTopChromeWebUI,"
    # Our list replaces Playwright's, which has these.
    "AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch"
)
_LEAN = [f"--disable-features={_UNUSED_FEATURES}", "--disable-gpu-rasterization"]
_NO_OTHER_HOST = [
    f"--host-resolver-rules=MAP {IN_THE_ROOM} {HOST}, MAP * ~NOTFOUND, EXCLUDE {HOST}",
    "--no-proxy-server",
]
LAUNCH_FLAGS = _LEAN + _NO_OTHER_HOST

# Strips take a fifth of the tests' processor time, so only a module with `WITH_STRIPS = True` asks for new ones.
_NO_NEW_STRIPS = """{
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (message) { if (!this.url.endsWith("api/effects")) send.call(this, message); };
}"""

expect.set_options(timeout=30_000)
log = logging.getLogger("browser")  # pytest shows it beside a failure


def note_faults(
    context: BrowserContext, faults: list[str], hosts: Container[str] = (HOST, IN_THE_ROOM)
) -> Callable[[], None]:
    """Notes each uncaught error in any of its pages, and each request to another host. Gives the way to stop."""

    def note_if_elsewhere(request: Request) -> None:
        address = urlsplit(request.url)
        if address.scheme in {"http", "https"} and address.hostname not in hosts:
            faults.append(f"Request to another host: {request.url}")

    def note_error(report: WebError) -> None:
        faults.append(f"Page error: {report.error.stack or report.error.message}")

    def stop() -> None:
        context.remove_listener("request", note_if_elsewhere)
        context.remove_listener("weberror", note_error)

    context.on("request", note_if_elsewhere)
    context.on("weberror", note_error)
    return stop


@pytest.fixture
def faults() -> Iterator[list[str]]:
    """Any that is noted here fails the test."""
    noted = []
    yield noted
    assert not noted, "\n".join(noted)


@pytest.fixture(scope="session")
def app_url() -> Iterator[str]:
    """The address of a server that all tests share. `tests.browser.server.serve` starts a fresh one."""
    with serve(STREAMLIT_RUN) as url:
        yield url


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=find_chromium(), args=[*LAUNCH_FLAGS, SHARED_PROCESS])
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def profiles(browser: Browser) -> list[Profile]:
    return [Profile(browser), Profile(browser), Profile(browser, has_touch=True, is_mobile=True)]


@pytest.fixture
def new_page(
    browser: Browser, profiles: list[Profile], faults: list[str], request: pytest.FixtureRequest
) -> Iterator[Callable[..., Page]]:
    """Opens pages that share nothing, as separate visitors would. Keywords are those of `Browser.new_context`.

    The test fails if a page throws an error or asks another host for anything. Such a request is never sent.
    """

    def open_page(**given: object) -> Page:
        options = {"viewport": PROJECTOR, **given}
        if profile := next((each for each in profiles if each.can_lend(options)), None):
            page = opened.enter_context(profile.lend(**options))
        else:
            page = opened.enter_context(browser.new_context(**options)).new_page()
        if not getattr(request.module, "WITH_STRIPS", False):
            page.add_init_script(_NO_NEW_STRIPS)
        opened.callback(note_faults(page.context, faults))
        page.on("requestfailed", lambda failed: log.warning("%s: %s", failed.failure, failed.url))
        page.on("console", lambda message: log.warning("%s %s", message.text, message.location["url"]))
        return page

    with ExitStack() as opened:
        yield open_page


@pytest.fixture
def page(new_page: Callable[..., Page]) -> Page:
    """A projector-sized page, watched as `new_page` describes."""
    return new_page()
