"""The stage on a projector."""

import pytest
from playwright.sync_api import expect

from tests.browser.visiting import player

_FITS = "(it) => it.scrollHeight <= it.clientHeight + 1"


@pytest.mark.parametrize("path", ["cockroach", "glowworm?theme=light&size=large", "cuckoo"])
def test_the_terrain_is_large_with_nothing_to_scroll(new_page, app_url, path):
    page = new_page(reduced_motion="reduce")
    page.goto(f"{app_url}/{path}")
    expect(page.locator(".inspector header")).to_contain_text(" of ")
    expect(page.locator(".bar")).to_be_in_viewport(ratio=1)
    assert page.locator(".plot").bounding_box()["width"] >= 570
    assert page.locator(".rail").evaluate(_FITS)
    player(page).press("f")
    expect(page.locator(":fullscreen")).to_have_count(1)
    assert page.locator(".plot").bounding_box()["width"] >= 680
    assert player(page).evaluate(_FITS)
