"""Typing a rule."""

import re
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from tests.browser.hands import button, type_into
from tests.browser.visiting import expect_settled, is_lab, link, player, shared_link, slider

BOTH_HOSTS = True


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

    button(page, "Share").click()
    expect(page.get_by_role("group", name="Share menu")).to_contain_text("Did you mean 'best'?")
    expect(page.get_by_test_id("link")).not_to_contain_text("http")
    expect(button(page, "Copy the link")).to_be_disabled()
    page.keyboard.press("Escape")
    for name in ["Race it"] if is_lab(page) else ["Race it", "Ask the class"]:
        button(page, name).click()
        expect(page.get_by_text(f"“{name}” must wait. Correct the refused entry")).to_be_visible()
    button(page, "Take away").click()
    expect(page.get_by_role("dialog")).to_contain_text("Did you mean 'best'?")
    expect(button(page, "Make the file")).to_have_count(0)


def test_a_rule_that_was_not_applied_is_shared_taken_away_and_raced(page, app_url):
    page.goto(f"{app_url}/invent?iterations=2&population=4")
    box = page.get_by_role("textbox", name="Next position")
    type_into(box, "x/2", then=None)
    button(page, "Share").click()
    assert "move=x/2&" in unquote(shared_link(page))
    page.keyboard.press("Escape")

    type_into(box, "x/3", then=None)
    button(page, "Take away").click()
    expect(page.get_by_role("dialog")).to_contain_text("Picture")
    assert link(page)["move"] == "x/3"
    page.get_by_role("dialog").get_by_role("button", name="Close").click()

    type_into(box, "x/4", then=None)
    button(page, "Race it").click()
    expect(page).to_have_url(re.compile(r"compare.*a\.move=x%2F4&"))


def test_a_textbook_s_rule_is_taken_in_our_words_with_one_click(page, app_url):
    page.goto(f"{app_url}/invent?iterations=3")
    type_into(page.get_by_role("textbox", name="Next position"), "other1 + F(other2 - other3)/2v")
    page.get_by_role("button", name="Use our words").click()
    expect_settled(page)
    assert (link(page)["move"], link(page)["a"]) == ("other1 + a*(other2 - other3)/2*v", "0.5")
    type_into(page.get_by_role("textbox", name="Next position"), "x + dx")
    expect(player(page)).to_contain_text("is read as the product")


@pytest.mark.long
@pytest.mark.app_only
def test_damaged_links_in_the_address_bar(page, app_url):
    page.goto(f"{app_url}/invent?iterations=3&move=x%2Bv%20%2B%20a*randn")
    expect_settled(page)
    whole, run = page.url, player(page).get_attribute("data-run")
    for damaged, said in ((unquote(whole), []), (whole.replace("&", "&#038;"), [re.compile("incomplete")])):
        page.goto(damaged)
        expect(player(page)).to_have_attribute("data-run", run)
        expect(page.get_by_role("alert")).to_have_text(said)
    page.goto(f"{app_url}/invent?{'a=1&' * 1001}")
    expect(page.get_by_role("alert")).to_contain_text("over 1,000 fields")
