"""The hidden terrain: the swarm's-eye view, and hunting by hand."""

import re

import pytest
from playwright.sync_api import expect

from swarm.export.pictures.known import share_looked_at
from swarm.film.payload import make_film
from swarm.scenario.run import scenario_from
from swarm.studies.hunt import Hunt
from tests.browser.hands import PHONE, button, pick_run, point_on, use_view_menu
from tests.browser.player.alone import settle
from tests.browser.visiting import is_lab, player, view_switch

BOTH_HOSTS = True


def test_the_known_world_grows_shrinks_and_is_in_the_link(page, app_url):
    film = make_film(scenario_from({"method": "cs", "landscape": "himmelblau"}))
    page.goto(f"{app_url}/cuckoo?method=cs&landscape=himmelblau")
    switch, legend = view_switch(page, "Swarm’s eye"), page.get_by_label("Legend", exact=True)
    player(page).press("ArrowRight")
    expect(legend).to_contain_text("Optimum")
    use_view_menu(page, "Swarm’s eye")
    expect(page).to_have_url(re.compile("terrain=known"))
    page.reload()
    expect(switch).to_have_attribute("aria-pressed", "true")
    player(page).press("ArrowRight")
    expect(legend).to_contain_text("Nest")
    expect(legend).not_to_contain_text("Optimum")
    for key, frame in (("End", -1), ("Home", 0)):
        player(page).press(key)
        words = page.locator(".coverage")
        expect(words).to_contain_text(f"Looked at {int(100 * share_looked_at(film, frame))}.")
    use_view_menu(page, "3-D")
    expect(switch).to_have_attribute("aria-pressed", "false")
    expect(legend).to_contain_text("Optimum")


def test_a_hunt_survives_reloads_and_ends_among_the_swarms(page, app_url):
    page.goto(f"{app_url}/hunt?level=bowl&seed=4&evaluations=10")
    board = page.get_by_test_id("swarm-hunt")
    plot = board.get_by_role("application")
    plot.press("Enter")
    landscape = Hunt("bowl", 4, 10).place.build()
    expect(board).to_have_attribute("data-left", "9")
    assert float(board.locator(".tag").inner_text()) == pytest.approx(landscape([0, 0]), rel=1e-3)
    expect(board.locator(".score")).to_contain_text("Looked at 0.1% of the box")
    expect(plot.get_by_text("Looked at")).to_be_hidden()
    plot.click(position={"x": 50, "y": 90})
    expect(board).not_to_contain_text("Optimum")

    page.reload()
    expect(board).to_have_attribute("data-left", "8")
    for _ in range(9):
        plot.press("ArrowRight")
        plot.press("Enter")
    expect(board).to_contain_text("Optimum")
    expect(page.get_by_text("Exploiting", exact=True)).to_be_visible()

    page.reload()
    expect(board).to_have_attribute("data-left", "0")
    pick_run(page.get_by_role("combobox", name=re.compile("Click a dot|Play one")), "Cockroaches, seed 5")
    player(page).press("ArrowLeft")
    expect(player(page)).to_contain_text("of 5")
    page.get_by_role("button", name="New hunt").click()
    expect(board).to_have_attribute("data-left", "10")
    expect(page.get_by_text("You and the swarms")).to_have_count(0)


def test_three_tries_in_a_row_are_drawn_and_a_repeat_or_closing_a_menu_costs_none(page, app_url):
    page.goto(f"{app_url}/hunt?level=bowl&seed=3")
    board = page.get_by_test_id("swarm-hunt")
    for left, x in ((39, 100), (38, 140), (37, 180)):
        board.get_by_role("application").click(position={"x": x, "y": 150})
        expect(board).to_have_attribute("data-left", str(left))
        settle(page)
    plot = board.get_by_role("application")
    plot.click(position={"x": 100, "y": 150})
    expect(board).to_contain_text("tried that point already")
    for opener in (
        button(page, "Settings"),
        page.get_by_role("combobox", name="Level"),
        button(page, "Try it" if is_lab(page) else "Main menu"),
    ):
        opener.click()
        page.mouse.click(*point_on(plot, 0.9))
        expect(board).to_have_attribute("data-left", "37")
    plot.dblclick(position={"x": 220, "y": 150})
    expect(board).to_have_attribute("data-left", "36")


@pytest.mark.long
@pytest.mark.app_only
def test_a_tap_that_closes_a_phone_s_sidebar_costs_no_try(new_page, app_url):
    phone = new_page(**PHONE)
    phone.goto(f"{app_url}/hunt?level=bowl&seed=3")
    board = phone.get_by_test_id("swarm-hunt")
    expect(board).to_have_attribute("data-left", "40")
    button(phone, "Expand sidebar").tap()
    expect(phone.get_by_role("link", name="Lessons")).to_be_visible()
    for x in (50, 150):
        board.get_by_role("application").tap(position={"x": x, "y": 80})
    expect(board).to_have_attribute("data-left", "39")
