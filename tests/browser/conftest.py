"""A real server and a real Chromium. These tests never skip: `python tests/check.py` installs the browser."""

import logging
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import (
    Browser,
    BrowserContext,
    ConsoleMessage,
    Page,
    Request,
    WebError,
    expect,
    sync_playwright,
)

from tests import extent
from tests.browser.lab_file import packed, wait_for_engines
from tests.browser.profile import SHARED_PROCESS, Profile
from tests.browser.proxy import Network, network_to
from tests.browser.server import HOST, IN_THE_ROOM, STREAMLIT_RUN, serve, serve_files
from tests.check import find_chromium, find_headless_shell
from tests.extent import long

PROJECTOR = {"width": 1366, "height": 768}

# A full Chromium draws pages of its own for each new window, and imitates a GPU. Both slow every test.
_UNUSED_FEATURES = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,PreloadTopChromeWebUI,"
    # Our list replaces Playwright's, which has these.
    "AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch"
)
_LEAN = [f"--disable-features={_UNUSED_FEATURES}", "--disable-gpu-rasterization"]
_TEXT_AS_IN_A_WINDOW = ["--font-render-hinting=none"]  # the headless shell would set it wider
_NO_OTHER_HOST = [
    f"--host-resolver-rules=MAP {IN_THE_ROOM} {HOST}, MAP * ~NOTFOUND, EXCLUDE {HOST}",
    "--no-proxy-server",
]
LAUNCH_FLAGS = _LEAN + _TEXT_AS_IN_A_WINDOW + _NO_OTHER_HOST

# Strips take a fifth of the tests' processor time, so only a module with `WITH_STRIPS = True` asks for new ones.
_NO_NEW_STRIPS = """{
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (message) { if (!/^\\d+ effects /.test(message)) send.call(this, message); };
}"""

expect.set_options(timeout=30_000)
log = logging.getLogger("browser")  # pytest shows it beside a failure


def note_faults(context: BrowserContext, faults: list[str]) -> Callable[[], None]:
    """Notes each uncaught error in any of its pages, and each request to another host. Gives the way to stop.

    The browser finds no other host, so such a request fails. Hearing of the successful ones too would slow every page.
    """

    def note_failed(request: Request) -> None:
        log.warning("%s: %s", request.failure, request.url)
        address = urlsplit(request.url)
        if address.scheme in {"http", "https"} and address.hostname not in (HOST, IN_THE_ROOM):
            faults.append(f"Request to another host: {request.url}")

    def note_error(report: WebError) -> None:
        faults.append(f"Page error: {report.error.stack or report.error.message}")

    def note_console(message: ConsoleMessage) -> None:
        log.warning("%s %s", message.text, message.location["url"])

    def stop() -> None:
        for event, listener in listeners.items():
            context.remove_listener(event, listener)

    listeners = {"requestfailed": note_failed, "weberror": note_error, "console": note_console}
    for event, listener in listeners.items():
        context.on(event, listener)
    return stop


@pytest.fixture
def faults() -> Iterator[list[str]]:
    """Any that is noted here fails the test."""
    noted = []
    yield noted
    assert not noted, "\n".join(noted)


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    """With --all, a module with `BOTH_HOSTS = True` has its tests run on the lab file too."""
    is_app_only = metafunc.definition.get_closest_marker("app_only")
    if getattr(metafunc.module, "BOTH_HOSTS", False) and not is_app_only and "app_url" in metafunc.fixturenames:
        metafunc.parametrize("app_url", ["server", *long("lab")], indirect=True)


@pytest.fixture
def app_url(request: pytest.FixtureRequest) -> str:
    """What goes before a page's path, such as /cuckoo."""
    return request.getfixturevalue(f"{getattr(request, 'param', 'server')}_url")


@pytest.fixture(scope="session")
def network_for() -> Iterator[Callable[[str], Network]]:
    """Each address keeps its network, and so the browser keeps its files."""
    with ExitStack() as opened:
        yield cache(lambda url: opened.enter_context(network_to(url)))


@pytest.fixture
def network(network_for: Callable[[str], Network], app_url: str) -> Network:
    """A way to the app that can be slowed or silenced."""
    network_for(app_url).delay = 0
    return network_for(app_url)


@pytest.fixture(scope="session")
def lab_path(tmp_path_factory: pytest.TempPathFactory) -> Path:
    base = tmp_path_factory.getbasetemp()
    return packed(base.parent if base.name.startswith("popen") else base)  # that of all test processes


@pytest.fixture(scope="session")
def lab_url(lab_path: Path) -> str:
    return f"{serve_files('', lab_path.parents[2])}course/week%201/lab.html#"


@pytest.fixture(scope="session")
def server_url() -> Iterator[str]:
    """The address of a server that all tests share. `tests.browser.server.serve` starts a fresh one."""
    with serve(STREAMLIT_RUN) if extent.ALL else serve() as url:
        yield url


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        program = find_headless_shell() or find_chromium()
        chromium = playwright.chromium.launch(executable_path=program, args=[*LAUNCH_FLAGS, SHARED_PROCESS])
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def profiles(browser: Browser) -> list[Profile]:
    return [Profile(browser), Profile(browser), *(Profile(browser, has_touch=True, is_mobile=True) for _ in range(3))]


@pytest.fixture
def new_page(
    browser: Browser, profiles: list[Profile], faults: list[str], request: pytest.FixtureRequest
) -> Iterator[Callable[..., Page]]:
    """Opens pages that share nothing, as separate visitors would. They take `Browser.new_context`'s keywords,
    and a `script` to run in each document.

    A player starts paused, since drawing in software is slow, unless the page has `hands.ANIMATED`.
    The test fails if a page throws an error or asks another host for anything. Such a request is never sent.
    """

    def open_page(script: str = "", **given: object) -> Page:
        options = {"viewport": PROJECTOR, "reduced_motion": "reduce", **given}
        script = f"{'' if getattr(request.module, 'WITH_STRIPS', False) else _NO_NEW_STRIPS};{script}"
        if profile := next((each for each in profiles if each.can_lend(options)), None):
            page = opened.enter_context(profile.lend(script, **options))
        else:
            page = opened.enter_context(browser.new_context(**options)).new_page()
            page.add_init_script(script)
        wait_for_engines(page)
        opened.callback(note_faults(page.context, faults))
        return page

    with ExitStack() as opened:
        yield open_page


@pytest.fixture
def page(new_page: Callable[..., Page]) -> Page:
    """A projector-sized page, watched as `new_page` describes."""
    return new_page()
