"""The default parameter map against its runs one by one, on as many cores."""

import statistics
from time import perf_counter

from joblib import Parallel, delayed

from swarm.core.fields import read_strictly
from swarm.scenario.run import Scenario
from swarm.studies.tuning import map_of, read_tuning
from swarm.workers.scheduler import BACKGROUND
from tests.benchmarks.apps import PROJECTOR, chromium
from tests.benchmarks.figure import Figure
from tests.browser.server import STREAMLIT_RUN, serve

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
    Parallel(BACKGROUND.size)(delayed(Scenario.run)(scenario) for scenario in scenarios)
    return perf_counter() - began


def page_seconds(browser, url, seed):
    """From the click on Parameter map to the first picture, and to the finished one. The chart library is loaded."""
    page = browser.new_page(viewport=PROJECTOR)
    page.goto(f"{url}/tune?view=map&seed={seed}")
    page.get_by_role("button", name="Download CSV").wait_for()
    page.get_by_text("Live dial").click()
    page.get_by_role("button", name="New seed").click()
    page.wait_for_timeout(1000)
    page.locator("[data-testid=effect][data-ready]").wait_for()
    page.wait_for_timeout(1500)
    page.evaluate(_STOPWATCH)
    page.get_by_text("Parameter map").click()
    times = page.evaluate("window.times")
    page.close()
    return times


def measure():
    with serve(STREAMLIT_RUN) as url, chromium() as browser:
        Parallel(BACKGROUND.size)(delayed(read_strictly)(read_tuning, {}) for _ in range(8))  # start the workers
        rounds = [(*page_seconds(browser, url, seed), bare_seconds(seed)) for seed in SEEDS]
    first, full, bare = map(statistics.median, zip(*rounds, strict=True))
    # Without batches it took at least 1.3 times as long as they do, and the aim is a third of that.
    yield Figure("The whole map / its runs one by one", full / bare, f"{full:.2f} / {bare:.1f} s", at_most=0.43)
    yield Figure("Its first picture / those runs", first / bare, f"{first:.2f} / {bare:.1f} s", at_most=0.13)
