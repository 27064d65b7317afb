"""Chromium stands in for the oldest browsers that the README names, and for ones that are older still."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from swarm.export.formats import export
from swarm.export.request import ExportRequest
from swarm.scenario.run import scenario_from
from tests.browser.hands import PHONE, button, hold
from tests.browser.server import nginx, proxied, serve
from tests.browser.teaching import expect_count, joined, vote
from tests.browser.visiting import expect_run_finished, expect_settled, opened, player, slider

OLDEST = Path(__file__).with_name("oldest.js").read_text("utf-8")
TOO_OLD = f"{OLDEST}; for (const name of ['popover', 'showPopover']) delete HTMLElement.prototype[name];"


def notice(page):
    return page.get_by_role("alert").filter(has_text="This browser is too old")


@pytest.fixture
def stand_alone(tmp_path):
    file = tmp_path / "swarm.html"
    file.write_bytes(export(ExportRequest(scenario_from({"iterations": 3}), tick=1), "html"))
    return file.as_uri()


def assert_plays(page, url):
    opened(page, f"{url}/cuckoo?iterations=3")
    assert page.evaluate("[typeof Iterator, typeof [].values().map]") == ["undefined", "undefined"]
    hold(slider(page, "Discovery"), 0.2, 0.8)
    page.mouse.up()
    expect_settled(page)
    expect(notice(page)).to_have_count(0)


def test_the_app_and_a_stand_alone_page_play_in_the_oldest_browsers(new_page, app_url, stand_alone):
    page = new_page(OLDEST)
    assert_plays(page, app_url)
    page.goto(stand_alone)
    button(page, "Step forward").click()
    expect(player(page)).to_have_attribute("data-frame", "2")
    expect(notice(page)).to_have_count(0)


@pytest.mark.long
def test_they_play_under_a_base_path(new_page):
    with serve(base="/course/swarms") as url:
        assert_plays(new_page(OLDEST), url)


@pytest.mark.long
def test_they_play_behind_a_proxy_that_strips_a_prefix(new_page, app_url):
    with nginx(proxied("/lab/", f"{app_url}/")) as url:
        assert_plays(new_page(OLDEST), f"{url}/lab")


@pytest.mark.long
def test_they_open_every_page_with_its_tables_charts_and_formulas(new_page, app_url):
    page = new_page(OLDEST)
    for path in ("", "cockroach", "glowworm", "invent", "lessons?lesson=stride", "hunt", "tune", "solar", "papers"):
        page.goto(f"{app_url}/{path}")
        expect(page.locator("#loading")).to_have_count(0)
        expect_run_finished(page)
        page.wait_for_load_state("networkidle")
        expect(page.get_by_test_id("stException")).to_have_count(0)
    opened(page, f"{app_url}/compare?evaluations=500")
    button(page, "Was that luck?").click()
    expect(page.get_by_test_id("stVegaLiteChart").first.locator("canvas, svg.marks")).to_be_visible()
    expect(page.get_by_test_id("stException")).to_have_count(0)


@pytest.mark.long
def test_they_hold_a_vote(new_page, app_url):
    teacher, phone = new_page(OLDEST), new_page(OLDEST, **PHONE)
    teacher.goto(f"{app_url}/lessons?lesson=stride")
    button(teacher, "Ask the class").click()
    vote(joined(teacher, phone), 1)
    expect_count(teacher, 1, 1)
    expect(notice(phone)).to_have_count(0)


@pytest.mark.parametrize("where", ["join", "file", pytest.param("app", marks=pytest.mark.long)])
def test_a_browser_that_is_too_old_is_told_so_and_may_go_on(new_page, app_url, stand_alone, where):
    page = new_page(TOO_OLD)
    page.goto({"join": f"{app_url}/join", "file": stand_alone, "app": f"{app_url}/lessons"}[where])
    expect(notice(page)).to_contain_text("Chrome 125, Firefox 125 or Safari 17.2")
    button(page, "Try anyway").click()
    expect(notice(page)).to_have_count(0)
