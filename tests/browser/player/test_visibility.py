"""The player on a projector and on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.hands import Finger
from tests.browser.player.alone import film_of, open_blank, settle, show

_LINE = """async (creatures) => {
  const [{ Pen }, { caseLines }, { LOOKS }] = await Promise.all(
    ["pen", "casing", "looks"].map((name) => import(`./stage/${name}.js`)),
  );
  const context = document.createElement("canvas").getContext("2d");
  const pen = new Pen(context, { x: 0, y: 0, half: 1 }, 1, LOOKS.themes.light);
  for (const count of [1, creatures]) caseLines(pen, count);
  pen.dip({ colour: "#000000", width: 2, alpha: 1 });
  pen.line([0, 10], [20, 10]);
  return [10, 11].map((row) => context.getImageData(10, row, 1, 1).data[0]);
}"""


def test_the_light_theme_is_light_on_a_dark_page(new_page):
    player = show(new_page(color_scheme="dark"), film_of(iterations=1), theme="light")
    expect(player).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(player).to_have_css("color", "rgb(22, 29, 43)")


@pytest.mark.parametrize(("creatures", "beside"), [(40, 255), (1000, 0)])
def test_a_line_has_a_casing_unless_the_swarm_is_large(page, creatures, beside):
    open_blank(page)
    assert page.evaluate(_LINE, creatures) == [0, beside]


def test_a_phone_scrolls_past_the_surface(new_page):
    page = new_page(viewport={"width": 400, "height": 600}, has_touch=True)
    show(page, film_of(iterations=1), start=0).press("3")
    page.add_style_tag(content="body { min-height: 2000px }")
    settle(page)
    page.evaluate("scrollTo(0, 0)")
    box = page.locator(".plot").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + 0.7 * box["height"]
    finger = Finger(page)
    finger.touch(*((x, y - 15 * step) for step in range(10)))
    finger.lift()
    page.wait_for_function("scrollY > 50", timeout=5000)
