"""What a release kept in a visitor's browser still opens whole."""

import json

from playwright.sync_api import expect

from tests.browser.visiting import slider
from tests.check import ROOT

KEPT = json.loads((ROOT / "tests/sturdy/stored/release-2/browser-storage.json").read_bytes())


def returning_visitor(new_page):
    page = new_page(reduced_motion="reduce")
    page.add_init_script(f"Object.entries({json.dumps(KEPT)}).forEach(([key, text]) => (localStorage[key] ??= text))")
    return page


def test_lessons_go_on_where_they_were_left(new_page, app_url):
    page = returning_visitor(new_page)
    page.goto(f"{app_url}/lessons")
    expect(page.get_by_text("Lesson 3 · ✓ Done")).to_be_visible()
    page.get_by_role("button", name="Open your own lesson").click()
    expect(page.get_by_role("heading", name="Long strides", level=1)).to_be_visible()
    expect(page.get_by_text("You predicted")).to_be_visible()

    page.goto(f"{app_url}/lessons?lesson=magnet")
    expect(page.get_by_role("button", name="Try the challenge")).to_be_visible()
    expect(page.get_by_role("textbox", name="Exact value of Inertia")).to_have_value("0.8")
    page.get_by_role("button", name="Try the challenge").click()
    expect(page.get_by_role("textbox", name="Shift in x")).to_have_value("2")
    page.get_by_role("button", name="All lessons").click()
    page.get_by_role("button", name="Open lesson 12").click()
    expect(page.get_by_role("textbox", name="Next position")).to_have_value("x + a*(best - x)")
    page.get_by_role("button", name="All lessons").click()
    page.get_by_role("button", name="Open lesson 3").click()
    expect(slider(page, "Stride")).to_have_value("4")
    expect(page.get_by_text("Challenge met!")).to_be_visible()


def test_hunts_keep_their_tries(new_page, app_url):
    page = returning_visitor(new_page)
    page.goto(f"{app_url}/hunt?level=hollows&seed=7&evaluations=25")
    expect(page.get_by_test_id("swarm-hunt")).to_have_attribute("data-left", "19")
    page.goto(f"{app_url}/hunt?level=deceptive&seed=2&evaluations=10")
    expect(page.get_by_text("You ended 0.3905 above the lowest value")).to_be_visible()
    expect(page.get_by_text("17 of 20 · Random search")).to_be_visible()
