"""The equation on the terrain, and the pace of play."""

import base64

import numpy as np
import pytest
from playwright.sync_api import expect

from swarm.algorithms import METHODS
from swarm.export.formats import export
from swarm.export.request import request_from
from swarm.film.packing import pack
from swarm.scenario.run import scenario_from
from tests.browser.hands import ANIMATED, use_view_menu
from tests.browser.player.alone import film_of, open_blank, settle, show
from tests.browser.visiting import player, slider
from tests.browser.visitor import header

_ARROWS = """async ([frames, creatures]) => {
  const { equationsAt } = await import("./why/terms.js");
  return Array.from({ length: frames }, (_, frame) => Array.from({ length: creatures }, (_, creature) =>
    equationsAt(window.shown, frame, creature)
      .map(({ line, terms }) => [line.left, terms.map(({ label, arrow }) => [label, arrow])])));
}"""
# Each arrow, and the value of what is written on it: x and y are where the creature stands, unless the line says.
_TAGS = """async ([frames, creatures]) => {
  const [{ equationsAt }, { evaluate, parse }, { Reader }] =
    await Promise.all(["why/terms", "why/expression", "film/film"].map((name) => import(`./${name}.js`)));
  const pairs = [];
  for (let frame = 1; frame < frames; frame++) for (let creature = 0; creature < creatures; creature++) {
    const reader = new Reader(window.shown, frame);
    for (const { line, terms } of equationsAt(window.shown, frame, creature)) for (const { tag, arrow } of terms) {
      if (!arrow) continue;
      const isPoint = (source) => reader.table(source).shape.length > 2;
      const names = [...Object.keys(line.values), "x", "y"].sort((a, b) => b.length - a.length);
      const tree = parse(tag.replace(new RegExp(names.map(RegExp.escape).join("|"), "g"), "{$&}"));
      for (const axis of isPoint(line.result) ? [0, 1] : [Number(line.left === "y′")]) {
        const read = (source = "before") => reader.number(source, creature, isPoint(source) ? axis : 0);
        pairs.push([tag, arrow[1][axis] - arrow[0][axis], evaluate(tree, (name) => read(line.values[name]))]);
      }
    }
  }
  return pairs;
}"""
_KEEP = """async (text) => {
  const { unpack } = await import("./film/unpack.js");
  window.shown = unpack(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)));
}"""
_PLAY_THROUGH = """async ([frames, speed]) => {
  const { Clock } = await import("./film/clock.js");
  const clock = Object.assign(new Clock(() => {}), { frames, speed });
  const seen = [];
  for (clock.play(); clock.playing; clock.advance(0.05)) seen.push([clock.frame, clock.rushing]);
  return seen;
}"""


@pytest.mark.parametrize("method", [*(id for id, kind in METHODS.items() if kind.family != "classics"), "pso"])
def test_the_arrows_lie_head_to_tail_from_the_creature_to_the_equation_s_result(page, method):
    film = film_of(method=method, population=14, iterations=2)
    open_blank(page)
    page.evaluate(_KEEP, base64.b64encode(pack(film)).decode())
    x, checked = film["frames"]["x"], 0
    for frame, creatures in enumerate(page.evaluate(_ARROWS, list(x.shape[:2]))):
        story = film["phases"][film["frames"]["phase"][frame]]["story"]
        for creature, equations in enumerate(creatures):
            for left, terms in (each for each in equations if each[0] in ("x′", "y′", "v′")):
                arrows, start = np.array([arrow for _, arrow in terms]), x[frame - 1, creature]
                assert np.array_equal(arrows[:, 0], [start, *arrows[:-1, 1]])
                results = [line["result"] for line in story if line["left"] == left]
                row = film["frames"]["row"][frame]
                ends = [x[frame, creature] if isinstance(each, str) else each[row, creature] for each in results]
                end = arrows[-1, 1] - start * (left == "v′")
                assert any(np.allclose(end if np.ndim(each) else end[int(left == "y′")], each) for each in ends), terms
                checked += 1
    assert checked >= 5


def test_every_arrow_of_every_method_is_what_is_written_on_it(page):
    open_blank(page)
    rules = [{"method": "rule", "move": move} for move in ("a*x", "best + b*randn", "a*(x + v) - b*own", "-x + own")]
    variants = [
        {"method": "icso", "hunger_move": "food"},
        {"method": "mcso", "w": 0},
        {"method": "cs", "discovery": "matlab"},
    ]
    wrong, counted = set(), set()
    for fields in [*({"method": id} for id in METHODS), *rules, *variants]:
        film = film_of(**fields, population=8, iterations=4)
        page.evaluate(_KEEP, base64.b64encode(pack(film)).decode())
        for tag, drawn, named in page.evaluate(_TAGS, list(film["frames"]["x"].shape[:2])):
            counted.add(fields["method"])
            if drawn != pytest.approx(named, abs=1e-9):
                wrong.add((fields["method"], tag))
    assert (wrong, set(METHODS) - counted) == (set(), set())


def test_pointing_at_a_slider_a_term_or_an_arrow_lights_all_three(new_page, app_url):
    page = new_page()
    page.goto(f"{app_url}/cockroach?method=mcso&landscape=sphere&w=0.5")
    player(page).press("ArrowRight")
    settle(page)
    lit, canvas = page.locator(".lit"), page.locator(".plot canvas").last

    def picture():
        settle(page)
        return canvas.evaluate("(canvas) => canvas.toDataURL()")

    expect(page.locator(".legend")).to_contain_text("With other luck")
    plain = picture()
    slider(page, "Inertia weight").hover()
    expect(lit).to_have_count(3)
    assert [each.get_attribute("data-term") for each in lit.all()] == [None, "w·x", "w·x"]
    assert picture() != plain
    page.locator("[data-term^=step]").first.hover()
    expect(page.locator(".control.lit .name")).to_have_text(["Stride step", "Sight visual"])

    x, y = (
        float(n.replace("−", "-")) for n in page.locator(".equation mtable").first.locator("mn").all_text_contents()
    )
    plot = page.locator(".plot").bounding_box()
    page.mouse.move(
        plot["x"] + plot["width"] * (0.5 + 0.85 * x / 200), plot["y"] + plot["height"] * (0.5 - 0.85 * y / 200)
    )
    expect(page.locator(".control.lit .name")).to_have_text(["Inertia weight w"])


def test_the_cloud_is_asked_for_and_drawn(page, app_url):
    with page.expect_websocket(lambda socket: socket.url.endswith("/api/line")) as line:
        page.goto(f"{app_url}/cuckoo?method=cs&landscape=sphere")
    with line.value.expect_event("framereceived", lambda frame: frame[8:].startswith(b'{"cloud"')) as answer:
        player(page).press("ArrowRight")
    assert header(answer.value[4:])["cloud"]["shape"] == [160, 2]


@pytest.mark.parametrize("frames", [121, 241, 4001])
def test_play_opens_phase_by_phase_and_ends_within_thirty_seconds(page, frames):
    open_blank(page)
    frame, rushing = np.array(page.evaluate(_PLAY_THROUGH, [frames, "auto"])).T
    assert 0.05 * len(frame) < 30
    assert (0.05 * np.bincount(frame)[1:9] > 0.9).all()
    assert np.abs(np.diff(rushing)).sum() == 1


def test_at_speed_nothing_but_the_numbers_changes(new_page):
    page = new_page(**ANIMATED)
    shown = show(page, film_of(iterations=30))
    use_view_menu(page, "Speed", "8×")
    texts = shown.evaluate(
        """async (player) => {
          const seen = new Set();
          for (const until = Number(player.dataset.frame) + 12; player.dataset.frame < until; ) {
            await new Promise(requestAnimationFrame);
            const parts = [...player.querySelectorAll(".caption, .chips, .story, .legend")];
            seen.add(parts.map((it) => it.innerHTML).join());
          }
          return seen.size;
        }"""
    )
    assert texts == 1


def test_an_exported_page_keeps_the_zoom_and_the_creature(page, tmp_path):
    place = {"frames": [3], "view": [[0, 5], [0, 5]], "followed": 6, "panel": 0, "tick": 3}
    (file := tmp_path / "run.html").write_bytes(export(request_from(scenario_from({"iterations": 2}), place), "html"))
    page.goto(file.as_uri())
    expect(page.locator(".inspector")).to_contain_text("Cockroach 7 of 40")
    expect(page.get_by_label("Zoom", exact=True)).to_have_text("4×")


def test_no_line_ends_inside_a_number(page):
    shown = show(page, film_of(method="cso", landscape="easom", population=8, iterations=1), start=1)
    shown.press("ArrowRight")
    expect(page.locator(".story p").last).to_contain_text("×10⁻")
    broken = page.locator(".story").evaluate(
        """(story) => {
          const found = [], walker = document.createTreeWalker(story, NodeFilter.SHOW_TEXT);
          story.style.width = "2em";
          for (let node; (node = walker.nextNode()); ) {
            for (const { 0: number, index } of node.data.matchAll(/[\\d.]+×10⁻[⁰¹²³⁴-⁹]+/g)) {
              const range = new Range();
              range.setStart(node, index);
              range.setEnd(node, index + number.length);
              if (range.getClientRects().length > 1) found.push(number);
            }
          }
          return found;
        }"""
    )
    assert broken == []
