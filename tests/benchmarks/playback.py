"""The player in headless Chromium: the largest swarms, four panels, and 3-D."""

import statistics

from playwright.sync_api import Browser

from swarm.film.building import Json
from tests.benchmarks.apps import PROJECTOR, chromium, serve_yardstick
from tests.benchmarks.figure import Figure
from tests.browser.player.alone import film_of, race_of, send, settle

AGENTS = 1000
TARGET = 55
TURNING_TARGET = 30
TURNING = (("icso", "rastrigin"), ("gso", "himmelblau"), ("cs", "easom"))
WINDOWS = 3
METHODS = ("icso", "gso", "cs")
PANELS = ({"method": "icso"}, {"method": "gso"}, {"method": "cs"}, {"method": "cs", "pa": 0.6})
PANEL_AGENTS = 40
# What to press before measuring.
MODES = {"whole box": "", "following": "zn"}

FRAME_RATE = """async () => {
  const next = () => new Promise(requestAnimationFrame);
  const start = await next();
  let [frames, now] = [0, start];
  for (; now - start < 2000; frames++) now = await next();
  return (1000 * frames) / (now - start);
}"""

_PICTURES_A_SECOND = """async () => {
  const seen = new Set();
  const start = performance.now();
  while (performance.now() - start < 10000) {
    seen.add(document.querySelector("[data-testid=stImageContainer] img")?.src);
    await new Promise((wake) => setTimeout(wake, 20));
  }
  return (1000 * seen.size) / (performance.now() - start);
}"""


def frame_rate(browser: Browser, whole: Json, keys: str) -> float:
    """The median of a few two-second windows, at the usual speed."""
    page = browser.new_page(viewport=PROJECTOR)
    player = send(page, whole)
    settle(page)
    for key in keys:
        player.press(key)
    rate: float = statistics.median(page.evaluate(FRAME_RATE) for _ in range(WINDOWS))
    page.close()
    return rate


def redraw_loop_rate(browser: Browser) -> float:
    with serve_yardstick("redraw") as url:
        page = browser.new_page(viewport=PROJECTOR)
        page.goto(url)
        page.get_by_test_id("stImageContainer").wait_for()
        rate: float = page.evaluate(_PICTURES_A_SECOND)
        page.close()
    return rate


def measure():
    def alone(method: str, agents: int) -> Json:
        return {"layout": "full", "films": [film_of(method=method, population=agents, iterations=100)]}

    shows = {f"{method}, {AGENTS:,} agents": alone(method, AGENTS) for method in METHODS}
    shows[f"4 panels of {PANEL_AGENTS}"] = race_of(*PANELS, population=PANEL_AGENTS)
    with chromium() as browser:
        ours, loop = frame_rate(browser, alone("cs", 50), ""), redraw_loop_rate(browser)
        basis = f"{ours:.0f} / {loop:.1f} frames a second"
        yield Figure("Playback / an st.pyplot loop, 50 agents", ours / loop, basis, at_least=20)
        for name, whole in shows.items():
            for mode, keys in MODES.items():
                yield Figure(f"Frames a second: {name}, {mode}", frame_rate(browser, whole, keys), at_least=TARGET)
        for method, landscape in TURNING:
            whole = {"layout": "full", "films": [film_of(method=method, landscape=landscape)]}
            rate = frame_rate(browser, whole, "3")
            yield Figure(f"Frames a second: {method} on {landscape}, turning in 3-D", rate, at_least=TURNING_TARGET)
