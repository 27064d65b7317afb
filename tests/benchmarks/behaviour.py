"""Footprints and nine seeds, on Compare's opening scene."""

import statistics
import time
import tracemalloc
from dataclasses import replace

from playwright.sync_api import expect

from swarm.film.footprints import count_footprints
from swarm.scenario.run import scenario_from
from tests.benchmarks.apps import PROJECTOR, chromium
from tests.benchmarks.figure import Figure
from tests.benchmarks.playback import FRAME_RATE, TARGET
from tests.browser.hands import button, hold, use_view_menu
from tests.browser.server import serve
from tests.browser.visiting import opened, player, slider

REPEATS = 5

# The milliseconds from each move of a slider to the next new run on the stage.
_WAITS = """window.waits = [];
document.addEventListener("input", (event) => {
  const [began, root] = [performance.now(), event.composedPath().find((node) => node.dataset?.run)];
  if (!root) return;
  const before = root.dataset.run;
  const look = () => (root.dataset.run === before ? requestAnimationFrame(look) : waits.push(performance.now() - began));
  look();
}, true);"""


def peak_memory(iterations):
    scenario = replace(scenario_from({"method": "random"}), population=1000, iterations=iterations)
    tracemalloc.start()
    count_footprints(scenario)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def seconds_until(act, locator, words):
    began = time.perf_counter()
    act()
    expect(locator).to_contain_text(words, timeout=120_000)
    return time.perf_counter() - began


def waits_for_seeds(page, url, turn):
    """The seconds for three panels' footprints, and for the strips of one. A new budget keeps the caches out of it."""
    opened(page, f"{url}/compare?scene=Three ways&evaluations={2401 + turn}")
    expect(page.locator(".habit").last).not_to_be_empty()
    reading = page.locator(".map-reading")
    footprints = seconds_until(lambda: use_view_menu(page, "Footprints of 20 seeds"), reading, "20 seeds together")
    began = time.perf_counter()
    button(page, "Sliders of A").click()
    expect(page.locator("[data-testid=effect][data-ready]")).to_have_count(4, timeout=120_000)
    return footprints, time.perf_counter() - began


def held_slider_wait(page, url, look, turn):
    opened(page, f"{url}/cockroach?seed={50 + turn}")
    expect(page.locator("[data-testid=effect][data-ready]")).to_have_count(4, timeout=120_000)
    use_view_menu(page, look)
    knob = slider(page, "Stride")
    hold(knob, 0.2)
    box = knob.bounding_box()
    for step in range(25):
        page.mouse.move(box["x"] + (0.24 + 0.025 * step) * box["width"], box["y"] + box["height"] / 2)
        page.wait_for_timeout(120)
    page.mouse.up()
    return statistics.median(page.evaluate("waits"))


def measure():
    small, large = peak_memory(1000), peak_memory(10_000)
    yield Figure(
        "Footprints' memory for ten times the evaluations", large / small, f"{large:.0f} / {small:.0f} MB", at_most=1.2
    )
    with serve() as url, chromium() as browser:
        page = browser.new_page(viewport=PROJECTOR, reduced_motion="reduce")
        page.add_init_script(_WAITS)
        footprints, strips = map(
            statistics.median, zip(*(waits_for_seeds(page, url, turn) for turn in range(REPEATS)), strict=True)
        )
        yield Figure(
            "Three panels' footprints / one panel's strips",
            footprints / strips,
            f"{footprints:.2f} / {strips:.2f} s",
            at_most=1,
        )
        waits = [
            [held_slider_wait(page, url, look, 2 * turn + at) for at, look in enumerate(("Map", "Footprints"))]
            for turn in range(3)
        ]
        plain, exposed = map(statistics.median, zip(*waits, strict=True))
        yield Figure(
            "A held slider's wait, footprints / map", exposed / plain, f"{exposed:.0f} / {plain:.0f} ms", at_most=1.05
        )
        page.close()
        for look, words in (("Nine seeds", "Nine runs"), ("Footprints of 20 seeds", "20 seeds together")):
            page = opened(browser.new_page(viewport=PROJECTOR), f"{url}/compare")
            seconds_until(lambda page=page, look=look: use_view_menu(page, look), page.locator(".map-reading"), words)
            player(page).press("r")
            rate = statistics.median(page.evaluate(FRAME_RATE) for _ in range(3))
            expect(button(page, "Pause")).to_be_visible()
            yield Figure(f"Frames a second: three panels, {look.lower()}", rate, at_least=TARGET)
            page.close()
