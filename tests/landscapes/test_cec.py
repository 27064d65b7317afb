import json

import pytest

import swarm
from swarm.landscapes import cec
from tests.outside import outside

needs_minionpy = pytest.mark.skipif(not cec.is_installed(), reason="minionpy has no wheel for this machine.")


@needs_minionpy
def test_every_function_gives_the_organisers_values():
    points = json.loads(outside("data/cec2014_points.json").read_text("utf-8"))["points"]
    assert len({point["function"] for point in points}) == 30
    for point in points:
        function = swarm.landscape(f"cec2014_f{point['function']}", dim=point["dimension"])
        assert function(point["x"]) == pytest.approx(point["f"], rel=1e-12)


@needs_minionpy
def test_a_run_stays_above_the_functions_bias():
    function = swarm.landscape("cec2014_f8", dim=10)
    assert function.optimum_value == 800 < swarm.minimize(function, method="cs", maxiter=5).fun < 1100


def test_a_dimension_that_the_suite_lacks_is_refused():
    with pytest.raises(ValueError, match="dim must be 10 or 20 or 30 or 50 or 100 for cec2014_f17, not 2"):
        swarm.landscape("cec2014_f17")


def test_without_the_extra_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(cec, "is_installed", lambda: False)
    with pytest.raises(ValueError, match="pip install"):
        swarm.landscape("cec2014_f1")
