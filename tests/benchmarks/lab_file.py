"""The lab file from disk, against a stand-alone page, a plain packing of the engine, and the app on loopback."""

from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import sleep

import psutil

from swarm.export.formats import export
from swarm.export.request import ExportRequest
from swarm.pack.page import lab_file
from swarm.scenario.scenes import scenes_of
from tests.benchmarks.apps import PROJECTOR, chromium
from tests.benchmarks.figure import Figure
from tests.benchmarks.slider import SLIDERS, picture_waits, waits_after_edits
from tests.benchmarks.yardsticks.plain_pack import plain_page
from tests.browser.drivers import firefox, screen, until, webkit
from tests.browser.hands import drag
from tests.browser.server import STREAMLIT_RUN, serve
from tests.browser.visiting import expect_answered, slider
from tests.check import find_firefox, find_webkit

TRIES, EDITS = 5, 300

# When the first terrain has been painted, from the start of the navigation.
FIRST_PICTURE = """window.firstPicture = new Promise((done) => {
  const roots = () => [document, ...[...document.querySelectorAll("*")].flatMap((each) => each.shadowRoot ?? [])];
  const look = () => (roots().some((root) => root.querySelector(".plot[aria-busy]")) ? done(performance.now()) : requestAnimationFrame(look));
  look();
});"""
READY = "return document.documentElement.dataset.engine === 'ready' && performance.now()"


def first_picture(browser, url):
    page = browser.new_page(viewport=PROJECTOR)
    page.add_init_script(FIRST_PICTURE)
    page.goto(url)
    time = page.evaluate("firstPicture")
    page.close()
    return time


def ready_in_chromium(browser, url):
    page = browser.new_page(viewport=PROJECTOR)
    page.goto(url)
    time = page.wait_for_function(f"() => {{ {READY} }}", polling=50, timeout=120_000).json_value()
    page.close()
    return time


def ready_in(start, url):
    with (
        screen() as display,
        TemporaryDirectory(ignore_cleanup_errors=True) as home,
        start(display, Path(home)) as driver,
    ):
        sleep(5)  # the browser is still starting
        driver.visit(url)
        return until(lambda: driver.run(READY), "the engine")


def ratio(what, measure, ours, theirs, at_most, tries=TRIES):
    """Of two medians, whose runs take turns."""
    times = [median(each) for each in zip(*((measure(ours), measure(theirs)) for _ in range(tries)), strict=True)]
    return Figure(what, times[0] / times[1], f"{times[0]:.0f} / {times[1]:.0f} ms", at_most=at_most)


def waits(browser, url, family):
    """For a held slider's picture, the sentence, and all strips."""
    page = browser.new_page(viewport=PROJECTOR)
    page.goto(f"{url}/{family}")
    sleep(12)  # the engine and its helper start, and make the opening strips
    if family == "compare":
        page.get_by_role("button", name="Sliders of A").click()
    knob = slider(page, SLIDERS[family])
    pictures = []
    for path in ({"share": lambda turn: 0.15 + 0.015 * turn}, {}):  # a steady hand, and leaps across the track
        page.get_by_role("button", name="New seed").click()
        sleep(2)
        pictures.append(median(picture_waits(page, knob, **path)[0]))
        page.mouse.up()
        sleep(4)
    result = *pictures, *waits_after_edits(page, knob)
    page.close()
    return result


def tab_megabytes(url):
    """The median size of the tab's process in each hundred edits, after collecting garbage."""
    with chromium() as browser:
        page, sizes = browser.new_page(viewport=PROJECTOR), []
        page.goto(f"{url}/cockroach")
        tools = page.context.new_cdp_session(page)
        for edit in range(1, EDITS + 1):
            drag(
                slider(page, ("Stride", "Sight", "Inertia")[edit % 3]),
                *((edit * step) % 0.9 + 0.05 for step in (0.37, 0.113)),
            )
            expect_answered(page)
            page.locator("[data-verdict]").wait_for()
            if edit % 20 == 0:
                sleep(3)
                tools.send("HeapProfiler.collectGarbage")
                sleep(1)
                sizes.append(largest_renderer())
        return [median(sizes[start : start + 5]) for start in range(0, len(sizes), 5)]


def largest_renderer():
    sizes = [0]
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            sizes += [process.memory_info().rss / 1e6] if "--type=renderer" in " ".join(process.cmdline()) else []
    return max(sizes)


def measure():
    with TemporaryDirectory() as folder:
        files = {name: Path(folder, f"{name}.html") for name in ("lab", "plain", "alone")}
        files["lab"].write_text(lab_file(), "utf-8")
        files["plain"].write_text(plain_page(), "utf-8")
        files["alone"].write_bytes(export(ExportRequest(scenes_of("cockroach")[0].subject), "html"))
        lab, plain, alone = f"{files['lab'].as_uri()}#", files["plain"].as_uri(), files["alone"].as_uri()
        yield Figure("Size, in MB", files["lab"].stat().st_size / 1e6, at_most=14)
        opening = f"{lab}/cockroach"
        with chromium() as browser:
            yield ratio(
                "First picture / a stand-alone page's", lambda url: first_picture(browser, url), opening, alone, 3
            )
            yield ratio(
                "Chromium: ready / a plain packing", lambda url: ready_in_chromium(browser, url), opening, plain, 1
            )
        for name, find, start in (("Firefox", find_firefox, firefox), ("WebKitGTK", find_webkit, webkit)):
            if find():
                yield ratio(
                    f"{name}: ready / a plain packing",
                    lambda url, start=start: ready_in(start, url),
                    opening,
                    plain,
                    1,
                    3,
                )
        with serve(STREAMLIT_RUN) as app:
            with chromium() as browser:
                for family in SLIDERS:
                    pairs = zip(waits(browser, lab, family), waits(browser, app, family), strict=True)
                    for what, most, (ours, theirs) in zip(
                        ("a dragged slider's picture", "a leap's picture", "the sentence", "all strips"),
                        (1, 1, 3, 3),
                        pairs,
                        strict=True,
                    ):
                        yield Figure(
                            f"{family}: {what} / the app's",
                            ours / theirs,
                            f"{ours:.0f} / {theirs:.0f} ms",
                            at_most=most,
                        )
            for host, url in (("The file", lab), ("The app", app)):
                sizes = tab_megabytes(url)
                yield Figure(f"{host}: the tab's MB after {EDITS} edits", sizes[-1], at_most=600)
                basis = f"{', '.join(f'{size:.0f}' for size in sizes)} MB"
                yield Figure(f"{host}: that / 100 edits before", sizes[-1] / sizes[-2], basis, at_most=1.05)
