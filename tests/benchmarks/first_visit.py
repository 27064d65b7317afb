"""A phone's first visit to the app, at 4 Mbit/s with a round trip of 150 ms, against the third release's."""

from statistics import median
from time import monotonic, sleep

from tests.benchmarks.apps import chromium, source_at
from tests.benchmarks.figure import Figure
from tests.browser.hands import PHONE, button
from tests.browser.proxy import network_to
from tests.browser.server import STREAMLIT_RUN, serve
from tests.browser.visiting import LAYOUT_SHIFTS

THIRD_RELEASE = "364bfbb"
TRIES = 3


def challenge_path(browser, url):
    """Open a class, take it to a lesson's challenge, and give the path by which a phone joins."""
    teacher = browser.new_page(reduced_motion="reduce")
    teacher.goto(f"{url}/lessons?lesson=magnet")
    for name in ("Ask the class", "Show answers", "Play the run", "Show the right answer", "Set the challenge"):
        button(teacher, name).click()
    button(teacher, "Show answers").wait_for()
    path = teacher.get_by_test_id("class-link").get_attribute("href").removeprefix(url)
    teacher.close()
    return path


def first_visit(browser, url, path):
    """Seconds until the first picture, and the megabytes and the summed layout shift until the page is at rest."""
    with network_to(url, 0.075) as network:
        network.bytes_per_second = 4e6 / 8
        page = browser.new_page(**PHONE, reduced_motion="reduce")
        page.add_init_script(LAYOUT_SHIFTS)
        began = monotonic()
        page.goto(f"{network.url}{path}", wait_until="commit")
        while not any(frame.locator(".plot[aria-busy]").count() for frame in page.frames):
            page.wait_for_timeout(50)
        seconds, carried = monotonic() - began, 0
        while carried != (carried := network.bytes_carried):
            page.wait_for_timeout(2000)
        shift = sum(frame.evaluate("layoutShift") for frame in page.frames)
        page.close()
    return seconds, carried / 1e6, shift


def measure():
    with (
        source_at(THIRD_RELEASE) as folder,
        serve(STREAMLIT_RUN, cwd=folder) as old,
        serve(STREAMLIT_RUN) as new,
        chromium() as browser,
    ):
        sleep(20)  # the servers are making the opening scenes' strips
        for name, paths in {
            "A family": ["/cockroach"] * 2,
            "A lesson": ["/lessons?lesson=magnet"] * 2,
            "A class's challenge": [challenge_path(browser, url) for url in (new, old)],
        }.items():
            tries = [
                [first_visit(browser, *each) for each in zip((new, old), paths, strict=True)] for _ in range(TRIES)
            ]
            ours, theirs = ([median(figure) for figure in zip(*host, strict=True)] for host in zip(*tries, strict=True))
            basis = f"{ours[0]:.1f} / {theirs[0]:.1f} s"
            yield Figure(f"{name}: first picture / the third release's", ours[0] / theirs[0], basis, at_most=0.5)
            yield Figure(f"{name}: MB", ours[1], f"before: {theirs[1]:.1f}", at_most=1.8)
            yield Figure(f"{name}: summed layout shift", ours[2], f"before: {theirs[2]:.2f}", at_most=0.1)
