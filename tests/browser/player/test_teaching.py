"""Taking a moment away, typed landscapes, large type and 3-D, without a server."""

from collections.abc import Callable

import numpy as np
import pytest
from playwright.sync_api import Page, expect

from tests.browser.hands import ANIMATED, step_through, use_view_menu
from tests.browser.player.alone import dial_of, film_of, race_of, send, settle, show
from tests.browser.visiting import view_switch

_CLIPPED = """(player) => {
  const parts = [...player.querySelectorAll(".caption, .story, .readings, .transport, .outcome, .panel")];
  const clipped = parts.filter((it) => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1);
  return clipped.map((part) => `${part.className}: ${part.textContent}`);
}"""

_PIXELS = """(canvas) => {
  const small = new OffscreenCanvas(120, 120).getContext("2d");
  small.drawImage(canvas, 0, 0, 120, 120);
  return small.getImageData(0, 0, 120, 120).data.join();
}"""


def pixels(page: Page, layer: int = 0) -> np.ndarray:
    """The ground (layer 0) or the swarm (1), as 120 by 120 RGBA."""
    settle(page)
    return np.array(page.locator(".plot canvas").nth(layer).evaluate(_PIXELS).split(","), int).reshape(120, 120, 4)


def colour_key(page: Page) -> list[float]:
    """From the bottom up."""
    settle(page)
    ticks = page.locator(".key .tick").evaluate_all("(all) => all.map((it) => [-it.offsetTop, it.textContent])")
    return [float(text.replace("−", "-")) for _, text in sorted(ticks)]


def test_take_away_pauses_and_reports_the_place(page: Page) -> None:
    shown = film_of(iterations=30, box=[-4, 4])
    player = show(page, shown, start=5)
    player.press("t")
    expect(page.get_by_role("button", name="Take away")).to_have_count(0)
    show(page, shown, exportable="it", start=9)
    for key in ["Escape", *"nn+t"]:
        player.press(key)
    place = {"frames": [5], "view": [[-2, 2], [-2, 2]], "followed": 1, "panel": 0, "tick": 5}
    place |= {"curve": "error", "look": "map"}
    (command,) = page.evaluate("commands")
    assert command["place"].pop("terms")
    assert command == {"kind": "export", "player": "it", "place": place, "serial": 1}
    player.press("k")
    page.get_by_role("button", name="Take away").click()
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(player).to_have_attribute("data-frame", str(page.evaluate("commands[1].place.tick")))


def test_a_refused_shift_puts_the_terrain_back(page: Page) -> None:
    shown = film_of(landscape="sphere", iterations=1)
    player = show(page, shown, movable=True)
    settle(page)
    home = page.locator(".handle").bounding_box()
    player.press("Shift+A")
    page.wait_for_function("commands.length === 1")
    assert page.locator(".handle").bounding_box() != home
    show(page, shown, movable=True)
    settle(page)
    assert page.locator(".handle").bounding_box() == home


def test_a_search_for_the_highest_point_shows_the_users_own_values(page: Page) -> None:
    hill = {"landscape": "formula", "formula": "7 - (x^2 + y^2) / 20", "goal": "highest"}
    shown = film_of(**hill, iterations=3)
    player = show(page, shown)
    for key in ["End", "b"]:
        player.press(key)
    best = f"{-shown['frames']['best'][-1]:.4g}"
    expect(page.locator(".totals dd").last).to_have_text(best)
    expect(page.locator(".chart output").first).to_have_text(best)
    expect(page.locator(".changes dd").last).not_to_contain_text("−")
    key_values = colour_key(page)
    assert key_values == sorted(key_values)
    assert key_values[-1] == pytest.approx(7, abs=0.05)

    send(page, dial_of(**hill, iterations=3))
    expect(page.locator(".outcome div").first).to_contain_text("Final value")
    expect(page.locator(".outcome")).not_to_contain_text("−")
    send(page, race_of({"method": "icso"}, {"method": "cs"}, clock="iterations", **hill, iterations=3))
    expect(page.locator(".race")).to_contain_text("Best value so far")
    assert "−" not in "".join(page.locator(".race, .readings").all_text_contents())


@pytest.mark.parametrize("formula", ["1/x", "tan(x) + y/9", "-1/(x - y/3)^2"])
def test_poles_leave_colours_for_the_rest(page: Page, formula: str) -> None:
    show(page, film_of(landscape="formula", formula=formula, iterations=1))
    low, high = np.quantile(pixels(page)[..., 1], [0.15, 0.85])
    assert high - low > 20


def test_large_type_is_larger_and_nothing_is_clipped(page: Page) -> None:
    small = {"population": 10, "iterations": 2}
    panels = [{"method": method} for method in ("icso", "gso", "cs", "agsccs")]
    shows = [{"layout": "full", "films": [film_of(**panel, **small)]} for panel in panels]
    for whole in [*shows, race_of(*panels, clock="iterations", **small), dial_of(**small)]:
        sizes = []
        for large in (False, True):
            player = send(page, whole | {"large": large})
            sizes.append(page.locator(".side").evaluate("(it) => parseFloat(getComputedStyle(it).fontSize)"))
        assert sizes[1] > 1.25 * sizes[0]
        for key in ["Home", "n"]:
            player.press(key)
        assert list(filter(None, step_through(player, _CLIPPED))) == []
        assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


def test_the_surface_turns_by_hand_and_keeps_its_angle_for_a_new_run(page: Page) -> None:
    player = show(page, film_of(iterations=2), start=3)
    flat = pixels(page)
    use_view_menu(page, "3-D")
    first = pixels(page)
    assert 0.2 < (first[..., 3] == 255).mean() < 0.7
    np.testing.assert_array_equal(pixels(page), first)
    player.press("e")
    turned = pixels(page)
    assert (turned != first).any()
    show(page, film_of(iterations=2, seed=2))
    np.testing.assert_array_equal(pixels(page), turned)
    expect(player).to_have_attribute("data-frame", "3")
    player.press("3")
    np.testing.assert_array_equal(pixels(page), flat)


def test_the_surface_turns_by_itself_until_it_is_dragged(new_page: Callable[..., Page]) -> None:
    page = new_page(viewport={"width": 400, "height": 700}, **ANIMATED)
    show(page, film_of(iterations=1), start=0).press("3")
    assert (pixels(page) != pixels(page)).any()
    page.locator(".plot").drag_to(page.locator(".axis.key"))
    np.testing.assert_array_equal(pixels(page), pixels(page))


def test_a_creature_on_the_surface_can_be_clicked(page: Page) -> None:
    show(page, film_of(landscape="formula", formula="x + y", method="gso", population=1, iterations=1)).press("3")
    row, column = np.argwhere(pixels(page, 1)[..., 3] > 128).mean(axis=0) + 0.5
    scale = page.locator(".plot").evaluate("(plot) => plot.clientWidth") / 120
    page.locator(".plot").click(position={"x": column * scale, "y": row * scale})
    expect(page.locator(".inspector")).to_contain_text("Glowworm 1 of 1")


def test_following_zooms_the_surface_in(page: Page) -> None:
    player = show(page, film_of(method="mcso", landscape="sphere"))
    for key in ["3", "z", "End"]:
        player.press(key)
    expect(page.get_by_label("Zoom", exact=True)).to_contain_text("e")
    assert colour_key(page)[-1] < 1e-3
    assert all((pixels(page, layer)[..., 3] > 128).any() for layer in (0, 1))


def test_the_surface_has_holes_where_there_is_no_value(page: Page) -> None:
    show(page, film_of(landscape="formula", formula="sqrt(x^2 + y^2 - 9)", iterations=1)).press("3")
    for _ in range(7):
        page.keyboard.press("ArrowUp")
    opacity = pixels(page)[..., 3]
    assert np.median(opacity[52:68, 52:68]) == 0
    assert opacity[60, 25] == 255
    expect(page.locator(".legend")).to_contain_text("No value")


@pytest.mark.long
def test_3d_can_be_switched_on_again_after_the_browser_has_taken_it_away(page: Page) -> None:
    page.add_init_script(
        """const real = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
          const context = real.call(this, kind, ...rest);
          return kind === "webgl2" ? (window.latest = context) : context;
        };"""
    )
    show(page, film_of(iterations=1))
    switch = view_switch(page, "3-D")
    use_view_menu(page, "3-D")
    solid = pixels(page)
    page.evaluate("latest.getExtension('WEBGL_lose_context').loseContext()")
    expect(switch).to_have_attribute("aria-pressed", "false")
    expect(page.locator(".notice")).to_contain_text("switch it on again")
    use_view_menu(page, "3-D")
    expect(switch).to_have_attribute("aria-pressed", "true")
    expect(page.locator(".notice")).to_be_empty()
    np.testing.assert_array_equal(pixels(page), solid)


def test_without_webgl_it_says_so_and_keeps_the_map(page: Page) -> None:
    player = show(page, film_of(iterations=1))
    flat = pixels(page)
    page.evaluate(
        """() => {
          const { prototype } = HTMLCanvasElement;
          const real = prototype.getContext;
          prototype.getContext = function (kind) { return kind === "2d" ? real.call(this, kind) : null; };
        }"""
    )
    player.press("3")
    expect(page.locator(".notice")).to_contain_text("3-D needs WebGL")
    expect(view_switch(page, "3-D")).to_have_attribute("aria-pressed", "false")
    np.testing.assert_array_equal(pixels(page), flat)
