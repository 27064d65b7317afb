import numpy as np
import pytest

from swarm.film.payload import make_film
from swarm.film.preview import overview, preview_move
from swarm.scenario.run import scenario_from


def test_an_overview_is_the_film_at_the_end_of_each_iteration():
    scenario = scenario_from({"method": "gso", "iterations": 9, "changes": "4:rho=0.9"})
    light, whole = overview(scenario), make_film(scenario)
    assert (light["id"], light["changes"]) == (whole["id"], whole["changes"])
    assert np.array_equal(light["frames"]["x"], whole["frames"]["x"][::4].astype(np.float32))
    assert np.array_equal(light["curve"]["values"], whole["curve"]["values"][::4])


def test_a_move_stretches_in_proportion_from_where_the_creature_stood():
    before = scenario_from({"method": "cso", "step": 0.5})
    stood, went = make_film(before)["frames"]["x"][6:8]
    creature = int(np.linalg.norm(went - stood, axis=1).argmax())
    for step in (0.25, 0.5, 1):
        start, end = preview_move(before, scenario_from({"method": "cso", "step": step}), "step", 3, creature)["move"][
            "frames"
        ]["x"]
        assert np.array_equal(start, stood)
        np.testing.assert_allclose(end - start, 2 * step * (went - stood), atol=1e-12)


@pytest.mark.parametrize(
    ("method", "option", "phase"),
    [
        ("icso", "visual", "Chase"),
        ("icso", "hunger_threshold", "Hunger"),
        ("gso", "gamma", "Glow"),
        ("gso", "sensor_range", "Look"),
        ("gso", "step", "Move"),
        ("cs", "pa", "Discovery"),
    ],
)
@pytest.mark.parametrize("iteration", [1, 7])
def test_the_move_is_that_of_the_phase_in_which_the_option_acts(method, option, phase, iteration):
    scenario = scenario_from({"method": method, "landscape": "rastrigin"})
    assert preview_move(scenario, scenario, option, iteration, None)["move"]["phases"][-1]["name"] == phase


def test_there_is_no_move_after_the_end():
    scenario = scenario_from({"iterations": 2})
    assert preview_move(scenario, scenario, "visual", 3, None) == {"move": None}
