"""Find one's way round the app's pages."""

import re
from urllib.parse import parse_qsl

from playwright.sync_api import expect

from swarm.core.fields import Fields
from swarm.film.payload import make_film
from swarm.scenario.comparison import read_subject, runs_of


def player(page):
    return page.get_by_test_id("swarm-player")


def best_value_at_the_end(shown):
    shown.press("End")
    return float(re.search(r"Best value\s*(\S+)", shown.inner_text())[1].replace("−", "-"))


def slider(page, name):
    return page.get_by_role("slider", name=name)


def view_switch(page, name):
    """Whether or not the View menu is open."""
    return page.get_by_role("button", name=name, exact=True, include_hidden=True)


def fields_of(address):
    """In the app's address or the lab file's."""
    return dict(parse_qsl(address.partition("?")[2]))


def link(page):
    return fields_of(page.evaluate("location.href"))


def expect_run_finished(page):
    """Streamlit has drawn the whole page, or else the lab file's engine has."""
    finished = "[data-test-script-state=notRunning], [data-engine=ready]:not(:has(.results[aria-busy=true]))"
    expect(page.locator(finished)).to_be_attached()


def go_to(page, title, menu=None):
    in_the_app = not is_lab(page)
    if menu:
        opener = page.get_by_test_id("stTopNavSection") if in_the_app else page.locator("nav button")
        opener.filter(has_text=menu).last.click()
    page.get_by_role("menuitem" if menu and in_the_app else "link", name=title, exact=True).last.click()


def expect_answered(page):
    """The server has taken in every command, and has drawn the whole page."""
    expect(page.locator("html")).to_have_attribute("data-unanswered", "0")
    expect(page.locator("#loading")).to_have_count(0)
    expect_run_finished(page)


def run_of(fields):
    return ",".join(make_film(run)["id"] for run in runs_of(read_subject(Fields(fields))).values())


def expect_settled(page):
    """The player shows the run of the link."""
    expect_answered(page)
    expect(player(page).first).not_to_contain_text("before the drag")
    if is_lab(page):  # a run's id is a hash of its bits, and in WebAssembly the last of them may differ
        expect(page.locator(".component[aria-busy=true]")).to_have_count(0)
    else:
        expect(player(page).first).to_have_attribute("data-run", run_of(link(page)))


def opened(page, url):
    page.goto(url)
    expect_settled(page)
    return page


def shared_link(within):
    """In the menu that is open."""
    text = within.get_by_test_id("link")
    expect(text).to_contain_text("http")
    return text.inner_text()


def part(page, name):
    """The box or the component with this name, in either host."""
    return page.locator(f".st-key-{name}, .box.{name}, [data-key={name}]")


def is_lab(page):
    return "lab.html" in page.url


# Sums how far the page's parts jump, as Chromium scores it.
LAYOUT_SHIFTS = """window.layoutShift = 0;
new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (layoutShift += value)))
  .observe({ type: "layout-shift", buffered: true });"""
