"""The player's speed in headless Chromium: one swarm, four panels and the dial.

Run `python -m tests.benchmarks.playback`.
"""

import statistics
import sys

import numpy as np
from playwright.sync_api import Browser, ViewportSize, sync_playwright

from swarm.explain.reel import Json
from tests.browser.player_page import dial_of, film_of, race_of, send, settle
from tests.check import find_chromium

AGENTS = 200
TARGET = 55
WINDOWS = 3
METHODS = ("icso", "gso", "cs")
PANELS = ({"method": "icso"}, {"method": "gso"}, {"method": "cs"}, {"method": "cs", "pa": 0.6})
PANEL_AGENTS = 40
DIALS = {"icso": ("step", 0.2, 3.0), "gso": ("rho", 0.05, 0.95), "cs": ("pa", 0.02, 0.98)}
DIAL_VALUES = 25
FRAME_MILLISECONDS = 1000 / 60
PROJECTOR: ViewportSize = {"width": 1366, "height": 768}
# What to press before measuring.
MODES = {"whole box": "", "following the swarm and one agent": "zn"}

_FRAME_RATE = """async () => {
  const next = () => new Promise(requestAnimationFrame);
  const start = await next();
  let [frames, now] = [0, start];
  for (; now - start < 2000; frames++) now = await next();
  return (1000 * frames) / (now - start);
}"""

# Each input's handler, the player's next animation frame, layout, and a read that forces the canvas to be painted.
_REDRAWS = """async () => {
  const [knob, canvas] = [".knob", ".plot canvas + canvas"].map((selector) => document.querySelector(selector));
  const probe = new OffscreenCanvas(1, 1).getContext("2d");
  const next = () => new Promise(requestAnimationFrame);
  const times = [];
  for (let turn = 1; turn <= 3 * knob.max; turn++) {
    await new Promise((done) => setTimeout(done, 20));
    const frameStart = next().then(() => performance.now());
    const start = performance.now();
    knob.value = turn % (Number(knob.max) + 1);
    knob.dispatchEvent(new Event("input"));
    const handling = performance.now() - start;
    await next();
    knob.getBoundingClientRect();
    probe.drawImage(canvas, 0, 0);
    probe.getImageData(0, 0, 1, 1);
    times.push(handling + performance.now() - (await frameStart));
  }
  return times;
}"""


def frame_rate(browser: Browser, whole: Json, keys: str) -> float:
    """The median of a few two-second windows, at the usual speed."""
    page = browser.new_page(viewport=PROJECTOR)
    player = send(page, whole)
    settle(page)
    for key in keys:
        player.press(key)
    rate: float = statistics.median(page.evaluate(_FRAME_RATE) for _ in range(WINDOWS))
    page.close()
    return rate


def redraws(browser: Browser, whole: Json) -> tuple[list[float], int]:
    """The milliseconds that each turn of the dial takes to draw, and how many calls left the player meanwhile."""
    page = browser.new_page(viewport=PROJECTOR)
    send(page, whole).evaluate("(player) => (player.style.width = '680px')")
    settle(page)
    requests: list[str] = []
    page.on("request", lambda request: requests.append(request.url))
    times = page.evaluate(_REDRAWS)
    calls = len(requests) + page.evaluate("events.length")
    page.close()
    return times, calls


def main() -> int:
    shows = {
        f"{method}, {AGENTS} agents": {"layout": "full", "films": [film_of(method=method, population=AGENTS)]}
        for method in METHODS
    }
    shows[f"4 panels of {PANEL_AGENTS}"] = race_of(*PANELS, population=PANEL_AGENTS)
    rates, slow_turns, calls = [], [], 0
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        for name, whole in shows.items():
            for mode, keys in MODES.items():
                rates.append(frame_rate(browser, whole, keys))
                print(f"{name:17} {mode:34} {rates[-1]:5.1f} frames a second")
        for method, (name, low, high) in DIALS.items():
            times, made = redraws(browser, dial_of(name, np.linspace(low, high, DIAL_VALUES).tolist(), method=method))
            median, slow = np.percentile(times, [50, 95])
            slow_turns.append(slow)
            calls += made
            print(f"{method:5} dial of {name:5} median {median:4.1f} ms, 95th percentile {slow:4.1f} ms, {made} calls")
    print(f"Slowest: {min(rates):.1f} frames a second. Target: {TARGET}.")
    print(f"Slowest dial: {max(slow_turns):.1f} ms. Target: {FRAME_MILLISECONDS:.1f}, with no call to a server.")
    return int(min(rates) < TARGET or max(slow_turns) > FRAME_MILLISECONDS or calls > 0)


if __name__ == "__main__":
    sys.exit(main())
