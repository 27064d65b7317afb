"""What a release kept in a visitor's browser still opens whole."""

import json
import time

import pytest
from playwright.sync_api import expect

from tests.browser.hands import button
from tests.browser.teaching import expect_count, expect_votes
from tests.browser.visiting import slider
from tests.check import ROOT

BOTH_HOSTS = True
STORED = ROOT / "tests/sturdy/stored"
KEPT = json.loads((STORED / "release-2/browser-storage.json").read_bytes())
CLASS = json.loads((STORED / "release-3/class-storage.json").read_bytes())


def returning_visitor(new_page, kept=KEPT):
    page = new_page()
    store = "([key, text]) => (localStorage[key] ??= text)"
    page.add_init_script(f"if (location.host) Object.entries({json.dumps(kept)}).forEach({store})")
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


@pytest.mark.app_only
def test_a_class_comes_back_with_its_answers_and_the_vote_that_a_phone_had_yet_to_send(new_page, app_url):
    # A class ends a day after its teacher's last step, so that step is made a recent one.
    recent = {key: json.dumps(json.loads(text) | {"used": time.time() - 60}) for key, text in CLASS["teacher"].items()}
    teacher, phone = returning_visitor(new_page, recent), returning_visitor(new_page, CLASS["phone"])
    teacher.goto(f"{app_url}/classroom?lesson=moving")
    expect(teacher.locator(".class-code")).to_have_text(CLASS["code"])
    expect_count(teacher, 2, 1)
    phone.goto(f"{app_url}/join?code={CLASS['code']}")
    expect(phone.get_by_role("status")).to_contain_text("Your vote for A is counted")
    button(teacher, "Show answers").click()
    expect_votes(teacher, "1,0,1", "1,1,0")
    teacher.goto(f"{app_url}/classroom?level=bowl&seed=3&evaluations=10")
    expect(phone.get_by_test_id("swarm-hunt")).to_have_attribute("data-left", "7")
