"""The screen as the back row, a phone and a newcomer see it."""

import re
from io import BytesIO
from pathlib import Path
from urllib.parse import quote

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from swarm.algorithms import METHODS
from swarm.scenario.scenes import scenes_of
from tests.browser.hands import LAPTOP, PHONE, button, drag, point_on, type_into
from tests.browser.test_screen import PROJECTOR, begin_lesson
from tests.browser.visiting import expect_answered, link, opened, player, slider

BOTH_HOSTS = True
WITH_STRIPS = True
LAYOUT = Path(__file__).with_name("layout.js").read_text("utf-8")
SMALL_PHONE = PHONE | {"viewport": {"width": 390, "height": 720}}
# The least size of any text, and of an equation's numbers.
SCREENS = {"projector": (LAPTOP, (14, 18)), "phone": (SMALL_PHONE, (12, 12))}


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("family", ["cockroach", "glowworm", "cuckoo"])
def test_every_phase_can_be_read_and_moves_nothing(new_page, app_url, family, screen):
    device, least = SCREENS[screen]
    page = opened(new_page(LAYOUT, **device), f"{app_url}/{family}?{PROJECTOR}")
    faults, places = [], set()
    for phase in ["the rules", *(each.name for each in METHODS[link(page)["method"]].phases)]:
        faults += [f"{phase}: {fault}" for fault in page.evaluate("(least) => layout.illegible(...least)", least)]
        places.add(str([page.locator(part).first.bounding_box() for part in (".plot", ".playhead", ".knob")]))
        button(page, "Step forward").click()
    faults += page.evaluate("(least) => layout.illegible(...least)", least)
    assert not faults, "\n".join(faults)
    assert len(places) == 1
    if screen == "phone":
        expect(page.locator(".caption")).to_be_in_viewport(ratio=0.99)
        assert page.locator(".toolbar").last.bounding_box()["height"] < 90


def test_a_long_formula_leaves_the_play_bar_in_view_and_space_plays_after_a_click(new_page, app_url):
    easom = quote("-cos(x)*cos(y)*exp(-((x-pi)^2+(y-pi)^2)) + 0*sqrt(abs(x/y))")
    page = opened(new_page(**LAPTOP), f"{app_url}/cockroach?formula={easom}&population=10")
    for name in ("Projector", "From here on"):
        button(page, name).click()
        expect_answered(page)
        for state in ("Pause", "Play"):
            page.keyboard.press("Space")
            expect(button(page, state)).to_be_in_viewport(ratio=0.99)
        expect(button(page, name)).to_have_attribute("aria-pressed", "true")
    button(page, "New seed").click()
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    expect(button(page, "From here on")).to_have_attribute("aria-pressed", "false")


def test_a_slider_and_the_curves_say_what_is_under_the_pointer(new_page, app_url):
    page = opened(new_page(**LAPTOP), f"{app_url}/cuckoo")
    knob, tip = slider(page, "Discovery"), page.locator(".tip")
    expect(page.locator("[data-testid=effect][data-ready]")).to_have_count(2)
    assert page.locator(".strip-key").bounding_box()["y"] < page.locator(".control").first.bounding_box()["y"]
    expect(page.locator("[data-testid=effect][data-option=pa]")).to_contain_text(re.compile(r"varies ×\d"))
    page.mouse.move(*point_on(knob, 0.99))
    expect(tip).to_contain_text(METHODS["cs"].parameters()["pa"].help)
    expect(tip).to_contain_text(re.compile(r"Near 1, typical error: \d"))
    assert 0 < tip.bounding_box()["y"] - point_on(knob)[1] < 30
    drag(knob, 0.5, 0)
    expect(tip).to_be_hidden()

    expect(page.locator("[data-verdict]")).to_be_visible()
    page.mouse.move(*point_on(page.locator(".chart .field"), 0.5))
    expect(page.locator(".read-out")).to_have_text(re.compile(r"^\d+: \d"))
    levels = page.locator(".chart .level").all_text_contents()
    assert len(levels) > 1
    assert all(re.fullmatch(r"0|[0.]*[1235]0*|10[⁻⁰¹²³⁴-⁹]+", level) for level in levels), levels


@pytest.mark.long
def test_the_dial_has_numbers_on_both_axes(page, app_url):
    opened(page, f"{app_url}/tune?method=cs&dial=pa&population=10&iterations=10")
    expect(page.locator(".main .stop")).to_have_text(["0", "0.2", "0.4", "0.6", "0.8", "1"])
    expect(page.locator(".main .level").nth(1)).to_be_visible()


@pytest.mark.long
def test_on_a_phone_a_refused_rule_is_explained_at_its_box(new_page, app_url):
    page = new_page(**SMALL_PHONE)
    begin_lesson(page, app_url, "invent")
    for name in ("Explain it", "Try the challenge"):
        button(page, name).tap()
    box = page.get_by_role("textbox", name="Next position")
    type_into(box, "best + rand^9*(anywhere - best)")
    expect(page.get_by_text("Challenge met!")).to_be_visible()
    type_into(box, "best + anywere")
    expect(page.locator(".reading[data-problem*='Did you mean']")).to_be_in_viewport(ratio=0.99)
    expect(page.get_by_text("Challenge met!")).to_have_count(0)


@pytest.mark.long
def test_forced_colours_hide_no_slider_and_no_scale(new_page, app_url):
    page = opened(new_page(forced_colors="active", **LAPTOP), f"{app_url}/cuckoo")
    for part in (slider(page, "Discovery"), page.get_by_label("Playhead")):
        pixels = np.array(Image.open(BytesIO(part.screenshot())).convert("L"))
        assert (np.ptp(pixels, axis=0) > 100).mean() > 0.95  # the track shows along all its length
    ramp = np.array(Image.open(BytesIO(page.locator(".axis.key").screenshot())).convert("L"))
    assert len(np.unique(ramp[:, 12])) > 50
    expect(player(page)).to_be_visible()


@pytest.mark.long
@pytest.mark.parametrize("size", ["", PROJECTOR])
@pytest.mark.parametrize("family", ["cockroach", "glowworm", "cuckoo"])
def test_the_first_slider_keeps_its_place_under_every_scenes_sentence(new_page, app_url, family, size):
    page = opened(new_page(**LAPTOP), f"{app_url}/{family}?{size}")
    expect(page.locator(".strip-key")).to_contain_text("one run’s luck", use_inner_text=True)
    heights = set()
    for scene in scenes_of(family):
        button(page, scene.name).click()
        expect(page.locator(".scene-note")).to_have_text(scene.note)
        heights.add(round(page.locator(".scene-note").bounding_box()["height"]))
    assert len(heights) == 1


@pytest.mark.long
def test_a_finger_on_a_strip_gets_its_value(new_page, app_url):
    page = opened(new_page(**SMALL_PHONE), f"{app_url}/cuckoo")
    strip = page.locator("[data-testid=effect][data-option=pa][data-ready]")
    strip.scroll_into_view_if_needed()
    page.touchscreen.tap(*point_on(strip, 0.99))
    expect(page.locator(".tip")).to_contain_text(re.compile(r"Near 1, typical error: \d"))
    expect(page.locator(".tip")).to_be_in_viewport(ratio=0.99)
    assert link(page)["pa"] == "0.25"


@pytest.mark.long
def test_a_scoreboard_says_what_seeds_and_the_error_are(new_page, app_url):
    page = new_page(**LAPTOP)
    begin_lesson(page, app_url, "particles")
    for name in ("Explain it", "Try the challenge"):
        button(page, name).click()
    expect(page.locator(".score")).to_contain_text(re.compile(r"runs with other luck.*gap to the optimum"))
    expect(page.locator(".score")).to_be_in_viewport(ratio=0.99)
