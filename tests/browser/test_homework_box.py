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


@pytest.mark.long
def test_the_box_is_on_the_first_screen_and_numbers_its_lines(new_page, app_url):
    page = new_page(viewport={"width": 1280, "height": 800})
    page.goto(f"{app_url}/classroom")
    expect(page.get_by_role("img", name="QR code")).to_be_visible()
    expect(button(page, "Read the links")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("alert").filter(has_text="Phones")).to_have_count(0)
    box = paste(page, "\n".join([f"A long name {'and more ' * 30}"] * 30))
    numbers = page.locator(".numbered > span")
    assert numbers.inner_text().split() == [str(line) for line in range(1, 31)]
    assert numbers.bounding_box()["height"] == pytest.approx(box.evaluate("box => box.scrollHeight"), abs=2)
    scrolled = box.evaluate("box => box.scrollTop")
    assert box.bounding_box()["y"] - numbers.bounding_box()["y"] == pytest.approx(scrolled, abs=2) != 0
