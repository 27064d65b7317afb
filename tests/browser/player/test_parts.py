"""The player's arithmetic against NumPy's."""

import numpy as np
from playwright.sync_api import Page

from swarm.export.player_files import modules_of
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
    assert len("".join(modules_of("player").values())) < 0.8 * sum(path.stat().st_size for path in PLAYER.rglob("*.js"))
