"""The Compare and Tune pages in a browser."""

import csv
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.visiting import best_value_at_the_end, expect_run_finished, player, slider

BOTH_HOSTS = True
WITH_STRIPS = True


def tooltip_of(page, mark):
    """The pointer stays on the mark."""
    expect_run_finished(page)
    mark.hover()
    expect(page.locator("#vg-tooltip-element")).to_be_visible()
    return page.locator("#vg-tooltip-element").inner_text()


def test_an_a_b_test_from_a_copied_panel(page, app_url):
    page.goto(f"{app_url}/compare?evaluations=600")
    for name in ("Improved cockroach", "Glowworm swarm", "Cuckoo search"):
        expect(player(page)).to_contain_text(name)
    page.get_by_role("button", name="Methods").click()
    page.get_by_role("button", name="Copy A").click()
    expect(page.get_by_role("button", name="Remove D")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Sliders of D").click()
    slider(page, "D · Inertia weight").press("End")
    expect(player(page)).to_contain_text("w 1.2")
    expect(player(page)).to_contain_text("w 0.618")
    expect(page).to_have_url(re.compile(r"panels=4.*d\.w=1\.2"))


@pytest.mark.long
@pytest.mark.app_only
def test_a_replayed_dot_ends_on_the_value_that_the_chart_showed(page, app_url):
    page.goto(f"{app_url}/compare?evaluations=600")
    page.get_by_role("button", name="Was that luck?").click()
    dots = page.locator(".st-key-race-run-chart .mark-symbol.role-mark path")
    expect(dots).to_have_count(60)
    expect(page.get_by_role("combobox", name="Click a dot")).to_be_in_viewport()  # the race has scrolled into view
    expect(page.get_by_text(re.compile("clearly beats|no clear difference"))).to_be_visible()
    seed, shown = re.search(r"Seed\s+(\d+)\s+Final error\s+(\S+)", tooltip_of(page, dots.nth(59))).groups()
    dots.nth(59).click()
    expect(page.get_by_text(f"Replaying C (CS), seed {seed}. Its final error is {shown}.")).to_be_visible()
    assert best_value_at_the_end(player(page.locator(".st-key-race-run-player"))) == float(shown)

    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.DictReader(Path(download.value.path()).read_text("utf-8-sig").splitlines()))
    assert (len(rows), rows[59]["seed"]) == (60, seed)
    assert float(rows[59]["error"]) == pytest.approx(float(shown), rel=1e-3)


@pytest.mark.app_only
def test_a_clicked_cell_plays_the_run_whose_value_it_showed(page, app_url):
    page.goto(f"{app_url}/tune?method=cs&view=map&iterations=4&population=10&repeats=3")
    cell = page.locator(".st-key-map-cell-chart .mark-rect.role-mark path").nth(8)
    shown = re.search(r"Median error\s+(\S+)", tooltip_of(page, cell))[1]
    cell.click()
    expect(page.get_by_text(f"Its final error is {shown}.")).to_be_visible()
    assert best_value_at_the_end(player(page)) == float(shown)


@pytest.mark.app_only
def test_a_map_can_be_stopped_and_keeps_its_coarse_picture(page, app_url):
    page.goto(f"{app_url}/tune?view=map&seed=77&iterations=150")
    expect(page.locator(".mark-rect.role-mark path").first).to_be_visible()
    page.locator(".st-key-map-stop button").click()
    expect(page.get_by_text(re.compile(r"Stopped after [\d,]+ of"))).to_be_visible()
    expect(page.locator(".st-key-map-cell-chart .mark-rect.role-mark path").first).to_be_visible()
    expect(page.get_by_role("button", name="Continue")).to_be_visible()


def test_the_dial_reaches_the_link_when_it_is_let_go(page, app_url):
    page.goto(f"{app_url}/tune?method=cs&iterations=10&repeats=2")
    expect(page.get_by_test_id("effect")).to_have_attribute("data-ready", "")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    assert len(download.value.path().read_text().splitlines()) == 1 + 25 * 20
    player(page).get_by_role("slider", name="Discovery chance").press("End")
    expect(page).to_have_url(re.compile("pa=1&"))


@pytest.mark.long
def test_the_race_in_more_dimensions_leads_from_the_plane_to_a_result(page, app_url):
    page.goto(f"{app_url}/compare?panels=2&a.method=gso&b.method=random&population=10&evaluations=500")
    start = page.get_by_role("button", name="In more dimensions?")
    expect(start).to_be_visible()
    assert abs(start.bounding_box()["y"] - page.get_by_role("button", name="Was that luck?").bounding_box()["y"]) < 2
    start.click()
    expect(page.get_by_text("Himmelblau exists only in the plane.")).to_be_visible()
    page.get_by_role("button", name="Race on Rastrigin instead").click()
    expect(page.get_by_text("start with a neighbour in sight.")).to_be_in_viewport()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.DictReader(Path(download.value.path()).read_text("utf-8-sig").splitlines()))
    assert [row["dim"] for row in rows[::40]] == ["2", "5", "10", "20", "30"]
    page.get_by_role("button", name="Stop and close").click()
    expect(start).to_be_visible()
