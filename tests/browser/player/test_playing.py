"""The player as a viewer uses it, on real runs, without a server."""

from collections.abc import Callable

import numpy as np
import pytest
from playwright.sync_api import Locator, Page, expect

from swarm.algorithms import METHODS
from tests.browser.hands import ANIMATED, button, scrub_to, step_through, use_view_menu
from tests.browser.player.alone import film_of, settle, show
from tests.browser.visiting import view_switch


def zoom(page: Page) -> Locator:
    return page.get_by_label("Zoom", exact=True)


def on_screen(page: Page, point: np.ndarray, half: float = 5.12) -> tuple[float, float]:
    box = page.locator(".plot").bounding_box()
    assert box
    return box["x"] + box["width"] * (1 + point[0] / half) / 2, box["y"] + box["height"] * (1 - point[1] / half) / 2


def ground(page: Page) -> np.ndarray:
    """The terrain's green channel, which rises towards low ground, with row 0 at the top."""
    settle(page)
    text = page.locator(".plot canvas").first.evaluate(
        """(canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height)
             .data.filter((_, i) => i % 4 === 1).join()"""
    )
    values = np.array(text.split(","), int)
    return values.reshape(round(len(values) ** 0.5), -1)


def test_it_plays_by_itself_to_the_end(new_page: Callable[..., Page]) -> None:
    page = new_page(**ANIMATED)
    shown = film_of(iterations=8)
    player = show(page, shown)
    expect(button(page, "Pause")).to_be_visible()
    expect(page.locator(".caption")).to_have_attribute("aria-live", "off")
    use_view_menu(page, "Speed", "32×")
    expect(player).to_have_attribute("data-frame", str(len(shown["frames"]["x"]) - 1))
    expect(button(page, "Play")).to_be_visible()
    button(page, "Step back").click()
    expect(page.locator(".caption")).to_have_attribute("aria-live", "polite")


def test_buttons_and_keys_move_the_playhead(page: Page) -> None:
    shown = film_of(method="gso", iterations=5)
    player = show(page, shown)
    for name, frame in [("Step back", 0), ("Step forward", 1), ("Step forward", 2), ("Step back", 1)]:
        button(page, name).click()
        expect(player).to_have_attribute("data-frame", str(frame))
        expect(page.locator(".caption")).to_have_text(shown["frames"]["caption"][frame])
    use_view_menu(page, "Restart")
    expect(player).to_have_attribute("data-frame", "0")
    page.evaluate("document.addEventListener('keydown', () => (window.leaked = true))")
    for key, frame in [("ArrowRight", 1), ("Shift+ArrowRight", 5), ("End", 20), ("ArrowRight", 20), ("r", 0)]:
        player.press(key)
        expect(player).to_have_attribute("data-frame", str(frame))
    assert not page.evaluate("window.leaked")
    player.press("?")
    expect(page.get_by_text("Follow the swarm")).to_be_visible()


def test_clicking_a_creature_tells_its_story(page: Page) -> None:
    shown = film_of(population=5)
    player = show(page, shown)
    player.press("ArrowRight")
    settle(page)
    page.mouse.click(*on_screen(page, shown["frames"]["x"][1, 3]))
    expect(page.locator(".inspector")).to_contain_text("Cockroach 4 of 5")
    expect(page.locator(".equation").first).to_contain_text("0.618")
    expect(page.locator(".changes")).to_contain_text("→")
    player.press("Escape")
    expect(page.locator(".equation")).to_have_count(0)


def test_a_new_run_keeps_the_viewers_place_and_leaves_a_ghost(page: Page) -> None:
    player = show(page, film_of(step=1))
    scrub_to(player, 37)
    for key in ["Escape", *"nn+"]:
        player.press(key)
    for _ in range(2):
        show(page, film_of(step=2))
        expect(player).to_have_attribute("data-frame", "37")
        expect(zoom(page)).to_have_text("2×")
        expect(page.locator(".inspector")).to_contain_text("Cockroach 2 of 40")
        expect(page.locator(".ghost")).to_have_count(1)
        assert page.locator(".ghost").first.get_attribute("d") != page.locator(".run").first.get_attribute("d")

    show(page, film_of(landscape="easom", iterations=2))
    expect(player).to_have_attribute("data-frame", "8")
    expect(zoom(page)).to_have_text("1×")
    expect(page.locator(".ghost")).to_have_count(0)


def test_following_zooms_in_on_a_converged_swarm(page: Page) -> None:
    player = show(page, film_of(method="mcso", landscape="sphere"))
    use_view_menu(page, "Follow swarm")
    player.press("End")
    expect(zoom(page)).to_contain_text("e")
    assert np.ptp(ground(page)) > 60
    use_view_menu(page, "Whole box")
    expect(zoom(page)).to_have_text("1×")
    expect(view_switch(page, "Follow swarm")).to_have_attribute("aria-pressed", "false")


def test_the_wheel_zooms_and_dragging_pans(page: Page) -> None:
    show(page, film_of())
    page.mouse.move(*on_screen(page, np.zeros(2)))
    page.mouse.wheel(0, -480)
    expect(zoom(page)).to_have_text("4×")
    page.mouse.down()
    page.mouse.move(*on_screen(page, np.array([-5.12, 0])), steps=3)
    page.mouse.up()
    expect(page.locator(".axis.x .tick").last).to_have_text("2.5")


def test_easoms_hole_shows_on_a_flat_plain(page: Page) -> None:
    show(page, film_of(landscape="easom", preset="paper", iterations=1))
    green = ground(page)
    row, column = np.unravel_index(green.argmax(), green.shape)
    assert np.allclose([200 * column / len(green) - 100, 100 - 200 * row / len(green)], np.pi, atol=1)
    assert green.max() > green[0, 0] + 60
    assert np.ptp(green[:, : len(green) // 3]) <= 1


def test_ground_without_a_value_is_hatched_and_markup_stays_text(page: Page) -> None:
    shown = film_of(iterations=1)
    shown["terrain"] = shown["terrain"] | {"program": [["x"], ["sqrt", 0]], "optima": [], "optimum_value": None}
    shown["frames"]["caption"][0] = "<b>bold</b>"
    player = show(page, shown)
    for key in ["ArrowRight", "Home"]:
        player.press(key)
    assert len(np.unique(ground(page)[:, :100])) == 2
    expect(page.locator(".legend")).to_contain_text("No value")
    expect(page.locator(".caption")).to_have_text("<b>bold</b>")
    expect(page.locator(".curves")).to_contain_text("Best value so far")


def is_drawn(mark, row):
    when = mark.get("when")
    return when is None or when[row if len(when) > 1 else 0].any()


def test_every_phase_fits_the_projector_and_nothing_jumps(page: Page) -> None:
    read = """(player) => {
      const parts = [...player.querySelectorAll(".plot, .inspector, .curves, .transport")];
      const layout = JSON.stringify(parts.map((part) => part.getBoundingClientRect()));
      const legend = [...player.querySelectorAll(".passing li")].map((it) => it.textContent.toLowerCase());
      return [layout, legend];
    }"""
    for method in METHODS:
        shown = film_of(method=method, population=10, iterations=2)
        player = show(page, shown)
        player.press("Home")
        player.press("n")
        layouts, legends = zip(*step_through(player, read), strict=True)
        assert len(set(layouts)) == 1, method
        for phase, row, legend in zip(shown["frames"]["phase"], shown["frames"]["row"], legends, strict=True):
            marks = [mark for mark in shown["phases"][phase]["marks"] if not mark.get("followed_only")]
            drawn = {mark["label"] for mark in marks if is_drawn(mark, row)}
            assert {mark["label"] for mark in marks if mark["label"].lower() in legend} == drawn, method
        assert page.evaluate("document.documentElement.scrollHeight <= innerHeight"), method


@pytest.mark.parametrize("population", [1, 1000])
def test_the_smallest_and_largest_swarms_show_on_a_phone(new_page: Callable[..., Page], population: int) -> None:
    page = new_page(viewport={"width": 360, "height": 740})
    player = show(page, film_of(method="gso", population=population, iterations=1))
    for key in ["z", "Escape", "p", "End"]:
        player.press(key)
    settle(page)
    expect(page.locator(".inspector")).to_contain_text(f"Glowworm {population} of {population}")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_paused_player_asks_for_no_animation_frames(page: Page) -> None:
    show(page, film_of(iterations=1))
    settle(page)
    asked = page.evaluate(
        """async () => {
          const [real, asked] = [requestAnimationFrame, []];
          window.requestAnimationFrame = (callback) => real(callback, asked.push(callback));
          for (let i = 0; i < 5; i++) await new Promise((done) => real(done));
          return asked.length;
        }"""
    )
    assert asked == 0


def test_a_paused_picture_is_drawn_again_for_another_pixel_ratio(page: Page) -> None:
    show(page, film_of(iterations=1))
    settle(page)
    canvas = page.locator(".plot canvas").first
    pixels = int(canvas.get_attribute("width"))
    screen = {"deviceScaleFactor": 2, "mobile": False, **page.viewport_size}
    page.context.new_cdp_session(page).send("Emulation.setDeviceMetricsOverride", screen)
    expect(canvas).to_have_attribute("width", str(2 * pixels))


def test_a_teaser_loops_without_controls(new_page: Callable[..., Page]) -> None:
    page = new_page(**ANIMATED)
    player = show(page, film_of(method="cs", iterations=1), layout="teaser")
    expect(player).to_have_attribute("data-frame", "2")
    page.wait_for_function("document.querySelector('[data-frame]').dataset.frame !== '2'")
    expect(page.get_by_role("button")).to_have_count(0)


def test_fullscreen_enlarges_the_terrain(page: Page) -> None:
    player = show(page, film_of(iterations=1))
    width = page.locator(".plot").evaluate("(plot) => plot.clientWidth")
    player.press("f")
    page.wait_for_function("(width) => document.querySelector(':fullscreen .plot')?.clientWidth > width", arg=width)


def test_pinching_zooms(new_page: Callable[..., Page]) -> None:
    page = new_page(has_touch=True)
    show(page, film_of(iterations=1))
    x, y = on_screen(page, np.zeros(2))
    session = page.context.new_cdp_session(page)
    for kind, reach in [("touchStart", 30), ("touchMove", 60), ("touchMove", 90)]:
        fingers = [{"x": x - reach, "y": y, "id": 0}, {"x": x + reach, "y": y, "id": 1}]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    expect(zoom(page)).to_have_text("3×")
