"""Each axis may have a range of its own."""

import numpy as np
import pytest

from swarm.algorithms import METHODS
from swarm.export.pictures.terrain import masked_to_box
from swarm.export.python import python_code
from swarm.export.request import ExportRequest
from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import with_settings

BRANIN = "(y - 5.1/(4π²) x² + 5x/π - 6)² + 10(1 - 1/(8π)) cos(x) + 10"


@pytest.mark.parametrize("method", METHODS)
def test_creatures_keep_to_each_axis_s_range(method):
    run = scenario_from({"method": method, "formula": "x + y", "box": "-5,10,20,22", "iterations": 4})
    points = np.concatenate([frame.x for frame in run.run(record=True).trace])
    assert ((points >= (-5, 20)) & (points <= (10, 22))).all()
    assert np.ptp(points[:, 0]) > 2


def test_branin_has_its_known_lowest_value_and_its_code_and_table_say_where():
    run = scenario_from({"method": "de", "formula": BRANIN, "box": "-5,10,0,15"})
    assert run.run().fun == pytest.approx(5 / (4 * np.pi), abs=1e-4)
    assert "bounds = [(-5.0, 10.0), (0.0, 15.0)]" in python_code(run)
    assert [value for name, value in with_settings({}, run).items() if "box" in name] == [-5, 10, 0, 15]


def test_a_picture_has_one_scale_and_no_terrain_beyond_the_box():
    request = ExportRequest(scenario_from({"formula": "x y", "box": "0,4,1,3"}))
    assert request.shown_view == ((0, 4), (0, 4))
    opacity = masked_to_box(np.zeros((4, 4, 3)), request.films[0]["terrain"], request.shown_view)[..., 3]
    assert opacity.tolist() == [[0] * 4, [255] * 4, [255] * 4, [0] * 4]


@pytest.mark.parametrize(
    ("box", "words"),
    [("1,2,3", "one, two or four"), ("-5,5,3,3", "clearly higher"), ("-5,5,1,2", "within -5 to 5 by 1 to 2")],
)
def test_a_wrong_box_is_named(box, words):
    with pytest.raises(ValueError, match=words):
        scenario_from({"landscape": "sphere", "box": box})
