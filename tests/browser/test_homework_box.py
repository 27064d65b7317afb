"""The box for hand-in links keeps its text, and refuses one that the socket could not carry."""

import pytest
from playwright.sync_api import expect

from tests.browser.hands import button

ROWS = "Name,Link\nAda,https://lab.example/lessons?ends=v&lesson=stride&answer=3&step=4&v=1"


def paste(page, text):
    box = page.get_by_role("textbox", name="Paste hand-in links")
    box.click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(text)
    button(page, "Read the links").click()
    return box


def test_the_text_and_its_results_survive_a_reload_and_stay_out_of_the_link(page, app_url):
    page.goto(f"{app_url}/classroom")
    box = paste(page, ROWS)
    expect(page.get_by_text("1 of 1 met the challenge")).to_be_visible()
    page.reload()
    expect(box).to_have_value(ROWS)
    expect(page.get_by_text("1 of 1 met the challenge")).to_be_visible()
    assert "Ada" not in page.url
    assert "Ada" not in page.evaluate("JSON.stringify(localStorage)")


@pytest.mark.long
@pytest.mark.parametrize(("word", "times"), [("Name, ", 370_000), ("Имя, ", 280_000)])
def test_a_text_that_is_too_long_for_the_socket_gets_the_limit_and_is_kept(page, app_url, word, times):
    page.goto(f"{app_url}/classroom")
    box = paste(page, word * times)
    expect(page.get_by_text("This text is too long. Paste at most")).to_be_visible()
    page.reload()
    expect(page.get_by_text("This text is too long. Paste at most")).to_be_visible()
    assert len(box.input_value()) == len(word) * times
    paste(page, ROWS)
    expect(page.get_by_text("1 of 1 met the challenge")).to_be_visible()
