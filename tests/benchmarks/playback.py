"""Frames a second while 200 agents play, in headless Chromium. Run `python -m tests.benchmarks.playback`."""

import statistics
import sys

from playwright.sync_api import Browser, sync_playwright

from tests.browser.player_page import film_of, settle, show
from tests.check import find_chromium

AGENTS = 200
TARGET = 55
WINDOWS = 3
METHODS = ("icso", "gso", "cs")
# What to press before measuring.
MODES = {"whole box": "", "following the swarm and one agent": "zn"}

_FRAME_RATE = """async () => {
  const next = () => new Promise(requestAnimationFrame);
  const start = await next();
  let [frames, now] = [0, start];
  for (; now - start < 2000; frames++) now = await next();
  return (1000 * frames) / (now - start);
}"""


def frame_rate(browser: Browser, method: str, keys: str) -> float:
    """The median of a few two-second windows, at the usual speed."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    player = show(page, film_of(method=method, population=AGENTS))
    settle(page)
    for key in keys:
        player.press(key)
    rate = statistics.median(page.evaluate(_FRAME_RATE) for _ in range(WINDOWS))
    page.close()
    return rate


def main() -> int:
    rates = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        for method in METHODS:
            for mode, keys in MODES.items():
                rates.append(frame_rate(browser, method, keys))
                print(f"{method:5} {AGENTS} agents, {mode:34} {rates[-1]:5.1f} frames a second")
    print(f"Slowest: {min(rates):.1f}. Target: {TARGET}.")
    return int(min(rates) < TARGET)


if __name__ == "__main__":
    sys.exit(main())
