"""A browser profile that tests take in turn. Its process keeps the app's compiled scripts, so pages open sooner."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page

from tests.browser.server import HOST

SHARED_PROCESS = "--process-per-site"
_SET_BY_PAGE = {"viewport", "reduced_motion", "color_scheme"}


class Profile:
    def __init__(self, browser: Browser, **device: object) -> None:
        self._device, self._context = device, browser.new_context(**device)
        self._origins: set[str] = set()
        self._context.on("request", lambda request: self._note(request.url))
        # With SHARED_PROCESS, one blank page of the site keeps that process alive.
        self._keeper = self._context.new_page()
        self._keeper.route("**", lambda route: route.fulfill(body=""))
        self._keeper.goto(f"http://{HOST}/")
        self._tools = self._context.new_cdp_session(self._keeper)

    def can_lend(self, options: Mapping[str, object]) -> bool:
        device = {name: value for name, value in options.items() if name not in _SET_BY_PAGE}
        return self._context.pages == [self._keeper] and device == self._device

    @contextmanager
    def lend(self, viewport: dict[str, int], **options: object) -> Iterator[Page]:
        """A new page. Afterwards nothing is left of its visitor but cached files."""
        page = self._context.new_page()
        try:
            page.set_viewport_size(viewport)
            page.emulate_media(**{name: options[name] for name in options.keys() & _SET_BY_PAGE})
            yield page
        finally:
            for each in set(self._context.pages) - {self._keeper}:
                each.close()
            while self._origins:
                self._tools.send("Storage.clearDataForOrigin", {"origin": self._origins.pop(), "storageTypes": "all"})

    def _note(self, url: str) -> None:
        if (address := urlsplit(url)).scheme == "http":
            self._origins.add(f"http://{address.netloc}")
