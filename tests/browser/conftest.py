"""A real server and a real Chromium. These tests never skip: `python tests/check.py` installs the browser."""

from collections.abc import Callable, Iterator
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Browser, Page, Route, expect, sync_playwright

from tests.browser.server import HOST, serve
from tests.check import find_chromium

PROJECTOR = {"width": 1366, "height": 768}

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def app_url() -> Iterator[str]:
    """The address of a server that all tests share. `tests.browser.server.serve` starts a fresh one."""
    with serve() as url:
        yield url


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=find_chromium())
        yield chromium
        chromium.close()


@pytest.fixture
def new_page(browser: Browser) -> Iterator[Callable[..., Page]]:
    """Opens pages that share nothing, as separate visitors would. Keywords go to `Browser.new_context`.

    The test fails if a page throws an error or asks another host for anything. Such a request is never sent.
    """
    faults = []
    contexts = []

    def is_elsewhere(url: str) -> bool:
        return urlsplit(url).scheme in {"http", "https"} and urlsplit(url).hostname != HOST

    def refuse(route: Route) -> None:
        faults.append(f"Request to another host: {route.request.url}")
        route.abort()

    def open_page(**options: object) -> Page:
        context = browser.new_context(**{"viewport": PROJECTOR, **options})
        contexts.append(context)
        context.route(is_elsewhere, refuse)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(f"Page error: {error.stack or error.message}"))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults, "\n".join(faults)


@pytest.fixture
def page(new_page: Callable[..., Page]) -> Page:
    """A projector-sized page, watched as `new_page` describes."""
    return new_page()
