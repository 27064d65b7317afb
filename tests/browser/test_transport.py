"""Playing, stepping and scrubbing, by mouse, finger, keyboard and clicker, on a slow network."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.hands import LAPTOP, PHONE, Finger, button, choose, drag, point_on
from tests.browser.proxy import SLOW_SECONDS
from tests.browser.visiting import expect_settled, link, opened, player, slider
from tests.extent import long

BOTH_HOSTS = True

# The families share one player, which Compare lays out in another way.
PAGES = ["cockroach", *long("compare", "glowworm", "cuckoo")]


def opened_slow(page, network, path):
    network.delay = 0
    opened(page, f"{network.url}/{path}")
    network.delay = SLOW_SECONDS
    return player(page)


def share_played(shown):
    return int(shown.get_attribute("data-frame")) / (int(shown.get_attribute("data-frames")) - 1)


def assert_steps(shown, forward, back):
    start = int(shown.get_attribute("data-frame"))
    for act, frame in ((forward, start + 1), (forward, start + 2), (back, start + 1)):
        act()
        expect(shown).to_have_attribute("data-frame", str(frame))


def assert_plays(shown, play, pause):
    start = shown.get_attribute("data-frame")
    play()
    expect(shown).not_to_have_attribute("data-frame", start)
    pause()
    expect(button(shown, "Play")).to_be_visible()


@pytest.mark.parametrize("path", PAGES)
def test_by_mouse_keyboard_and_clicker(new_page, network, path):
    page = new_page(**LAPTOP)
    shown = opened_slow(page, network, path)

    def key(name):
        return lambda: page.keyboard.press(name)

    assert_plays(shown, key("Space"), key("Space"))
    assert_steps(shown, key("ArrowRight"), key("ArrowLeft"))
    for _ in range(2):
        page.keyboard.press("Tab")
    expect(shown.locator(".rail :focus")).to_have_count(1)
    if path == "compare":
        button(shown, "Sliders of A").click()

    for shares in ((0.7,), (0.7, 0.5, 0.3)):
        drag(shown.get_by_label("Playhead"), *shares)
        assert share_played(shown) == pytest.approx(shares[-1], abs=0.04)
    assert_steps(shown, button(shown, "Step forward").click, button(shown, "Step back").click)
    assert_plays(shown, button(shown, "Play").click, button(shown, "Pause").click)

    # A clicker steps, whichever control was touched last.
    knob, landscape = shown.locator(".knob").first, page.get_by_role("combobox", name="Landscape")
    for touch in (
        lambda: drag(knob, 0.2, 0.4),
        lambda: choose(landscape, "Ackley"),
        page.locator(".curves figcaption").click,
    ):
        touch()
        expect_settled(page)
        before = link(page)
        assert_steps(shown, key("PageDown"), key("PageUp"))
        assert link(page) == before
        expect(shown).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("path", PAGES)
def test_by_finger(new_page, network, path):
    page = new_page(**PHONE)
    shown = opened_slow(page, network, path)
    playhead, finger = shown.get_by_label("Playhead"), Finger(page)
    page.touchscreen.tap(*point_on(playhead, 0.7))
    assert share_played(shown) == pytest.approx(0.7, abs=0.06)
    finger.touch(*(point_on(playhead, share) for share in (0.7, 0.5, 0.4, 0.3)))
    finger.lift()
    assert share_played(shown) == pytest.approx(0.3, abs=0.06)
    assert_steps(shown, button(shown, "Step forward").tap, button(shown, "Step back").tap)
    assert_plays(shown, button(shown, "Play").tap, button(shown, "Pause").tap)


def test_with_the_player_out_of_sight_the_keys_scroll_the_page(new_page, app_url):
    page = opened(new_page(**LAPTOP), f"{app_url}/cockroach")
    page.get_by_role("heading", name="Does it find the optimum").click()
    page.keyboard.press("PageUp")
    expect(page.get_by_role("heading", name="Does it find the optimum")).not_to_be_in_viewport()
    expect(player(page)).to_have_attribute("data-frame", "0")


def test_a_slider_s_key_keeps_the_playhead_the_view_and_the_creature(new_page, app_url):
    page = opened(new_page(**LAPTOP), f"{app_url}/cockroach")
    for key in ["PageDown"] * 5 + ["+", "Escape", "n", "n"]:
        page.keyboard.press(key)
    slider(page, "Stride").press("End")
    expect(page).to_have_url(re.compile("step=6"))
    expect_settled(page)
    expect(player(page)).to_have_attribute("data-frame", "5")
    expect(player(page)).to_contain_text("Cockroach 2 of")
    expect(page.get_by_label("Zoom", exact=True)).to_have_text("2×")
