"""The strips over the sliders, and the sentence after an edit."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.hands import LAPTOP, button, choose, drag, hold, type_into
from tests.browser.visiting import expect_settled, link, opened, slider

BOTH_HOSTS = True
WITH_STRIPS = True


@pytest.fixture
def page(new_page):
    return new_page(**LAPTOP)


def strip(page, option):
    return page.get_by_test_id("effect").and_(page.locator(f"[data-option={option}]")).filter(visible=True)


def ready(page):
    return page.locator("[data-testid=effect][data-ready]").filter(visible=True)


def verdict(page):
    return page.locator("[data-verdict]")


def enter(page, name, text):
    type_into(page.get_by_role("textbox", name=f"Exact value of {name}"), text)


def rise(page, option):
    return strip(page, option).locator(".typical").bounding_box()["height"]


def test_strips_tell_a_slider_that_matters_from_one_that_does_not(page, app_url):
    opened(page, f"{app_url}/cockroach")
    expect(ready(page)).to_have_count(4)
    expect(page.locator(".chart .band")).to_have_attribute("d", re.compile("Z"))
    expect(page.get_by_text("lower is better")).to_be_visible()
    expect(verdict(page)).to_have_count(0)
    assert rise(page, "w") > 2 * rise(page, "visual")
    expect(strip(page, "w")).to_have_text(re.compile("^varies ×10[⁴-⁹]$"))
    expect(strip(page, "visual")).to_have_text(re.compile(r"^(varies ×\d)?$"))

    standing, dot = strip(page, "step").locator(".typical").get_attribute("d"), strip(page, "step").locator(".own")
    track, before = slider(page, "Stride").bounding_box(), dot.bounding_box()
    page.mouse.move(track["x"] + 3, track["y"] + track["height"] / 2)
    page.mouse.down()
    expect(page.get_by_text("before the drag")).to_be_visible()
    expect(ready(page)).to_have_count(1)
    expect(strip(page, "w")).to_contain_class("outdated")
    expect(strip(page, "step").locator(".typical")).to_have_attribute("d", standing)
    assert dot.bounding_box()["x"] < track["x"] + 10
    assert dot.bounding_box()["y"] < before["y"]
    page.mouse.up()
    expect(verdict(page)).to_have_attribute("data-verdict", "worse")
    expect(verdict(page)).to_contain_text(re.compile(r"Usually worse: about [\d,]+ times the error"))

    enter(page, "Stride", "2")
    expect(verdict(page)).to_have_attribute("data-verdict", "better")
    enter(page, "Sight", "12")
    expect(verdict(page)).to_have_attribute("data-verdict", "unclear")
    button(page, "See it matter in “Cliques”").click()
    expect(page.get_by_text("higher is better")).to_be_visible()
    expect(verdict(page)).to_have_count(0)
    expect(ready(page)).to_have_count(2)
    assert rise(page, "visual") > 8


def test_the_link_keeps_the_measure_and_a_mistake_is_not_what_an_edit_is_compared_with(page, app_url):
    opened(page, f"{app_url}/glowworm?population=12&iterations=12")
    enter(page, "Luciferin gain", "-1")
    expect(page.locator(".notice").first).to_contain_text("gamma")
    enter(page, "Luciferin gain", "0.2")
    expect(verdict(page)).to_have_text("The very same paths.")
    expect(page.get_by_text("Luciferin gain (γ) 0.6 → 0.2")).to_be_visible()
    page.get_by_text("More", exact=True).click()
    choose(page.get_by_role("combobox", name="What the strips measure"), "spread")
    expect_settled(page)
    assert link(page)["measure"] == "spread"
    page.reload()
    expect(page.get_by_text("lower is tighter")).to_be_visible()
    expect(ready(page)).to_have_count(4)


def test_a_panel_of_compare_has_strips_when_its_sliders_are_open(page, app_url):
    opened(page, f"{app_url}/compare")
    button(page, "Sliders of B").click()
    expect(ready(page)).to_have_count(4)
    drag(slider(page, "B · Sensor range"), 0.03)
    expect(verdict(page)).to_contain_text(re.compile("Usually worse: .* optima held"))
    expect(page.locator(".race .band[d*=Z]")).to_have_count(3)


def test_a_large_swarm_s_strips_are_made_on_request(page, app_url):
    opened(page, f"{app_url}/cuckoo?population=400&iterations=7")
    expect(button(page, "Work them out")).to_be_visible()
    expect(ready(page)).to_have_count(0)
    button(page, "Work them out").click()
    expect(ready(page)).to_have_count(2)


def test_a_lesson_has_strips_only_once_its_challenge_is_met(page, app_url):
    page.goto(f"{app_url}/lessons?lesson=cliques")
    page.get_by_role("radio").first.click()
    for onward in ("Lock in and watch", "Explain it", "Try the challenge"):
        button(page, onward).click()
    expect(page.get_by_text("Not yet.")).to_be_visible()
    expect(page.get_by_test_id("effect")).to_have_count(0)
    enter(page, "Sight", "2.5")
    expect(page.get_by_text("Challenge met!")).to_be_visible()
    expect(ready(page)).to_have_count(1)


def test_a_held_slider_shows_its_own_picture_words_and_curve(page, app_url):
    opened(page, f"{app_url}/cockroach?scene=Hunger")
    for name, words, curve in (("Sight", "A colour is a clique", "Cliques"), ("Inertia", "to (0, 0)", "Distance from")):
        hold(slider(page, name), 0.3, 0.4)
        expect(page.locator(".caption")).to_contain_text(words)
        expect(page.locator(".chart figcaption")).to_contain_text(curve)
        expect(page.locator(".iteration")).to_have_text("Iteration 1" if name == "Sight" else "The whole run")
        expect(page.locator(".other-curves > button")).to_have_count(3)
        page.mouse.up()
