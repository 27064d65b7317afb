"""Find one's way round the app's pages."""

import re
from contextlib import suppress
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import TimeoutError as NeverCameError
from playwright.sync_api import expect


def player(page):
    return page.get_by_test_id("swarm-player")


def best_value_at_the_end(shown):
    shown.press("End")
    return float(re.search(r"Best value\s*(\S+)", shown.inner_text())[1].replace("−", "-"))


def slider(page, name):
    return page.get_by_role("slider", name=name)


def hold(page, name, *shares):
    """Press a slider at the first share of its length, and move to the others without letting go."""
    slider(page, name).scroll_into_view_if_needed()
    track = slider(page, name).bounding_box()
    for index, share in enumerate(shares):
        page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=2)
        if not index:
            page.mouse.down()


def link(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))


def expect_run_finished(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def go_to(page, title, menu=None):
    if menu:
        page.get_by_test_id("stTopNavSection").filter(has_text=menu).last.click()
    page.get_by_role("menuitem" if menu else "link", name=title, exact=True).last.click()


def choose(combobox, name):
    """Its list closes when the page scrolls, as it does while a chart above arrives. Anyone would open it again."""
    option = combobox.page.get_by_role("option", name=name).first
    for _ in range(3):
        combobox.click()
        with suppress(NeverCameError):
            return option.click(timeout=2000)
    combobox.press("ArrowDown")
    return option.click()
