"""The player's arithmetic against NumPy's, and the player inside Streamlit."""

import numpy as np
from playwright.sync_api import Page, expect
from streamlit.testing.v1 import AppTest

from swarm.export.player_files import player_modules
from swarm.paths import PLAYER
from tests.browser.player.alone import open_blank

UFUNCS = """add subtract multiply divide power negative absolute sqrt square exp log log10 log2 sin cos tan arcsin
arccos arctan arctan2 sinh cosh tanh floor ceil rint sign minimum maximum remainder cbrt hypot"""

_SAMPLE = """async ([programs, points]) => {
  const { rowSampler } = await import("./film/program.js");
  const samplers = programs.map((program) => rowSampler(program, Float64Array.from(points)));
  return samplers.map((sample) => points.map((y) => [...sample(y)].join()));
}"""


def test_terrain_steps_compute_what_numpy_does(page: Page) -> None:
    points = [-2.5, -1.5, -0.25, 0.0, 0.5, 2.0, 3.5]
    grids = np.meshgrid(points, points)
    # Steps on x alone, on y alone and on both are each computed in their own way.
    cases = [
        (ufunc, operands[: ufunc.nin])
        for ufunc in (getattr(np, name) for name in UFUNCS.split())
        for operands in ([0, 0], [1, 1], [0, 1])
    ]
    programs = [[["x"], ["y"], [ufunc.__name__, *operands]] for ufunc, operands in cases]
    open_blank(page)
    results = page.evaluate(_SAMPLE, [programs, points])
    for (ufunc, operands), rows in zip(cases, results, strict=True):
        with np.errstate(all="ignore"):
            expected = ufunc(*(grids[index] for index in operands))
        found = np.array([row.split(",") for row in rows], float)
        np.testing.assert_allclose(found, expected, rtol=1e-12, err_msg=ufunc.__name__)


_COLOURS = """async (samples) => {
  const { Scale, cautiousScale, rampColour } = await import("./stage/shading.js");
  const ramp = [[0, 0, 0], [10, 20, 30], [255, 255, 255]];
  return samples.filter((values) => [new Scale(values), cautiousScale(values)].some((scale) => values.some((value) => {
    const height = scale.height(value);
    return !(height >= 0 && height <= 1 && rampColour(ramp, height).every(Number.isFinite));
  })));
}"""


def test_any_values_have_a_colour(page: Page) -> None:
    luck = np.random.default_rng(1)
    samples = [
        (luck.normal(luck.choice([0, 5]), size=luck.integers(1, 9)) ** luck.choice([1, 3, 9]) * size).tolist()
        for size in (1e-320, 1e-30, 1, 1e4, 1e290)
        for _ in range(400)
    ]
    open_blank(page)
    assert page.evaluate(_COLOURS, [*samples, [-1.7e308, 0, 1.7e308], [0, 0, 5e-324], [0, 1, 1]])[:3] == []


def test_the_packed_modules_are_smaller_than_their_sources() -> None:
    assert len("".join(player_modules().values())) < 0.8 * sum(path.stat().st_size for path in PLAYER.rglob("*.js"))


def test_the_component_carries_its_payload_in_every_runtime() -> None:
    script = "from swarm.ui.player.component import show_player\nshow_player(b'one', 'a')\nshow_player(b'two', 'b')"
    for _ in range(2):
        app = AppTest.from_string(script, default_timeout=30).run()
        assert [component.proto.bytes for component in app.get("bidi_component")] == [b"one", b"two"]


def test_moving_a_slider_keeps_the_playhead(page: Page, app_url: str) -> None:
    page.goto(f"{app_url.rstrip('/')}/cockroach")
    page.get_by_label("Playhead").fill("37")
    page.get_by_role("slider", name="Stride").press("ArrowRight")
    expect(page.get_by_text("previous run", exact=True)).to_be_visible()
    expect(page.get_by_test_id("swarm-player")).to_have_attribute("data-frame", "37")
