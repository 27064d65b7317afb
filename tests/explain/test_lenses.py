"""What is shown while one of the main sliders is held."""

import numpy as np
import pytest

from swarm.explain.cockroach import _clique_heads, _clique_numbers
from swarm.film.payload import make_film
from swarm.film.preview import overview, preview_move
from swarm.scenario.run import scenario_from


def held(option, **fields):
    return overview(scenario_from({"population": 12, "iterations": 20} | fields), option=option)


def test_a_clique_is_all_whose_chains_of_leaders_end_at_one_head():
    leader = np.array([[1, 2, -1, -1, 5, -1, 0]])  # 6 → 0 → 1 → 2; 3 is alone; 4 → 5
    assert _clique_heads(leader).nonzero()[1].tolist() == [2, 5]
    assert _clique_numbers(leader)[0, [0, 1, 2, 6, 4, 5]].tolist() == [1, 1, 1, 1, 2, 2]


@pytest.mark.parametrize(("visual", "cliques"), [(0, 0), (99, 1)])
def test_no_sight_makes_no_clique_and_full_sight_one(visual, cliques):
    found = held("visual", method="cso", landscape="sphere", box=5, visual=visual, ruthless=False, step=0.1)
    assert set(found["slider_curves"]["visual"]["values"][1:]) == {cliques}


@pytest.mark.parametrize(
    ("method", "option"), [("icso", "visual"), ("icso", "hunger_threshold"), ("cs", "pa"), ("agsccs", "pa")]
)
def test_the_marks_that_a_slider_names_are_those_of_the_move_in_which_it_acts(method, option):
    run = scenario_from({"method": method, "landscape": "himmelblau", "iterations": 2})
    move = preview_move(run, run, option, 1, None)["move"]
    labels = {mark["label"] for mark in move["phases"][move["frames"]["phase"][1]]["marks"]}
    assert set(overview(run, option=option)["lens"]["phase_marks"]) <= labels


def test_w_pulls_towards_the_marked_origin():
    lens = held("w", method="mcso", w=0.25)["lens"]
    pull, origin = lens["marks"]
    np.testing.assert_array_equal(pull["end"], pull["start"] / 4)
    assert (origin["at"].tolist(), "75% of the way" in lens["words"]) == ([[[0, 0]]], True)


@pytest.mark.parametrize(
    ("option", "fields", "each"), [("pa", {"method": "cs"}, 1), ("hunger_threshold", {"method": "icso"}, 2)]
)
def test_the_cost_in_words_is_what_the_run_spent(option, fields, each):
    found = held(option, **fields)
    assert f" {found['frames']['evaluations'][-1] - 12 * (1 + 20 * each)} " in found["lens"]["words"]


@pytest.mark.parametrize(
    "fields", [{"landscape": "himmelblau"}, {"method": "pgso"}, {"formula": "x^2 - 900", "goal": "highest"}]
)
def test_more_gain_is_more_glow_on_the_same_paths_and_never_negative(fields):
    dim, bright = (held("gamma", **{"method": "gso", "l0": 0, "gamma": gamma} | fields) for gamma in (0.2, 0.8))
    np.testing.assert_array_equal(dim["frames"]["x"], bright["frames"]["x"])
    np.testing.assert_allclose(bright["curve"]["values"], 4 * dim["curve"]["values"])
    np.testing.assert_allclose(
        *(factor * each["lens"]["marks"][0]["strength"] for factor, each in ((2, dim), (1, bright)))
    )
    film = make_film(scenario_from({"method": "gso", "iterations": 9, "changes": "4:gamma=0.1;6:rho=0.9"} | fields))
    glows = [line["result"] for phase in film["phases"] for line in phase["story"] if line["left"] == "ℓ′"]
    assert min(each.min() for each in glows) >= 0


def test_a_glow_is_its_ground_only_with_no_memory():
    quick, slow = (held("rho", method="gso", landscape="himmelblau", rho=rho, sensor_range=9) for rho in (1, 0.1))
    curve = quick["slider_curves"]["rho"]
    np.testing.assert_allclose(curve["values"], curve["beside"]["values"])
    curve = slow["slider_curves"]["rho"]
    ground = curve["beside"]["values"]
    assert curve["values"][2] == pytest.approx((0.9 * ground[1] + ground[2]) / 1.9)
    assert "last 10 iterations" in slow["lens"]["words"]
