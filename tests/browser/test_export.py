"""Exported pages opened from disk, and the dialog that makes them."""

import io
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import Locator, Page, expect

from swarm.core.fields import read_strictly
from swarm.export.formats import export
from swarm.export.request import ExportRequest, request_from
from swarm.film.cache import film_of
from swarm.scenario.comparison import read_comparison
from swarm.scenario.run import scenario_from
from tests.browser.player.alone import show
from tests.browser.visiting import player
from tests.export.student import check_solution


def opened(page: Page, request: ExportRequest, folder: Path) -> Locator:
    file = folder / "my swarm.html"
    file.write_bytes(export(request, "html"))
    page.goto(file.as_uri())
    return player(page)


@pytest.mark.parametrize(("scheme", "paper"), [("light", "rgb(253, 252, 250)"), ("dark", "rgb(16, 22, 29)")])
def test_a_page_from_disk_steps_and_inspects_with_no_network(new_page, tmp_path, scheme, paper):
    page = new_page(offline=True, color_scheme=scheme)
    request = ExportRequest(scenario_from({"method": "gso", "landscape": "rastrigin", "seed": 4}), tick=37)
    shown = opened(page, request, tmp_path)
    expect(shown).to_have_attribute("data-frame", "37")
    shown.press("ArrowRight")
    expect(shown).to_have_attribute("data-frame", "38")
    expect(shown).to_contain_text(request.films[0]["frames"]["caption"][38])
    shown.press("b")
    expect(shown).to_contain_text("Position")
    expect(page.locator("body")).to_have_css("background-color", paper)
    expect(page.get_by_role("button", name="Take away")).to_have_count(0)


def test_a_comparison_from_disk_steps(new_page, tmp_path):
    comparison = read_strictly(read_comparison, {"evaluations": 400})
    shown = opened(new_page(offline=True), ExportRequest(comparison, tick=0), tmp_path)
    expect(shown.locator(".plot")).to_have_count(3)
    shown.press("ArrowRight")
    expect(shown).to_have_attribute("data-frame", "1")


def test_a_download_is_of_the_paused_frame_and_leaves_the_player_there(new_page, app_url):
    page = new_page()
    page.goto(f"{app_url}/glowworm?iterations=12")
    shown = player(page)
    for _ in range(37):
        shown.press("ArrowRight")
    page.get_by_role("button", name="Take away").click()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Paused at iteration 10, Glow.")
    expect(dialog.get_by_role("button", name="Download")).to_have_count(0)
    dialog.get_by_role("button", name="Make the file").click()
    with page.expect_download() as download:
        dialog.get_by_role("button", name="Download").click()
    page.keyboard.press("Escape")
    expect(dialog).to_have_count(0)
    expect(shown).to_have_attribute("data-frame", "37")

    file = download.value.path().with_name(download.value.suggested_filename)
    download.value.save_as(file)
    page.goto(file.as_uri())
    expect(player(page)).to_have_attribute("data-frame", "37")


def test_a_browser_draws_the_svg_as_the_png_looks(page, tmp_path):
    request = ExportRequest(scenario_from({"method": "cs", "iterations": 2}))
    (tmp_path / "frame.svg").write_bytes(export(request, "svg"))
    (tmp_path / "slide.html").write_text('<img src="frame.svg" width="1280">')
    page.goto((tmp_path / "slide.html").as_uri())
    plots = [
        np.asarray(Image.open(io.BytesIO(picture)).convert("L").resize((640, 360)))[56:316, 38:316]
        for picture in (page.locator("img").screenshot(), export(request, "png"))
    ]
    in_svg, in_png = ((plot > 160).sum() for plot in plots)
    assert in_png > 300
    assert in_svg == pytest.approx(in_png, rel=0.25)


def test_a_picture_has_the_arrows_of_the_chosen_creature(page):
    run = scenario_from(
        {"method": "rule", "move": "x + 0.5*(best - x) + randn", "landscape": "rastrigin", "iterations": 1}
    )
    shown = show(page, film_of(run), start=0, exportable="it")
    shown.press("b")
    shown.press("ArrowRight")
    shown.get_by_role("button", name="Take away").click()
    request = request_from(run, page.evaluate("commands[0].place"))
    assert [term.tag for term in request.terms] == ["0.5·(best − x)", "randn"]
    np.testing.assert_allclose(request.terms[-1].ends[1], request.films[0]["frames"]["x"][1, request.followed])
    assert export(request, "png") != export(replace(request, terms=()), "png")


def test_a_page_keeps_the_footprints_and_the_curve(page, tmp_path):
    request = ExportRequest(scenario_from({"method": "cs", "iterations": 2}), tick=4, look="footprints", curve="moves")
    shown = opened(page, request, tmp_path)
    expect(shown).to_contain_text("Footprints of this run")
    expect(shown).to_contain_text("Share of moves")


@pytest.mark.long
def test_a_swarm_is_shrunk_for_the_worksheet_after_the_playhead(new_page, app_url):
    page = new_page()
    page.goto(f"{app_url}/cuckoo?iterations=12")
    for _ in range(4):
        player(page).press("ArrowRight")
    page.get_by_role("button", name="Take away").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_text("Worksheet", exact=True).click()
    dialog.get_by_role("button", name="Shrink the swarm to 6").click()
    with page.expect_download() as download:
        dialog.get_by_role("button", name="Download").click()
    sheet = download.value.path().read_text("utf-8")
    assert "iteration 3</h1>" in sheet
    check_solution(sheet)
    page.set_content(sheet)
    assert len(re.findall(rb"/Type /Page\b", page.pdf())) == 2
