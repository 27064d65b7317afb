"""With From here on, dragging the optimum moves it under the running swarm."""

import re

from playwright.sync_api import expect

from tests.browser.hands import LAPTOP, button, drag, point_on
from tests.browser.visiting import expect_settled, link, opened, player

BOTH_HOSTS = True


def carry_the_optimum(page):
    x, y = point_on(page.locator(".handle").first)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 90, y + 60, steps=3)
    page.mouse.up()
    expect_settled(page)
    return x - 90, y + 60


def test_a_move_can_be_made_altered_rewound_and_removed(new_page, app_url):
    page = opened(new_page(**LAPTOP), f"{app_url}/cuckoo?landscape=sphere&population=10&iterations=12")
    handle = page.locator(".handle")
    home = point_on(handle)
    drag(page.get_by_label("Playhead"), 0.5)
    button(page, "From here on").click()
    x, _ = carry_the_optimum(page)
    first = link(page)["changes"]
    assert re.fullmatch(r"7:shift=-[\d.]+,-[\d.]+", first)
    assert link(page)["shift"] == "0,0"
    expect(page.locator(".caption")).to_contain_text("The optimum has moved")
    assert abs(point_on(handle)[0] - x) < 3

    for _ in ("a correction", "a drag without From here on"):
        before = link(page)["changes"]
        carry_the_optimum(page)
        assert (link(page)["changes"] == before, link(page)["changes"].count(":")) == (False, 1)
        button(page, "From here on").click()
    player(page).press("ArrowLeft")
    expect(handle).to_have_attribute("style", re.compile("left: 50%; top: 50%"))
    assert point_on(handle) == home
    button(page, "Remove the change: Optimum moved from iteration 7").click()
    expect_settled(page)
    assert "changes" not in link(page)


def test_by_the_evaluation_clock_it_moves_in_each_panel_at_its_own_iteration(new_page, app_url):
    page = opened(new_page(**LAPTOP), f"{app_url}/compare?panels=2&landscape=sphere&population=10&evaluations=300")
    drag(page.get_by_label("Playhead"), 0.5)
    button(page, "From here on").click()
    carry_the_optimum(page)
    (a, shift), (b, same) = (link(page)[f"{panel}.changes"].split(":") for panel in "ab")
    assert (int(a) < int(b), shift) == (True, same)


def test_the_lists_mark_the_changes_that_a_run_does_not_reach(new_page, app_url):
    fields = "panels=2&landscape=sphere&population=10&evaluations=200&changes=15:shift=1,1&a.changes=3:w=1;16:w=0.5"
    page = opened(new_page(**LAPTOP), f"{app_url}/compare?{fields}")
    expect(page.get_by_label("Changes in mid-run").locator("li")).to_have_text(
        [
            "A · w 1 from iteration 3",
            "Optimum moved from iteration 15 (not reached by A)",
            "A · w 0.5 from iteration 16 (not reached)",
        ]
    )
