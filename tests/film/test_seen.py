"""What a film knows of the points that were evaluated."""

import io

import numpy as np
import pytest
from PIL import Image

from swarm.algorithms import METHODS
from swarm.export.formats import export
from swarm.export.pictures.known import share_looked_at
from swarm.export.pictures.looks import LOOKS
from swarm.export.request import ExportRequest
from swarm.film.payload import make_film
from swarm.scenario.run import scenario_from


@pytest.mark.parametrize("method", METHODS)
def test_every_evaluation_is_there_with_its_value_and_in_its_frame(method):
    run = scenario_from({"method": method, "landscape": "himmelblau", "population": 8, "iterations": 5})
    film = make_film(run)
    seen, frames = film["seen"], film["frames"]
    assert len(seen["x"]) == frames["evaluations"][-1]
    np.testing.assert_allclose(seen["value"], run.place.build().values(seen["x"]))
    np.testing.assert_array_equal(np.minimum.accumulate(seen["value"])[frames["evaluations"] - 1], frames["best"])


def test_the_share_counts_squares_and_not_points():
    points = np.array([(0.1, 0.1), (0.9, 0.9), (1.1, 0.1), (40, 40), (39.5, 39.5)])
    film = {"seen": {"x": points}, "frames": {"evaluations": [2, 5]}, "terrain": {"box": [[0, 40], [0, 40]]}}
    assert [share_looked_at(film, frame) for frame in (0, 1)] == [1 / 1600, 3 / 1600]


def test_a_picture_s_fog_lifts_as_the_run_goes_on():
    def fog(frame, terrain):
        request = ExportRequest(scenario_from({"method": "random", "iterations": 40}), frames=(frame,), terrain=terrain)
        pixels = np.asarray(Image.open(io.BytesIO(export(request, "png", print))).convert("RGB"))
        return (pixels == LOOKS["themes"]["dark"]["fog"]).all(axis=-1).mean()

    assert fog(0, "known") > 0.25 > fog(40, "known") > 0.05 > fog(0, "full")
