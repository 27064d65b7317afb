"""A student completes a lesson, and a teacher brings their own."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.axe import serious_violations
from tests.browser.hands import type_into
from tests.browser.visiting import expect_answered, part, player, shared_link
from tests.extent import long
from tests.lessons.samples import MARKUP, full_of_markup

BOTH_HOSTS = True


def press(page, name):
    page.get_by_role("button", name=name).click()


def upload(page, data):
    page.locator("input[type=file]").set_input_files({"name": "mine.toml", "mimeType": "text/plain", "buffer": data})


@pytest.mark.parametrize("scheme", ["dark", *long("light")])
def test_a_student_completes_a_lesson(new_page, app_url, scheme):
    page = new_page(color_scheme=scheme)
    page.goto(f"{app_url}/lessons")
    page.get_by_role("button", name="Open lesson 1", exact=True).click()
    expect(page.get_by_role("button", name="Open lesson")).to_have_count(0)
    expect(player(page)).to_have_attribute("data-frames", "1")
    page.get_by_text("Chasing the best in sight").click()
    press(page, "Lock in and watch")
    expect(player(page).last).to_have_attribute("data-frames", "61")
    press(page, "Explain it")
    expect(page.get_by_text("Well predicted.")).to_be_visible()
    press(page, "Try the challenge")
    expect(page.get_by_text("Not yet.")).to_be_visible()
    page.get_by_role("switch", name="Chase").click()
    expect(page.get_by_text("Challenge met!")).to_be_visible()
    expect(page).to_have_url(re.compile("lesson=needle&chase=false"))
    expect(page.locator("[data-stale=true]")).to_have_count(0)
    assert serious_violations(page.locator(".lesson-head, .lesson-prose, .lesson-card")) == []
    press(page, "Next lesson")
    expect(page.get_by_role("heading", name="Many cliques or one herd")).to_be_in_viewport()


def test_a_downloaded_lesson_can_be_edited_and_a_bad_upload_keeps_it(page, app_url):
    page.goto(f"{app_url}/lessons?lesson=stride")
    expect_answered(page)
    page.get_by_text("For authors").click()
    with page.expect_download() as download:
        press(page, "Download this lesson")
    text = download.value.path().read_text("utf-8").replace("Creep, overshoot, explode", "Période 3")
    upload(page, text.replace("\n", "\r\n").encode("utf-16"))
    expect(page.get_by_role("heading", name="Période 3")).to_be_in_viewport()
    upload(page, text.replace('"sphere"', '"<b>spere</b>"').encode())
    expect(page.locator(".notice")).to_contain_text(re.compile(r"In \[scene\]: landscape.*<b>spere</b>"))
    expect(page.get_by_role("heading", name="Période 3")).to_be_attached()


def test_markup_in_a_lesson_stays_text(page, app_url):
    def stays_text(where, times):
        expect(where.get_by_text(MARKUP)).to_have_count(times)
        expect(where.get_by_role("heading", name=MARKUP[:60].strip())).to_be_visible()
        expect(where.locator("a, img:not(.lesson-sketch), b, .katex")).to_have_count(0)

    page.goto(f"{app_url}/lessons")
    upload(page, full_of_markup().encode())
    words = part(page, "lesson-words")
    stays_text(words, 4)
    words.get_by_text(MARKUP).nth(2).click()
    for button, times in (("Lock in and watch", 2), ("Explain it", 3), ("Try the challenge", 1)):
        press(page, button)
        stays_text(words, times)
    press(page, "Hint")
    stays_text(words, 2)
    page.keyboard.press("Escape")
    press(page, "All lessons")
    stays_text(part(page, "lesson-cards"), 1)


def test_on_a_phone_a_lesson_fits_and_opens_at_its_top_and_the_explanation_comes_into_view(new_page, app_url):
    page = new_page(viewport={"width": 390, "height": 700})
    page.goto(f"{app_url}/lessons")
    press(page, "Open lesson 10")
    expect(page.get_by_role("heading", name="One run proves nothing", level=1)).to_be_in_viewport()
    assert page.locator("[data-testid=stMain], html[data-engine]").evaluate(
        "main => main.scrollWidth <= main.clientWidth"
    )
    press(page, "All lessons")
    page.get_by_role("button", name="Open lesson 1", exact=True).click()
    page.get_by_text("Chasing the best in sight").click()
    press(page, "Lock in and watch")
    expect(player(page).last).to_have_attribute("data-frames", "61")  # it pushes the next button far down
    press(page, "Explain it")
    expect(page.get_by_text("Well predicted.")).to_be_in_viewport()


def meet_the_first_challenge(page, app_url):
    page.goto(f"{app_url}/lessons?lesson=needle")
    page.get_by_text("Chasing the best in sight").click()
    for button in ("Lock in and watch", "Explain it", "Try the challenge"):
        press(page, button)
    expect(page.get_by_text("Not yet.")).to_be_visible()
    page.get_by_role("switch", name="Chase").click()
    expect(page.get_by_text("Challenge met!")).to_be_visible()


def test_progress_survives_a_reload_and_another_tab_and_is_handed_in_and_cleared(new_page, app_url):
    page = new_page()
    other = page.context.new_page()
    other.goto(f"{app_url}/lessons?lesson=stride")
    other.evaluate("localStorage.setItem('swarm-lab:lessons:1:lesson-magnet', '{damaged')")
    meet_the_first_challenge(page, app_url)
    other.get_by_role("radio").last.click()
    press(other, "Lock in and watch")
    other.wait_for_function("localStorage.getItem('swarm-lab:lessons:1:lesson-stride')")
    other.close()
    page.reload()
    expect(page.get_by_text("Challenge met!")).to_be_visible()

    press(page, "Hand in")
    teacher = new_page()
    teacher.goto(shared_link(page))
    expect(teacher.get_by_text("Challenge met!")).to_be_visible()
    expect(teacher.get_by_text("Right prediction")).to_be_visible()

    page.goto(f"{app_url}/lessons")
    expect(page.get_by_text("Lesson 1 · ✓ Done")).to_be_visible()
    press(page, "Clear progress")
    press(page, "Clear it all")
    expect(page.get_by_text("✓ Done")).to_have_count(0)
    for each in (page, teacher):
        each.wait_for_function("!Object.keys(localStorage).some((key) => key.startsWith('swarm-lab:lessons'))")


@pytest.mark.long
def test_a_rule_is_handed_in_as_typed_or_not_at_all(page, app_url):
    page.goto(f"{app_url}/lessons?lesson=invent")
    page.get_by_role("radio").last.click()
    for button in ("Lock in and watch", "Explain it", "Try the challenge"):
        press(page, button)
    expect(page.get_by_text("Not yet.")).to_be_visible()
    box = page.get_by_role("textbox", name="Next position")
    type_into(box, "x + bet", then=None)
    press(page, "Hand in")
    expect(page.get_by_role("group", name="Hand in menu")).to_contain_text("Did you mean 'best'?")
    expect(page.get_by_test_id("link")).not_to_contain_text("http")
    page.keyboard.press("Escape")
    type_into(box, "best", then=None)
    press(page, "Hand in")
    assert "&move=best&" in shared_link(page)


def test_a_lesson_works_where_storage_is_full(new_page, app_url):
    page = new_page()
    page.add_init_script(
        """const set = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, text) {
          if (key.startsWith("swarm-lab:lessons")) throw new DOMException("", "QuotaExceededError");
          set.call(this, key, text);
        };"""
    )
    meet_the_first_challenge(page, app_url)
    expect(page.get_by_text("storage is blocked or full")).to_be_attached()


@pytest.mark.app_only
def test_a_page_whose_files_do_not_load_says_so(page, app_url):
    page.route("**/bundle.js", lambda route: route.abort())
    page.goto(f"{app_url}/lessons?lesson=needle")
    expect(page.get_by_text("could not be loaded").last).to_be_visible()
