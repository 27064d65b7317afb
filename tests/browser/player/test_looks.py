"""The player and the exported pictures draw from one description."""

import io
import json

import numpy as np
import pytest
from PIL import Image

from swarm.export.formats import export
from swarm.export.pictures.looks import LOOKS
from swarm.export.pictures.terrain import scale_for_view
from swarm.export.request import ExportRequest, request_from
from swarm.film.cache import film_of
from swarm.scenario.run import scenario_from
from tests.browser.hands import use_view_menu
from tests.browser.player.alone import MOUNT, open_blank, send, settle, show

PINK, YELLOW, PAPER, GROUND = (255, 0, 255), (255, 255, 0), (250, 240, 230), (0, 200, 0)
RUN = scenario_from({"method": "cs", "landscape": "rastrigin", "population": 12, "iterations": 2, "seed": 1})

# Pink above and yellow below, the one by its path and the other by its turn.
BADGE = {
    "turns": False,
    "parts": [
        {"path": "M-9 -2 L-9 -9 Q0 -14 9 -9 C10 -6 10 -4 9 -2 Z", "colour": "#ff00ff", "outlined": True},
        {"oval": [7, 0, 5, 8], "colour": "#ffff00", "turn": 90},
    ],
}
PALE = LOOKS["themes"]["dark"] | {
    "colours": LOOKS["themes"]["dark"]["colours"] | {"night": "#faf0e6", "body": "#ff0000"},
    "ramp": [GROUND] * 7,
    "contour": -20,
    "hills": 0,
    "relief": {"shade": [0.55, 0.7], "sheen": [0, 0, 0], "contour": -0.1, "through": 0},
}

_SURVEY = """async ([terrain, view, heights, values]) => {
  const scale = (await import("./stage/terrain.js")).survey(terrain, view);
  return [heights.map((height) => scale.value(height)), values.map((value) => scale.height(value))];
}"""

_MESH = """async ([terrain, coarse]) => {
  const relief = new (await import("./relief/relief.js")).Relief(terrain, { x: 0, y: 0, half: 5 });
  return [[...relief.triangles(coarse).corners], [...relief.vertices()]];
}"""


@pytest.fixture
def add(page, monkeypatch):
    """Adds an entry to the description, for both of its readers."""

    def add_entry(section, name, entry):
        monkeypatch.setitem(LOOKS[section], name, entry)
        open_blank(page)
        source = f"export const LOOKS = {json.dumps(LOOKS)};"
        page.route("**/stage/looks.js", lambda route: route.fulfill(body=source, content_type="text/javascript"))
        page.evaluate(MOUNT)

    return add_entry


def rows_of(picture, colour):
    """The row of each pixel that has this colour."""
    return (np.asarray(Image.open(io.BytesIO(picture)).convert("RGB")) == colour).all(axis=2).nonzero()[0]


def test_a_glyph_added_to_the_description_shows_in_both_the_same_way_up(page, add, monkeypatch):
    add("glyphs", "badge", BADGE)
    film = film_of(RUN) | {"creature": film_of(RUN)["creature"] | {"glyph": "badge"}}
    monkeypatch.setattr(ExportRequest, "films", [film])
    player = show(page, film, start=0)
    settle(page)
    for picture in (player.locator(".plot").screenshot(), export(ExportRequest(RUN, frames=(0,)), "png")):
        pink, yellow = rows_of(picture, PINK), rows_of(picture, YELLOW)
        assert min(len(pink), len(yellow)) > 500
        assert pink.min() < yellow.min()


def test_a_theme_added_to_the_description_shows_in_both(page, add):
    add("themes", "pale", PALE)
    player = show(page, film_of(RUN), start=0, theme="pale", exportable="it")
    settle(page)
    on_screen = player.locator(".screen").screenshot()
    player.get_by_role("button", name="Take away").click()
    request = request_from(RUN, page.evaluate("commands[0].place"))
    for picture in (on_screen, export(request, "png")):
        assert min(len(rows_of(picture, colour)) for colour in (PAPER, GROUND)) > 20_000
        assert not len(rows_of(picture, (11, 14, 25)))


@pytest.mark.parametrize(
    ("layout", "solid"), [("full", False), pytest.param("full", True, marks=pytest.mark.long), ("compare", False)]
)
def test_switching_the_theme_leaves_nothing_of_the_old_one(page, add, layout, solid):
    def screen(*themes):
        page.evaluate("player.destroy()")
        for theme in themes:
            films = [film_of(RUN)] * (2 if layout == "compare" else 1)
            player = send(page, {"layout": layout, "films": films, "start": 1, "theme": theme})
            if solid and theme == themes[0]:
                use_view_menu(page, "3-D")
            settle(page)
        return player.locator(".screen").screenshot()

    add("themes", "pale", PALE | {"colours": PALE["colours"] | {"good": "#ff0000", "creature": "#0000ff"}})
    assert screen("dark", "pale") == screen("pale") != screen("no such theme")


@pytest.mark.parametrize(
    "place",
    [{"landscape": name} for name in ("rastrigin", "rosenbrock", "easom")]
    + [
        {"landscape": "formula", "formula": formula}
        for formula in ("1/x + y", "tan(x y)", "sqrt(x) - y^2", "-exp(-9(x^2 + y^2))", "exp(x y)", "0x + 3")
    ],
    ids=lambda place: place.get("formula", place["landscape"]),
)
def test_both_choose_the_same_scale(page, place):
    terrain = film_of(scenario_from({"method": "cs", "iterations": 1} | place))["terrain"]
    (left, right), _ = terrain["box"]
    heights = np.linspace(0, 1, 9)
    open_blank(page)
    for x, y, half in (((left + right) / 2, (left + right) / 2, (right - left) / 2), (1.3, 0.7, 0.25)):
        scale = scale_for_view(terrain, ((x - half, x + half), (y - half, y + half)))
        values = scale.value(heights)
        probes = np.append(values, [values[0] - 1, values[-1] + 1, np.inf])
        view = {"x": x, "y": y, "half": half}
        found = page.evaluate(_SURVEY, [json.loads(json.dumps(terrain)), view, heights.tolist(), probes.tolist()])
        np.testing.assert_allclose(found[0], values, rtol=1e-9, atol=1e-9 * np.ptp(values))
        np.testing.assert_allclose(found[1], scale.height(probes), atol=1e-7)


def test_the_surface_follows_the_edge_of_a_gap_without_steps(page):
    dome = {"method": "cs", "iterations": 1, "landscape": "formula", "formula": "sqrt(16 - x^2 - y^2)", "box": "-5,5"}
    open_blank(page)
    for coarse in (False, True):
        corners, vertices = page.evaluate(
            _MESH, [json.loads(json.dumps(film_of(scenario_from(dome))["terrain"])), coarse]
        )
        sides = np.sort(np.reshape(corners, (-1, 3))[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2))
        sides, uses = np.unique(sides, axis=0, return_counts=True)
        rim = np.reshape(vertices, (-1, 5))[sides[uses == 1].ravel()]
        np.testing.assert_allclose(np.hypot(rim[:, 0], rim[:, 1]), 0.8, atol=1e-3)
