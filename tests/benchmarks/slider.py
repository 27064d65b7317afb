"""From letting go of a slider to the new picture, against a page with only a slider and a text."""

from statistics import median

from tests.benchmarks.apps import PROJECTOR, chromium, serve_yardstick
from tests.benchmarks.figure import Figure
from tests.browser.server import serve
from tests.browser.visiting import player, slider

DRAGS = 21
SLIDERS = {"cockroach": "step", "glowworm": "rho", "cuckoo": "pa"}

# Timed inside the page, so that Playwright's own work is left out. It ends once the change has been painted.
_STOPWATCH = """(shown) => {
  window.waited = new Promise((done) => addEventListener("pointerup", ({ timeStamp }) => {
    const watcher = new MutationObserver(() => {
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
    });
    const text = { characterData: true, childList: true, subtree: true };
    watcher.observe(shown, shown.dataset.run ? { attributeFilter: ["data-run"] } : text);
  }, { capture: true, once: true }));
}"""


def drag(page, key, shown, turn):
    """The milliseconds that it takes. Every turn goes to a new value, so that no run comes from a cache."""
    track = page.locator(f".st-key-{key}").bounding_box()
    share = 0.1 + 0.35 * turn / DRAGS + 0.45 * (turn % 2)
    slider(page, key).locator("../..").hover()
    thumb = slider(page, key).bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], thumb["y"], steps=3)
    page.wait_for_timeout(300)
    shown.evaluate(_STOPWATCH)
    page.mouse.up()
    waited = page.evaluate("window.waited")
    page.wait_for_timeout(400)
    return waited


def drags(browser, url, key, shown):
    page = browser.new_page(viewport=PROJECTOR)
    page.goto(url)
    shown(page).wait_for()
    page.wait_for_timeout(2500)
    times = [drag(page, key, shown(page), turn) for turn in range(DRAGS)]
    page.close()
    return median(times)


def measure():
    with serve() as url, serve_yardstick("slider") as bare_url, chromium() as browser:
        for page, name in SLIDERS.items():
            bare = drags(browser, bare_url, "bare", lambda opened: opened.get_by_test_id("stText"))
            ours = drags(browser, f"{url}/{page}", f"{page}-{name}", player)
            yield Figure(
                f"The {page} page, playing / a bare slider", ours / bare, f"{ours:.0f} / {bare:.0f} ms", at_most=2
            )
