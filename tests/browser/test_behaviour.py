"""Footprints, nine seeds, the curves of behaviour, and the line on each panel's habit."""

import re
from io import BytesIO
from urllib.parse import quote

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.hands import LAPTOP, button, hold, next_frames, point_on, use_view_menu
from tests.browser.test_legibility import LAYOUT, SMALL_PHONE
from tests.browser.test_screen import PROJECTOR
from tests.browser.visiting import expect_settled, link, opened, player, slider

BOTH_HOSTS = True
WITH_STRIPS = True


def footprints(page, panel=0):
    """The places of the pixels in the footprints' warm colours, from -1 to 1, rightwards and upwards."""
    next_frames(page)
    pixels = np.array(Image.open(BytesIO(page.locator(".plot").nth(panel).screenshot())).convert("RGB"), int)
    rows, columns = np.nonzero((pixels[..., 0] > 150) & (pixels[..., 0] - pixels[..., 1] > 80))
    return np.column_stack([2 * columns / len(pixels) - 1, 1 - 2 * rows / len(pixels)])


def test_compare_opens_on_footprints_that_build_up_and_on_three_habits(new_page, app_url):
    page = opened(new_page(**LAPTOP), f"{app_url}/compare")
    expect(page.locator(".map-reading")).to_contain_text("Footprints of this run")
    expect(page.locator(".habit")).to_have_text(
        [re.compile(words) for words in ("one crowd", "one length", "every size")]
    )
    expect(page.locator(".moves .long").nth(1)).to_have_text("B: 0% are long")
    start = len(footprints(page, 2))
    player(page).press("End")
    assert len(footprints(page, 2)) > 10 * max(1, start)

    use_view_menu(page, "Nine seeds")
    expect(page.locator(".nine button")).to_have_count(27)
    page.get_by_role("button", name="Open seed 5: holds 1").click()
    expect_settled(page)
    assert link(page)["seed"] == "5"
    expect(player(page)).to_have_attribute("data-look", "map")


@pytest.mark.long
@pytest.mark.parametrize("look", ["Footprints", "Footprints of 20 seeds"])
def test_holding_w_pulls_the_footprints_off_the_optimum(new_page, app_url, look):
    page = opened(new_page(**LAPTOP), f"{app_url}/cockroach?method=mcso&landscape=sphere&box=-5,5&shift=3,3&step=1&w=1")
    use_view_menu(page, look)
    player(page).press("End")
    words = "20 seeds together" if "20" in look else "this run"
    expect(page.locator(".map-reading")).to_contain_text(words)
    assert np.median(footprints(page), axis=0).min() > 0.35
    hold(slider(page, "Inertia"), 0.8, 0.2)
    expect(page.locator(".iteration")).to_have_text("The whole run")
    expect(page.locator(".chart figcaption")).to_contain_text("Distance")
    expect(page.locator(".caption")).to_contain_text("where the whole search goes")
    # The swarm's distance from the origin, which only the last value's run has so small.
    expect(page.locator(".chart output")).to_have_text(re.compile(r"^[01](\.|$)"))
    expect(page.locator(".map-reading")).to_contain_text(words)
    assert np.median(footprints(page), axis=0).max() < 0.3


@pytest.mark.long
def test_the_two_curves_stand_before_other_seeds_and_answer_the_pointer(new_page, app_url):
    page = opened(new_page(**LAPTOP), f"{app_url}/glowworm")
    button(page, "More curves").click()
    button(page, "Show the curve: How far they move").click()
    expect(page.locator(".moves .band")).to_have_attribute("d", re.compile("Z"))
    page.mouse.move(*point_on(page.locator(".moves .field"), 0.5))
    expect(page.locator(".moves .read-out")).to_have_text("100% of moves:about 1% of the box")
    hold(slider(page, "Step length"), 0.5, 0.9)
    page.mouse.up()
    expect_settled(page)
    button(page, "More curves").click()
    button(page, "Show the curve: Exploring or exploiting").click()
    expect(page.locator(".chart")).to_contain_text(re.compile("new ground.*random search.*other seeds"))


@pytest.mark.long
@pytest.mark.parametrize("look", ["Footprints of 20 seeds", "Nine seeds"])
@pytest.mark.parametrize(("device", "least"), [(LAPTOP, 14), (SMALL_PHONE, 12)], ids=["projector", "phone"])
@pytest.mark.parametrize("path", ["compare?", f"invent?formula={quote('-x^2-y^2')}&goal=highest&changes=9:shift=2,2&"])
def test_a_look_can_be_read_on_a_projector_and_a_phone(new_page, app_url, path, device, least, look):
    page = opened(new_page(LAYOUT, **device), f"{app_url}/{path}{PROJECTOR}")
    use_view_menu(page, look)
    expect(page.locator(".map-reading")).to_contain_text(re.compile("20 seeds together|Nine runs"))
    player(page).press("End")
    assert not [fault for fault in page.evaluate("(least) => layout.illegible(least, 0)", least) if "axes" not in fault]
    use_view_menu(page, "3-D")
    expect(player(page)).to_have_attribute("data-look", "map")
