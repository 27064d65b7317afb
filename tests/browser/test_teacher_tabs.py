"""A teacher's tab acts on the activity that it shows, and keeps its class."""

import pytest
from playwright.sync_api import expect

from swarm.lessons.files import shipped_lessons
from tests.browser.hands import LAPTOP, PHONE, button
from tests.browser.teaching import expect_count, expect_votes, joined, vote

NO_STORAGE = """for (const name of ["localStorage", "sessionStorage"]) {
  Object.defineProperty(window, name, { get() { throw new DOMException("Blocked", "SecurityError"); } });
}"""


def test_a_tab_that_the_class_has_left_neither_clears_nor_moves_the_running_vote(new_page, app_url):
    left, phone = new_page(**LAPTOP), new_page(**PHONE)
    left.goto(f"{app_url}/classroom?lesson=stride")
    vote(joined(left, phone), 0)
    running = left.context.new_page()
    running.goto(f"{app_url}/classroom?lesson=needle")
    expect(phone.get_by_role("heading", level=1)).to_have_text(shipped_lessons()["needle"].title)
    expect_count(running, 1, 0)
    left.reload()
    expect(button(left, "Bring the class here")).to_be_visible()
    expect_count(left, 1, 1)
    vote(phone, 1)

    for name in ("Start over", "Clear its answers", "Keep the answers", "Start over", "Clear its answers"):
        button(left, name).click()
    expect(left.get_by_text("It has 1 answer.")).to_be_visible()
    button(left, "Yes, clear them").click()
    expect_count(left, 1, 0)
    button(left, "Go to the class").click()
    expect_count(left, 1, 1)
    left.go_back()
    expect(button(left, "Bring the class here")).to_be_visible()

    button(left, "Start over").click()
    button(left, "Start a new class").click()
    button(running, "Show answers").click()
    expect_votes(running, "0,1,0")
    button(running, "Ask again").click()
    expect_count(running, 1, 0)
    button(left, "Yes, end this class").click()
    expect(left.get_by_text("Nothing was changed")).to_be_visible()
    button(left, "Bring the class here").click()
    expect(phone.get_by_role("heading", level=1)).to_have_text(shipped_lessons()["stride"].title)


@pytest.mark.long
def test_without_storage_a_class_and_its_student_last_as_long_as_their_tabs(new_page, app_url):
    teacher, phone = new_page(NO_STORAGE, **LAPTOP), new_page(NO_STORAGE, **PHONE)
    teacher.goto(f"{app_url}/classroom?lesson=needle")
    vote(joined(teacher, phone), 0)
    teacher.get_by_role("link", name="Lessons").click()
    expect(button(teacher, "Open lesson 3")).to_be_visible()
    teacher.go_back()
    expect_count(teacher, 1, 1)
    phone.reload()
    vote(phone, 1)
    teacher.reload()
    expect_count(teacher, 1, 1)
    expect(teacher.get_by_text("lasts only as long as this tab")).to_be_visible()

    teacher.goto(f"{app_url}/classroom")
    expect(teacher.get_by_test_id("class-count")).to_have_text("1 joined")
    button(teacher, "Start over").click()
    expect(button(teacher, "Start a new class")).to_be_visible()
    expect(button(teacher, "Clear its answers")).to_have_count(0)
