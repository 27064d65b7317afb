"""What we draw can be used by keyboard and by screen reader, in light and in dark."""

from collections.abc import Callable

import pytest
from playwright.sync_api import Page, expect

from tests.browser.axe import serious_violations
from tests.browser.hands import button
from tests.browser.player.alone import dial_of, film_of, race_of, send, show
from tests.browser.visiting import expect_run_finished
from tests.extent import long

BOTH_HOSTS = True
WITH_STRIPS = True
SMALL = {"population": 6, "iterations": 2}
OUR_HTML = "[data-testid=swarm-player], .swarm-controls, [data-testid=stHtml], html[data-engine] body"


@pytest.mark.parametrize("scheme", ["light", *long("dark")])
def test_no_layout_has_a_serious_violation(new_page: Callable[..., Page], scheme: str) -> None:
    page = new_page(color_scheme=scheme)
    panels = [{"method": method} for method in ("icso", "gso", "cs", "agsccs")]
    for whole, keys in [
        ({"layout": "full", "films": [film_of(**SMALL)]}, "n?"),
        ({"layout": "teaser", "films": [film_of(**SMALL)]}, ""),
        (race_of(*panels, clock="evaluations", **SMALL), "n"),
        (dial_of(**SMALL), "3"),
    ]:
        player = send(page, whole | {"exportable": "it", "start": 1})
        for key in keys:
            player.press(key)
        assert serious_violations(player) == [], whole["layout"]
    ink = player.evaluate("(player) => getComputedStyle(player).color")
    assert ink == {"light": "rgb(29, 38, 48)", "dark": "rgb(230, 235, 240)"}[scheme]


@pytest.mark.long
@pytest.mark.parametrize(("path", "scheme"), [("glowworm", "dark"), ("", "light"), ("compare", "light")])
def test_our_part_of_a_page_has_none(new_page: Callable[..., Page], app_url: str, path: str, scheme: str) -> None:
    page = new_page(color_scheme=scheme)
    page.goto(f"{app_url}/{path}")
    page.get_by_test_id("swarm-player").first.wait_for()
    expect_run_finished(page)
    if path:
        button(page, "Settings" if scheme == "dark" else "Share").click()
    assert serious_violations(page.locator(OUR_HTML)) == []


def test_the_check_finds_a_button_without_a_name(page: Page) -> None:
    page.set_content("<main><button></button></main><img>")
    assert [found.split(":")[0] for found in serious_violations(page.locator("main"))] == ["button-name"]


def test_tab_reaches_every_control_and_shows_where_it_is(new_page: Callable[..., Page]) -> None:
    page = new_page()
    player = show(page, film_of(**SMALL), exportable="it")
    page.keyboard.press("Tab")
    for control in player.locator(":is(button, input, select, [tabindex='0']):visible:not(:disabled)").all():
        page.keyboard.press("Tab")
        assert control.evaluate("(it) => it.matches(':focus') && getComputedStyle(it).outlineStyle === 'solid'")


def test_a_comparison_is_read_out_only_at_rest(new_page: Callable[..., Page]) -> None:
    page = new_page()
    race = race_of({"method": "icso"}, {"method": "gso"}, clock="iterations", population=6, iterations=30)
    player = send(page, race)
    first, second = (film["frames"]["caption"][0] for film in race["films"])
    expect(page.locator(".spoken")).to_have_text(f"A: {first} B: {second}")
    player.press("k")
    expect(page.locator(".spoken")).to_have_text("")
