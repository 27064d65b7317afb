"""A calm first screen, and layouts that neither clip nor overlap."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from swarm.algorithms import METHODS
from swarm.lessons.files import shipped_lessons
from tests.browser.hands import LAPTOP, PHONE, button, drag, type_into
from tests.browser.visiting import expect_answered, link, opened, player, slider
from tests.extent import every, long

BOTH_HOSTS = True
WITH_STRIPS = True
PROJECTOR = "size=large&theme=light"
WINDOWS = [(1280, 720), (1024, 768), (1920, 1080), (800, 600), (640, 360), (360, 740)]


@pytest.fixture
def page(new_page):
    return new_page(Path(__file__).with_name("layout.js").read_text("utf-8"), **LAPTOP)


def terrain_side(page):
    return min(page.locator(".plot").first.bounding_box()[side] for side in ("width", "height"))


def faults_in_every_window(page):
    faults = []
    for width, height in WINDOWS:
        page.set_viewport_size({"width": width, "height": height})
        faults += [f"{width} × {height}: {fault}" for fault in page.evaluate("layout.faults()")]
    page.set_viewport_size(LAPTOP["viewport"])
    return faults


@pytest.mark.parametrize(
    "path",
    [f"glowworm?{PROJECTOR}", *long("invent", f"compare?{PROJECTOR}", "cockroach", "cuckoo", "compare")],
)
def test_the_first_screen_is_calm_and_no_window_breaks_its_layout(page, app_url, path):
    opened(page, f"{app_url}/{path}")
    several = path.startswith("compare")
    controls = page.evaluate("layout.controls()")
    assert 15 < len(controls) <= 32, controls
    assert all(re.search("[A-Za-z]{2}", words) for words in controls), controls
    expect(page.locator(".map-reading")).to_have_text(re.compile("looks? for the lowest point(: bright is low|.$)"))
    for part in (".map-reading", ".columns > .bar", ".curves figure"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.99)
    assert terrain_side(page) >= (360 if several else 510)
    if not several:
        name = METHODS[link(page)["method"]].name
        assert sum(each.bounding_box()["y"] < 720 for each in page.get_by_text(name).filter(visible=True).all()) <= 1
    assert faults_in_every_window(page) == []

    for key in ("ArrowRight", "n"):
        player(page).press(key)
    if several:
        button(page, "Sliders of B").click()
    expect(page.locator(".inspector header")).to_contain_text(" of ")
    assert faults_in_every_window(page) == []


@pytest.mark.parametrize("path", [f"cockroach?{PROJECTOR}", f"invent?{PROJECTOR}", *long(f"tune?{PROJECTOR}")])
def test_every_main_slider_is_whole_on_the_first_screen(page, app_url, path):
    page.goto(f"{app_url}/{path}")
    page.locator(".strip-key").get_by_text("is better").wait_for()
    for words in button(page, "Words").all():
        expect(words).to_be_in_viewport(ratio=0.95)
    for part in page.locator(".knob, .strip-key").filter(visible=True).all():
        expect(part).to_be_in_viewport(ratio=0.99)
        assert part.bounding_box()["y"] < page.locator(".shared").bounding_box()["y"] - 15


def test_fullscreen_and_a_zoomed_browser_make_the_terrain_no_smaller(page, app_url):
    opened(page, f"{app_url}/cockroach")
    usual = terrain_side(page)
    page.set_viewport_size({"width": 640, "height": 360})  # what 200% leaves
    page.evaluate("layout.faults()")
    assert 2 * terrain_side(page) >= usual
    page.set_viewport_size(LAPTOP["viewport"])
    player(page).press("f")
    expect(page.locator(":fullscreen")).to_have_count(1)
    assert page.evaluate("layout.faults()") == []
    assert terrain_side(page) > usual + 80


def test_numbers_wait_for_a_pause_and_the_curve_follows_the_slider_in_use(page, app_url):
    opened(page, f"{app_url}/cockroach")
    story, caption = page.locator(".story"), page.locator(".chart figcaption")
    button(page, "Play").click()
    words = story.inner_text()
    expect(player(page)).to_have_attribute("data-frame", "2")
    assert story.inner_text() == words
    assert not re.search(r"\d\.\d", words)
    expect(page.locator(".legend")).to_be_hidden()
    expect(page.locator(".totals")).to_be_hidden()
    button(page, "Pause").click()
    expect(story).to_contain_text(re.compile(r"\d\.\d"))
    expect(page.locator(".legend")).to_be_visible()

    expect(caption).to_contain_text("Spread")
    drag(slider(page, "Inertia weight"), 0.5)
    expect(caption).to_contain_text("Distance from (0, 0)")
    button(page, "Show the curve: Spread").click()
    expect(caption).to_contain_text("Spread")


def test_a_slider_shows_the_value_at_the_playhead(page, app_url):
    opened(page, f"{app_url}/cockroach?w=0.5&changes=20:w=1&population=10")
    expect(slider(page, "Inertia weight")).to_have_attribute("aria-valuetext", "0.5")
    player(page).press("End")
    expect(slider(page, "Inertia weight")).to_have_attribute("aria-valuetext", "1")


def test_a_mistake_in_a_rule_moves_nothing(page, app_url):
    opened(page, f"{app_url}/invent")
    before = page.locator(".columns > .bar").bounding_box()
    type_into(page.get_by_role("textbox", name="Next position"), "x + (bset")
    expect(page.get_by_text("bset").and_(page.locator(":not(textarea)")).first).to_be_in_viewport()
    assert page.locator(".columns > .bar").bounding_box() == before


@pytest.mark.long
def test_a_link_from_the_projector_gives_a_phone_the_sentence_in_its_own_size(page, new_page, app_url):
    opened(page, f"{app_url}/cuckoo?{PROJECTOR}")
    drag(slider(page, "Discovery chance"), 0.7)
    expect_answered(page)
    phone = opened(new_page(**PHONE), page.url)
    expect(phone.locator(".scene-note")).to_have_text(page.locator(".scene-note").inner_text())
    expect(player(phone).locator(".columns")).to_have_css("font-size", "14px")


def begin_lesson(page, app_url, id, looks=""):
    page.goto(f"{app_url}/lessons?lesson={id}&{looks}")
    page.get_by_role("radio").first.click()
    button(page, "Lock in and watch").click()
    expect(button(page, "Explain it")).to_be_visible()
    expect_answered(page)


@pytest.mark.parametrize(
    ("id", "looks", "curve"), every(2, [("luciferin", "", "luciferin"), ("hunger", PROJECTOR, "Spread")])
)
def test_the_curve_that_a_lesson_names_is_on_screen_and_its_print_has_no_buttons(page, app_url, id, looks, curve):
    assert curve.lower() in shipped_lessons()[id].watch
    begin_lesson(page, app_url, id, looks)
    expect(page.locator(".chart figcaption")).to_contain_text(curve)
    expect(page.locator(".chart")).to_be_in_viewport(ratio=0.99)
    page.emulate_media(media="print")
    assert set(page.evaluate("layout.controls()")) <= {"range", "text"}
    assert page.evaluate("layout.faults()") == []


def test_a_lesson_on_a_phone_shows_the_swarm_the_slider_and_the_result_together(new_page, app_url):
    page = new_page(**PHONE)
    begin_lesson(page, app_url, "hunger")
    knob = slider(page, "Hunger threshold")

    def expect_together(*more):
        expect_answered(page)
        page.locator(".chart").evaluate("(it) => it.scrollIntoView({ block: 'end', behavior: 'instant' })")
        for part in (page.locator(".plot"), knob, page.locator(".chart"), *more):
            expect(part).to_be_in_viewport(ratio=0.99)
            part.tap(trial=True)  # so nothing lies over it

    for onward in ("Explain it", "Try the challenge"):
        expect_together(button(page, onward))
        button(page, onward).tap()
    expect(page.get_by_text("Not yet.")).to_be_visible()
    knob.tap()
    expect(page.get_by_text("Challenge met!")).to_be_visible()
    expect_together(page.get_by_text("Challenge met!"))
    expect(page.get_by_role("button", name="Download this lesson")).to_be_hidden()
