"""The main things work in Firefox and in WebKit, Safari's engine. All other browser tests use Chromium."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import parse_qs

import numpy as np
import pytest

from swarm.export.formats import export
from swarm.export.request import ExportRequest
from swarm.scenario.run import scenario_from
from tests.browser.drivers import Driver, firefox, screen, until, webkit
from tests.browser.server import missing
from tests.check import find_firefox, find_mesa, find_webkit, find_xvfb

pytestmark = pytest.mark.long

BROWSERS = {"Firefox ESR": (find_firefox, firefox), "WebKitGTK": (find_webkit, webkit)}
FIND_PLAYER = """
    const roots = [document, ...[...document.querySelectorAll("*")].map((each) => each.shadowRoot)];
    const player = roots.map((root) => root?.querySelector("[data-testid=swarm-player][data-frame]")).find(Boolean);
"""
# WebKitGTK's driver gives no console, so the page has to keep its own errors.
KEEP_ERRORS = """
    window.scriptErrors ??= [];
    window.onerror = (message, file, line) => void scriptErrors.push(`${file}:${line}: ${message}`);
    window.onunhandledrejection = ({ reason }) => void scriptErrors.push(`${reason} ${reason?.stack}`);
"""
STRIDE = """player.querySelector('input[type=range][aria-label="Stride (step)"]')"""
PLOT = """player.querySelector(".plot")"""


@pytest.fixture(scope="module", params=BROWSERS)
def started(request, tmp_path_factory) -> Iterator[Driver]:
    find, start = BROWSERS[request.param]
    for name, found in {request.param: find(), "Xvfb": find_xvfb(), "Mesa": find_mesa()}.items():
        if not found:
            missing(name)
    with screen() as display, start(display, tmp_path_factory.mktemp("home")) as driver:
        driver.resize(1366, 768)
        yield driver


@pytest.fixture
def driver(started: Driver) -> Iterator[Driver]:
    yield started
    started.send("ReleaseActions")  # a failed drag leaves the button down
    assert started.run("return scriptErrors") == []


def read(driver: Driver, expression: str) -> Any:
    """The value of an expression about `player`, or None until there is one."""
    return driver.run(f"{FIND_PLAYER} return player ? {expression} : null")


def visit(driver: Driver, url: str) -> None:
    driver.run("window.left = true")
    driver.visit(url)
    until(lambda: driver.run("return !window.left"), "the new page")  # WebKitGTK's driver may not wait for it
    driver.run(KEEP_ERRORS)
    until(lambda: read(driver, "player.getBoundingClientRect().bottom <= innerHeight"), "the whole player")


def box(driver: Driver, element: str) -> list[float]:
    edges = f"['left', 'top', 'right', 'bottom'].map((edge) => {element}.getBoundingClientRect()[edge])"
    return read(driver, edges)


def point_at(driver: Driver, element: str, share: float = 0.5) -> None:
    left, top, right, bottom = box(driver, element)
    driver.move(left + share * (right - left), (top + bottom) / 2)


def click(driver: Driver, name: str) -> None:
    buttons = "[...player.querySelectorAll('button')]"
    point_at(driver, f"{buttons}.find((each) => [each.ariaLabel, each.textContent].includes({name!r}))")
    driver.press()
    driver.release()


def wait_for_change(driver: Driver, expression: str, before: object) -> None:
    until(lambda: read(driver, expression) not in (before, None), f"{expression} to change from {before}")


def test_the_app_plays_and_follows_a_held_slider(driver, app_url):
    visit(driver, f"{app_url}/cockroach")
    wait_for_change(driver, "player.dataset.frame", read(driver, "player.dataset.frame"))

    point_at(driver, STRIDE, 0.3)
    driver.press()
    for share in (0.5, 0.7):
        run = read(driver, "player.dataset.run")
        point_at(driver, STRIDE, share)
        wait_for_change(driver, "player.dataset.run", run)
    value, query = read(driver, f"{STRIDE}.value"), read(driver, "location.search")
    assert parse_qs(query[1:]).get("step") != [value]
    driver.release()
    until(lambda: parse_qs(read(driver, "location.search")[1:]).get("step") == [value], f"step={value} in the link")


def test_the_toolbar_sets_the_run_and_back_returns_to_it(driver, app_url):
    def use(selector, text=""):
        everywhere = f"roots.flatMap((root) => [...(root?.querySelectorAll({selector!r}) ?? [])])"
        element = f"{everywhere}.find((each) => each.textContent.includes({text!r}))"
        until(lambda: read(driver, f"Boolean({element})"), text or selector)
        point_at(driver, element)
        driver.press()
        driver.release()

    def expect_in_link(text):
        until(lambda: text in (read(driver, "location.href") or ""), f"{text} in the link")

    visit(driver, f"{app_url}/invent")
    use("button", "Cheat")
    use("button", "Settings")
    expect_in_link("landscape=sphere")
    use("[popover] .stepper button", "+")
    expect_in_link("population=50")
    until(lambda: read(driver, "player.querySelector('.plot').getAttribute('aria-label').startsWith('50')"), "the run")
    use("button", "Race it")
    expect_in_link("a.keep=always&b.step")
    driver.run("history.back()")
    expect_in_link("/invent?ends=v&method=rule&preset=classroom&landscape=sphere&box=-10,10&shift=0,0&population=50")


def test_the_terrain_is_drawn_in_3d(driver, app_url):
    visit(driver, f"{app_url}/cockroach?landscape=rastrigin&population=10")
    for name in ("View", "3-D", "View"):
        click(driver, name)
    until(lambda: read(driver, "player.classList.contains('solid')"), "3-D")

    def ground_shows() -> bool:
        pixels = np.asarray(driver.screenshot().crop(box(driver, PLOT)), dtype=int)
        drawn = np.abs(pixels - pixels[5, 5]).sum(axis=2) > 30
        return 0.12 < drawn.mean() < 0.7  # more than creatures and axes, which need no WebGL, and less than the map

    until(ground_shows, "the ground")


def test_a_page_from_disk_opens_and_steps(driver, tmp_path):
    file = tmp_path / "my swarm.html"
    request = ExportRequest(scenario_from({"method": "gso", "landscape": "rastrigin"}), tick=37)
    file.write_bytes(export(request, "html") + f"<script>{KEEP_ERRORS}</script>".encode())  # runs before the modules
    visit(driver, file.as_uri())
    assert read(driver, "player.dataset.frame") == "37"
    click(driver, "Step forward")
    until(lambda: read(driver, "player.dataset.frame") == "38", "the next frame")


def test_the_lab_file_runs_from_disk_and_gives_a_verdict(driver, lab_path):
    visit(driver, f"{lab_path.as_uri()}#/cockroach")
    until(lambda: driver.run("return document.documentElement.dataset.engine") == "ready", "the engine")
    run = read(driver, "player.dataset.run")
    point_at(driver, STRIDE, 0.05)
    driver.press()
    wait_for_change(driver, "player.dataset.run", run)
    driver.release()
    until(lambda: read(driver, "!!player.querySelector('[data-verdict]')"), "the verdict")
    until(lambda: read(driver, "!player.querySelector('.effect:not([data-ready])')"), "the strips")
