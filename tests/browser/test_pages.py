"""The pages, as a visitor meets them."""

import re
import sys

import pytest
from playwright.sync_api import expect

from swarm.scenario.run import scenario_from
from tests.browser.hands import ANIMATED, type_into, use_view_menu
from tests.browser.server import serve
from tests.browser.visiting import (
    best_value_at_the_end,
    expect_settled,
    fields_of,
    go_to,
    part,
    player,
    shared_link,
    slider,
)

BOTH_HOSTS = True


def test_home_shows_three_moving_swarms_and_leads_to_each(new_page, app_url):
    page = new_page(**ANIMATED)
    page.goto(app_url)
    expect(player(page)).to_have_count(3)
    for teaser in player(page).all():
        expect(teaser).not_to_have_attribute("data-frame", "0")
    page.get_by_role("button", name="Watch the glowworms").click()
    expect(page).to_have_url(re.compile(r"/glowworm\?method=gso.*himmelblau"))


@pytest.mark.long  # test_live.py makes a server's first visit too, but not through our command
def test_a_shared_link_as_a_servers_first_visit_gives_the_run_and_the_whole_navigation(page):
    command = [sys.executable, "-c", "from swarm.cli import main; main()", "--no-browser"]
    with serve(command, port_flag="--port") as url:
        page.goto(f"{url}/cuckoo?method=cs&landscape=rastrigin&seed=7&iterations=9&pa=0.6")
        expect(player(page)).to_have_attribute("data-frames", "19")
        expected = scenario_from({"method": "cs", "landscape": "rastrigin", "seed": 7, "iterations": 9, "pa": 0.6})
        assert best_value_at_the_end(player(page)) == pytest.approx(expected.run().fun, rel=1e-3)
        go_to(page, "Glowworms")
        expect(slider(page, "Luciferin decay")).to_be_attached()
        expect(page.get_by_test_id("stApp")).to_have_css("background-color", "rgb(253, 252, 250)")  # our theme


def test_settings_outlast_a_visit_to_another_page_and_share_gives_them_all(page, app_url):
    page.goto(f"{app_url}/cuckoo?pa=0.59")
    slider(page, "Discovery chance").press("ArrowRight")
    expect(page).to_have_url(re.compile("pa=0.6&"))
    page.get_by_role("button", name="Settings").click()
    type_into(page.get_by_role("textbox", name="Seed"), "7")
    expect(page).to_have_url(re.compile("seed=7"))
    page.keyboard.press("Escape")
    go_to(page, "Cockroaches")
    expect(page).to_have_url(re.compile("/cockroach.*seed=1&"))
    go_to(page, "Cuckoos")
    expect(page).to_have_url(re.compile("/cuckoo.*seed=7.*pa=0.6&"))
    page.get_by_role("button", name="Share").click()
    shared = shared_link(page)
    assert shared.startswith(f"{app_url}/cuckoo?")
    assert fields_of(shared) == fields_of(page.url)


def test_a_bad_field_gets_a_message_in_which_markup_stays_text(page, app_url):
    page.goto(f"{app_url}/cuckoo?seed=7&pa=<b>hello</b>**x**")
    expect(page.get_by_role("alert")).to_contain_text("pa must be a number from 0 to 1, not '<b>hello</b>**x**'")
    expect(page).to_have_url(re.compile("seed=7.*pa=0.25"))
    expect(player(page)).to_be_visible()


@pytest.mark.long
def test_two_visitors_at_once_each_get_their_own_run(new_page, app_url):
    pages = {seed: new_page() for seed in (1, 2)}
    for seed, page in pages.items():
        page.goto(f"{app_url}/glowworm?landscape=rastrigin&seed={seed}")
    for seed, page in pages.items():
        alone = scenario_from({"method": "gso", "landscape": "rastrigin", "seed": seed}).run()
        assert best_value_at_the_end(player(page)) == pytest.approx(alone.fun, rel=1e-3)


def test_markup_in_a_formula_stays_text(page, app_url):
    page.goto(f"{app_url}/glowworm?formula=x%2By")
    markup = "<img src=x>**b**"
    type_into(page.get_by_role("textbox", name="f(x, y) ="), markup)
    expect(page.get_by_role("alert")).to_contain_text(markup)
    expect(page.get_by_role("alert").locator("*")).to_have_count(0)
    expect(part(page, "typeset")).to_contain_text("x+y")


@pytest.mark.app_only
def test_share_warns_of_a_local_link_and_shows_its_qr_code(page, app_url):
    page.goto(f"{app_url}/cuckoo")
    for each in (player(page), page.get_by_role("button", name="Share")):
        expect(each).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_text("It works on this computer only.")).to_be_visible()
    page.get_by_text("Large type and marks").click()
    expect(page).to_have_url(re.compile("size=large"))
    page.get_by_role("button", name="Show its QR code").click()
    expect(page.get_by_role("dialog", name="Scan to open").locator("img")).not_to_have_js_property("naturalWidth", 0)
    expect(page.get_by_test_id("link")).to_be_hidden()


def test_a_whole_run_plays_with_no_blank_frame_and_no_jump(new_page, app_url):
    page = new_page(**ANIMATED)
    watch = """async (player) => {
      const probe = new OffscreenCanvas(64, 64).getContext("2d", { willReadFrequently: true });
      const hasInk = (canvas) => {
        probe.clearRect(0, 0, 64, 64);
        probe.drawImage(canvas, 0, 0, 64, 64);
        return probe.getImageData(0, 0, 64, 64).data.some(Boolean);
      };
      const seen = [];
      while (Number(player.dataset.frame) < player.dataset.frames - 1) {
        await new Promise(requestAnimationFrame);
        const boxes = [...player.querySelectorAll(".plot, .curves, .transport")].map((e) => e.getBoundingClientRect());
        seen.push([[...player.querySelectorAll(".plot canvas")].every(hasInk), JSON.stringify(boxes)]);
      }
      return seen;
    }"""
    page.goto(f"{app_url}/cuckoo?population=50&iterations=40")
    expect(page.get_by_role("button", name="Check for a pull")).to_be_attached()
    expect(page.locator(".plot")).to_have_attribute("aria-busy", "false")
    use_view_menu(page, "Speed", "32×")
    inked, layouts = zip(*player(page).evaluate(watch), strict=True)
    assert all(inked)
    assert len(set(layouts)) == 1


@pytest.mark.app_only
def test_scrubbing_follows_the_pointer_and_asks_the_server_for_nothing(new_page, app_url):
    page, sent = new_page(), []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    page.goto(f"{app_url}/cuckoo?population=20&iterations=1000")
    expect(page.get_by_role("button", name="Check for a pull")).to_be_attached()
    expect_settled(page)
    track = player(page).get_by_label("Playhead").bounding_box()
    sent.clear()
    page.mouse.move(track["x"] + 5, track["y"] + track["height"] / 2)
    page.mouse.down()
    for share in (0.3, 0.7, 0.5):
        page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=4)
        assert int(player(page).get_attribute("data-frame")) == pytest.approx(2000 * share, abs=80)
    assert sent == []


def test_back_returns_to_the_page_as_it_was_left_and_large_type_goes_along(page, app_url):
    page.goto(f"{app_url}/lessons")
    page.get_by_role("button", name="Open lesson 2").click()
    expect(page).to_have_url(re.compile("lesson=cliques&visual"))
    page.go_back()
    expect(page.get_by_role("button", name="Open lesson 2")).to_be_visible()

    page.goto(f"{app_url}/cockroach?step=1.5&size=large")
    expect_settled(page)
    go_to(page, "Glowworms")
    expect(page).to_have_url(re.compile("/glowworm.*method=gso.*size=large"))
    page.go_back()
    expect(slider(page, "Stride")).to_have_value("1.5")
    expect(page.get_by_role("alert")).to_have_count(0)
