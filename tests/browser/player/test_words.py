"""The words on the terrain and in the rules can be read."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from swarm.algorithms import METHODS
from swarm.scenario.scenes import scenes_of
from tests.browser.hands import LAPTOP, hold, next_frames
from tests.browser.player.alone import film_of, settle, show
from tests.browser.visiting import opened, slider

GATHER = dict(scenes_of("cockroach")[0].fields)

# Notes the plates, words and creatures of the stage's latest drawing.
_WATCH_CANVAS = """for (const name of ["clearRect", "roundRect", "fillText", "drawImage"]) {
  const real = CanvasRenderingContext2D.prototype[name];
  CanvasRenderingContext2D.prototype[name] = function (...given) {
    if (this.canvas.matches(".plot canvas + canvas")) {
      if (name === "clearRect") window.drawn = { roundRect: [], fillText: [], drawImage: [] };
      else drawn[name].push(given.filter((each) => typeof each !== "object"));
    }
    return real.apply(this, given);
  };
}"""
_RULES = """(list) => ({
  overflows: list.scrollHeight > list.clientHeight || list.scrollWidth > list.clientWidth,
  shrunk: /long/.test(list.parentElement.className) || Boolean(list.querySelector("[style*=font-size]")),
  brief: list.querySelectorAll(".brief").length,
})"""


@pytest.fixture
def page(new_page):
    page = new_page(**LAPTOP)
    page.add_init_script(_WATCH_CANVAS)
    return page


def overlap(one, other):
    return all(one[i] < other[i] + other[i + 2] and other[i] < one[i] + one[i + 2] for i in (0, 1))


def test_in_a_crowd_no_label_covers_another_and_the_optimum_shows(page):
    film = film_of(**GATHER | {"iterations": 16})
    player = show(page, film, large=True, theme="light", start=56)
    settle(page)
    side = page.locator(".plot canvas").last.evaluate("(canvas) => canvas.width")
    x, y = film["terrain"]["optima"][0]
    optimum = (side * (0.5 + x / 20) - 15, side * (0.5 - y / 20) - 15, 30, 30)
    for _ in range(8):
        player.press("ArrowRight")
        next_frames(page)
        drawn = page.evaluate("drawn")
        assert len(drawn["roundRect"]) > 1
        assert [pair for pair in combinations([optimum, *drawn["roundRect"]], 2) if overlap(*pair)] == []
        on_it = [
            each[2] for each in drawn["drawImage"] if overlap((*(at + each[2] / 2 for at in each[:2]), 0, 0), optimum)
        ]
        assert max(on_it) < 30 < max(each[2] for each in drawn["drawImage"])


@pytest.mark.parametrize("large", [False, pytest.param(True, marks=pytest.mark.long)])
def test_the_rules_fit_in_full_size_type(page, large):
    for id, method in METHODS.items():
        show(page, film_of(method=id, population=6, iterations=5), large=large)
        next_frames(page)
        found = page.locator(".rules").evaluate(_RULES)
        assert (id, found["overflows"], found["shrunk"]) == (id, False, False)
        assert large or id not in ("cso", "cs", "pso") or not found["brief"], method.name


@pytest.mark.long
@pytest.mark.parametrize("method", ["sccso", "gso", "agsccs", "pso", "lsrs"])
def test_an_equation_wraps_in_a_narrow_column_of_large_type(page, method):
    player = show(
        page, film_of(method=method, population=8, iterations=1, **({"shrink_every": 1} if method == "agsccs" else {}))
    )
    page.add_style_tag(content=".equation { width: 330px; font-size: 18px !important }")
    for _ in range(int(player.get_attribute("data-frames")) - 1):
        player.press("ArrowRight")
        next_frames(page)
        assert page.locator(".equation [style*=font-size]").count() == 0
        assert page.locator(".equation").evaluate_all("(all) => all.every((it) => it.scrollWidth <= it.clientWidth)")


@pytest.mark.long
@pytest.mark.parametrize(
    ("family", "name", "words", "lit"),
    [
        ("cockroach", "Stride", "Its leader", "step"),
        ("cockroach", "Hunger threshold", "Food", "hunger"),
        ("glowworm", "Luciferin decay", "Lag", "ρ"),
        ("cuckoo", "Discovery chance", "Better: kept", "draw"),
    ],
)
def test_a_held_slider_labels_its_picture_and_lights_its_rule(page, app_url, family, name, words, lit):
    opened(page, f"{app_url}/{family}?size=large")
    hold(slider(page, name), 0.5, 0.6)
    page.wait_for_function("(words) => drawn.fillText.some(([text]) => text === words)", arg=words)
    part = page.locator(".rules .lit").filter(has_text=lit)
    expect(part).to_be_visible()
    expect(part).to_have_css("box-shadow", "none")
    expect(part).to_have_css(
        "color", page.locator(".equation").first.evaluate("(it) => getComputedStyle(it).backgroundColor")
    )


@pytest.mark.long
@pytest.mark.parametrize("family", ["cockroach", "glowworm", "cuckoo", "classics"])
def test_an_opening_scene_shows_all_its_rules_in_full(page, app_url, family):
    opened(page, f"{app_url}/{family}")
    assert page.locator(".rules").evaluate(_RULES) == {"overflows": False, "shrunk": False, "brief": 0}
