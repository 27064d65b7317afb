"""The player of `swarm.show`, as a notebook embeds it."""

import numpy as np
import pytest
from playwright.sync_api import expect

import swarm
from swarm.export.pictures.samples import interpolate_grids

SAMPLE = """async ([x, y]) => {
  const { expand, unpack } = await import("player/film/unpack.js");
  const { rowSampler } = await import("player/film/program.js");
  const { films } = unpack(new Uint8Array(await embedded("payload").arrayBuffer()));
  const film = { ...(await expand(films[0].squeezed.data)), ...films[0] };
  return rowSampler(film.terrain.program, Float64Array.of(x))(y)[0];
}"""


def test_a_cell_plays_an_own_function_offline_on_the_terrain_that_pictures_have(new_page, monkeypatch):
    monkeypatch.setattr("swarm.notebook.sampling._GRID_SIDES", (16, 8))
    monkeypatch.setattr("swarm.notebook.sampling._ZOOM_FACTORS", (4,))
    result = swarm.minimize(lambda x: x[0] ** 2 + 3 * x[1], [(-5, 5), (0, 4)], "de", maxiter=3, record=True)
    shown, page = swarm.show(result), new_page(offline=True)
    page.set_content(shown._repr_html_())
    player = page.frame_locator("iframe").get_by_test_id("swarm-player")
    expect(player).to_have_attribute("data-frames", str(len(result.trace)))
    ((_, *grids),) = shown._recording.films[0]["terrain"]["program"]
    for x, y in [(-5, 4), (3.3, 1.1), result.x.tolist()]:
        in_pictures = interpolate_grids(grids, np.array([x]), np.array([[y]])).item()
        assert page.frames[1].evaluate(SAMPLE, [x, y]) == pytest.approx(in_pictures)
