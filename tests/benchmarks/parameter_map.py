"""The default parameter map against its bare runs. Run `python -m tests.benchmarks.parameter_map`."""

import statistics
from time import perf_counter

from joblib import Parallel, delayed
from playwright.sync_api import sync_playwright

from swarm.core.fields import read_strictly
from swarm.scenario import Scenario
from swarm.studies.tuning import map_of, read_tuning
from tests.browser.server import serve
from tests.check import find_chromium

SEEDS = (100, 200, 300)  # far apart, so that no run is in the server's cache

# Timed inside the page, so that Playwright's own work is left out.
_STOPWATCH = """() => {
  const painted = async (selector) => {
    while (!document.querySelector(selector)) await new Promise((wake) => setTimeout(wake, 20));
    await new Promise(requestAnimationFrame);
    return performance.now();
  };
  window.times = new Promise((clicked) => addEventListener("pointerup", () => clicked(performance.now()), true))
    .then(async (began) => [await painted(".mark-rect path"), await painted(".st-key-map-cell-chart .mark-rect path")]
      .map((time) => (time - began) / 1000));
}"""


def bare_seconds(seed):
    scenarios = map_of(read_strictly(read_tuning, {"seed": seed})).scenarios()
    began = perf_counter()
    Parallel(-1)(delayed(Scenario.run)(scenario) for scenario in scenarios)
    return perf_counter() - began


def page_seconds(browser, url, seed):
    """From the click on Parameter map to the first picture, and to the finished one."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(f"{url}/tune?seed={seed}")
    page.get_by_role("button", name="Download CSV").wait_for()
    page.wait_for_timeout(1500)
    page.evaluate(_STOPWATCH)
    page.get_by_text("Parameter map").click()
    times = page.evaluate("window.times")
    page.close()
    return times


def main():
    with serve() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        Parallel(-1)(delayed(read_strictly)(read_tuning, {}) for _ in range(8))  # start the workers
        rounds = [(*page_seconds(browser, url, seed), bare_seconds(seed)) for seed in SEEDS]
    first, full, bare = map(statistics.median, zip(*rounds, strict=True))
    print(f"Map: first picture {first:.2f} s, whole {full:.1f} s, bare runs {bare:.1f} s")
    print(f"  first picture / whole {first / full:.2f} (target: at most 0.1)")
    print(f"  whole / bare runs     {full / bare:.2f} (target: at most 1.3)")
    return int(first / full > 0.1 or full / bare > 1.3)


if __name__ == "__main__":
    raise SystemExit(main())
