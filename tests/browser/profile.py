"""A browser profile that tests take in turn. Its process and its tab keep the app's files, so pages open sooner."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page

from tests.browser.server import HOST

SHARED_PROCESS = "--process-per-site"
_SET_BY_PAGE = {"viewport", "reduced_motion", "color_scheme"}
# What these do outlasts a change of address, so a tab on which a test has called one is not lent again.
_LASTING = ("add_init_script", "on", "route", "route_web_socket")


class Profile:
    def __init__(self, browser: Browser, **device: object) -> None:
        self._device, self._context = device, browser.new_context(**device)
        self._origins: set[str] = set()
        self._is_lent = False
        self._tab: Page | None = None
        self._tab_script: str | None = None  # None once the tab must not be lent again
        self._context.on("page", lambda page: page.on("framenavigated", lambda frame: self._note(frame.url)))
        # With SHARED_PROCESS, one blank page of the site keeps that process alive.
        self._keeper = self._context.new_page()
        self._keeper.route("**", lambda route: route.fulfill(body=""))
        self._keeper.goto(f"http://{HOST}/")
        self._new_session = self._context.new_cdp_session
        self._tools = self._new_session(self._keeper)
        self._retire_tab_after(self._context, "new_cdp_session")

    def can_lend(self, options: Mapping[str, object]) -> bool:
        device = {name: value for name, value in options.items() if name not in _SET_BY_PAGE}
        return not self._is_lent and device == self._device

    @contextmanager
    def lend(self, script: str, viewport: dict[str, int], **options: object) -> Iterator[Page]:
        """A blank page that runs the script in each document. Afterwards nothing is left but cached files."""
        page, self._is_lent = self._tab_with(script), True
        try:
            page.set_viewport_size(viewport)
            media = {name: options[name] for name in options.keys() & _SET_BY_PAGE}
            page.emulate_media(**{"media": "screen", "color_scheme": "light"} | media)
            yield page
        finally:
            self._is_lent = False
            self._clear()

    def _tab_with(self, script: str) -> Page:
        if self._tab and not self._tab.is_closed() and self._tab_script == script:
            return self._tab
        if self._tab:
            self._tab.close()
        self._tab, self._tab_script = self._context.new_page(), script
        self._tab.add_init_script(script)
        self._tab_tools = self._new_session(self._tab)
        for name in _LASTING:
            self._retire_tab_after(self._tab, name)
        return self._tab

    def _retire_tab_after(self, owner: object, name: str) -> None:
        method = getattr(owner, name)

        def call(*arguments: object, **keywords: object) -> object:
            self._tab_script = None
            return method(*arguments, **keywords)

        setattr(owner, name, call)

    def _clear(self) -> None:
        kept = self._tab if self._tab_script is not None else None
        for page in set(self._context.pages) - {self._keeper, kept}:
            page.close()
        if kept and not kept.is_closed():
            kept.evaluate("() => { try { sessionStorage.clear() } catch {} }")
            kept.goto("about:blank")
            kept.mouse.up()
            kept.mouse.move(0, 0)
            self._tab_tools.send("Page.resetNavigationHistory")
        while self._origins:
            self._tools.send("Storage.clearDataForOrigin", {"origin": self._origins.pop(), "storageTypes": "all"})

    def _note(self, url: str) -> None:
        if (address := urlsplit(url)).scheme == "http":
            self._origins.add(f"http://{address.netloc}")
