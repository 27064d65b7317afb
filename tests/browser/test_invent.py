"""Typing a rule."""

import re

from playwright.sync_api import expect

from tests.browser.hands import type_into
from tests.browser.visiting import expect_settled, link, player, slider


def test_a_typed_rule_brings_its_sliders_and_a_mistake_leaves_it_playing(page, app_url):
    page.goto(f"{app_url}/invent")
    box = page.get_by_role("textbox", name="Next position")
    type_into(box, "x + c*", then=None)
    page.get_by_role("button", name="Words").click()
    page.get_by_role("button", name="Insert unit()").click()
    box.press_sequentially("best - x")
    box.press("Enter")
    expect(slider(page, "Number (c)")).to_be_visible()
    expect(slider(page, "Number (a)")).to_have_count(0)
    expect(box).to_be_focused()
    expect(page).to_have_url(re.compile("unit"))
    assert link(page)["move"] == "x + c*unit(best - x)"

    expect_settled(page)
    run = player(page).get_attribute("data-run")
    type_into(box, "x + bet")
    expect(page.get_by_role("alert")).to_contain_text("Did you mean 'best'?")
    expect(player(page)).to_have_attribute("data-run", run)


def test_on_the_projector_the_rule_and_its_sliders_are_all_in_sight(new_page, app_url):
    page = new_page(reduced_motion="reduce")
    page.goto(f"{app_url}/invent?size=large")
    for control in (page.get_by_role("button", name="Words"), page.get_by_role("slider", name="Sight")):
        expect(control).to_be_in_viewport(ratio=0.95)
