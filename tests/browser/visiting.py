"""Find one's way round the app's pages."""

import re


def player(page):
    return page.get_by_test_id("swarm-player")


def best_value_at_the_end(shown):
    shown.press("End")
    return float(re.search(r"Best value\s*(\S+)", shown.inner_text())[1].replace("−", "-"))


def slider(page, key):
    return page.locator(f".st-key-{key}").get_by_role("slider")


def go_to(page, title, menu=None):
    if menu:
        page.get_by_test_id("stTopNavSection").filter(has_text=menu).last.click()
    page.get_by_role("menuitem" if menu else "link", name=title, exact=True).last.click()
