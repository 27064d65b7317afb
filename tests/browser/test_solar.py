"""The solar page plays a fit in the browser, and takes a visitor's own file."""

from playwright.sync_api import expect

from tests.browser.axe import serious_violations
from tests.browser.hands import ANIMATED, drag
from tests.browser.visiting import expect_run_finished, player
from tests.solar.curves import saved


def test_a_visitor_watches_the_example_and_fits_a_file(new_page, app_url):
    page = new_page(**ANIMATED)
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    page.goto(f"{app_url}/solar")
    fit = player(page)
    expect(fit).to_contain_text("Synthetic cell")
    expect(fit).not_to_have_attribute("data-frame", "0")
    expect_run_finished(page)
    box = fit.bounding_box()
    assert box["y"] + box["height"] <= page.viewport_size["height"]

    sent.clear()
    fit.press("Home")
    page.keyboard.press("PageDown")
    expect(fit).to_have_attribute("data-frame", "1")
    drag(fit.get_by_role("slider"), 0.5, 1)
    expect(fit).to_contain_text("Iteration 400")
    expect(fit.get_by_test_id("rmse")).to_contain_text("µA")
    final = fit.get_by_test_id("rmse").inner_text()
    assert not sent
    assert serious_violations(fit) == []

    def upload(text):
        file = {"name": "<b>mine.txt", "mimeType": "text/plain", "buffer": text.encode("utf-16")}
        page.locator("input[type=file]").set_input_files(file)

    page.goto(f"{app_url}/solar?curve=file&temperature=33")
    upload(saved() + "0.6,<i>oops</i>")
    expect(page.get_by_role("alert")).to_contain_text("Row 30: the current (column 2) is '<i>oops</i>'")
    upload(saved("Current [mA];U (V)", "{ma};{v}", comma=True))
    expect(fit).to_contain_text("<b>mine.txt")
    expect(fit).to_contain_text("Current: column 1, 'Current [mA]', in mA.")
    fit.press("End")
    expect(fit.get_by_test_id("rmse")).to_have_text(final)
