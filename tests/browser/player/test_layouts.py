"""Films side by side, the dial, the movable optimum and new takes, without a server."""

import numpy as np
import pytest
from playwright.sync_api import Locator, Page, expect

from tests.browser.hands import step_through
from tests.browser.player.alone import film_of, race_of, send, settle, show
from tests.extent import long

PANELS = ({"method": "icso"}, {"method": "gso"}, {"method": "cs"}, {"method": "cs", "pa": 0.6})

_READINGS = """(player) => {
  return [...player.querySelectorAll(".card")].map((card, index) => {
    const legend = player.querySelectorAll(".of-panel")[index];
    const [iteration, phase, evaluations] = card.querySelectorAll(".readings :is(span, b)");
    return {
      iteration: Number(iteration.textContent.match(/\\d+/)),
      phase: phase.textContent,
      evaluations: Number(evaluations.textContent.replace(",", "")),
      fits: legend.scrollHeight <= legend.clientHeight && legend.scrollWidth <= legend.clientWidth,
    };
  });
}"""


def centre(locator: Locator) -> tuple[float, float]:
    box = locator.bounding_box()
    assert box
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def picture(page: Page, layer: int) -> str:
    settle(page)
    return str(page.locator(".plot canvas").nth(layer).evaluate("(canvas) => canvas.toDataURL()"))


@pytest.mark.parametrize("count", [*long(2, 3), 4])
def test_stepping_by_evaluations_shows_every_phase_and_none_early(page: Page, count: int) -> None:
    race = race_of(*PANELS[:count], population=10, iterations=3)
    steps = step_through(send(page, race), _READINGS)
    for index, film in enumerate(race["films"]):
        frames = film["frames"]
        names = [film["phases"][phase]["name"] for phase in frames["phase"]]
        seen = dict.fromkeys((cards[index]["iteration"], cards[index]["phase"]) for cards in steps)
        assert list(seen) == list(zip(frames["iteration"], names, strict=True))
        for cards in steps:
            now = max(card["evaluations"] for card in cards)
            assert cards[index]["evaluations"] == frames["evaluations"][frames["evaluations"] <= now].max()
            assert cards[index]["fits"], cards[index]
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


def test_by_iterations_all_panels_share_the_iteration(page: Page) -> None:
    steps = step_through(send(page, race_of(*PANELS, clock="iterations", population=10, iterations=3)), _READINGS)
    assert {tuple(card["iteration"] for card in cards) for cards in steps} == {(i,) * 4 for i in range(4)}


def test_other_panels_and_clocks_keep_the_place(page: Page) -> None:
    race = race_of(*PANELS, population=10, iterations=6)
    player = send(page, race)
    for key in ["Shift+ArrowRight"] * 3 + ["+", "Escape", "p"]:
        player.press(key)
    expect(page.locator(".inspector")).to_contain_text("D · Nest 10 of 10")
    readings = page.locator(".readings").first.text_content() or ""
    for change in ({"films": race["films"][:2]}, {"clock": "iterations"}):
        send(page, race | change)
        expect(page.locator(".readings").first).to_have_text(readings)
        expect(page.get_by_label("Zoom", exact=True)).to_have_text("2×")


def test_the_shared_chart_shows_zero_and_reads_out(page: Page) -> None:
    race = race_of(*PANELS[2:], population=10, iterations=3)
    race["films"][1]["frames"]["best"][-1] = 0
    send(page, race)
    expect(page.locator(".level").first).to_have_text("0")
    assert len({line.get_attribute("stroke-dasharray") for line in page.locator(".runs path:not(.band)").all()}) == 2
    field = page.locator(".field")
    field.hover(position={"x": field.evaluate("(field) => field.clientWidth") - 1, "y": 9})
    expect(page.locator(".read-out output").last).to_have_text("0")


def test_the_optimum_drags_its_terrain_and_stays_in_the_box(page: Page) -> None:
    player = show(page, film_of(method="mcso", landscape="sphere", shift=[1, 0], box=[-5, 5]), movable=True)
    ground = picture(page, 0)
    x, y = centre(page.locator(".handle"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(1360, y - page.locator(".plot").evaluate("(plot) => plot.clientWidth") / 5, steps=2)
    assert picture(page, 0) != ground
    assert page.evaluate("commands") == []
    page.mouse.up()
    [edit] = page.evaluate("commands")
    shift = np.array(edit["values"]["shift"].split(","), float)
    assert edit["kind"] == "set"
    assert shift[0] <= 5
    np.testing.assert_allclose(shift, [5, 2], atol=0.03)

    player.press("Shift+A")
    page.wait_for_function("commands.length === 2")
    np.testing.assert_allclose(
        np.array(page.evaluate("commands[1].values.shift").split(","), float), [shift[0] - 0.25, shift[1]]
    )


def test_a_click_on_the_optimum_picks_a_creature(page: Page) -> None:
    show(page, film_of(method="mcso", landscape="sphere"), movable=True).press("End")
    settle(page)
    page.locator(".handle").click()
    expect(page.locator(".inspector")).to_contain_text("of 40")
    assert page.evaluate("commands") == []


def test_a_new_take_starts_over_without_a_ghost(page: Page) -> None:
    for take in "ab":
        show(page, film_of(seed=1, iterations=2), restart_on="first").press("End")
        expect(show(page, film_of(seed=2, iterations=2), restart_on=take)).to_have_attribute("data-frame", "0")
        expect(page.locator(".ghost")).to_have_count(0)


def test_the_ticks_of_neighbouring_panels_stay_apart(page: Page) -> None:
    player = send(page, race_of({"method": "cs"}, {"method": "gso"}, {"method": "cso"}, landscape="sphere"))
    settle(page)
    left, right, _ = (card.locator(".axis.x .tick") for card in player.locator(".card").all())
    assert (left.last.inner_text(), right.first.inner_text()) == ("100", "−100")
    last, first = left.last.bounding_box(), right.first.bounding_box()
    assert last["x"] + last["width"] < first["x"]
