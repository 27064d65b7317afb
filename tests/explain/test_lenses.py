"""What is shown while one of the main sliders is held."""

import numpy as np
import pytest

from swarm.explain.cockroach import _clique_heads, _clique_numbers
from swarm.film.packing import pack
from swarm.film.payload import make_film
from swarm.film.preview import overview, preview_move
from swarm.scenario.run import scenario_from
from swarm.scenario.scenes import scenes_of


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


@pytest.mark.parametrize(("method", "option"), [("icso", "visual"), ("icso", "hunger_threshold")])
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


@pytest.mark.parametrize(
    "scene", [scenes_of(page)[0] for page in ("cockroach", "glowworm", "cuckoo")], ids=lambda scene: scene.name
)
def test_each_main_slider_of_an_opening_scene_has_words_of_its_own(scene):
    run = scenario_from(dict(scene.fields) | {"iterations": 2})
    for option in (name for name, parameter in run.method.parameters().items() if parameter.prominent):
        assert len(overview(run, option=option)["lens"]["words"]) <= 150


def close_up(option, value, iteration=1, creature=None, **fields):
    """The move that is shown while the slider is held at this value, and its close-up's marks by label."""
    before, now = scenario_from(fields), scenario_from(fields | {option: value})
    move = preview_move(before, now, option, iteration, creature)["move"]
    return move, {mark["label"]: mark for mark in move["close_up"]["marks"]}


@pytest.mark.parametrize("seed", [101, 102, 103])
def test_the_stride_stretches_from_one_cockroach_to_its_leader_and_beyond(seed):
    (move, long), (other, short) = (close_up("step", step, 9, method="cso", seed=seed) for step in (4, 0.5))
    x, p = move["close_up"]["at"][0]
    np.testing.assert_array_equal(other["close_up"]["at"], [[x, p]])
    assert np.linalg.norm(p - x) > 0.08 * scenario_from({"method": "cso"}).place.width
    beyond = long["Overshoots: 75% of the time"]
    np.testing.assert_allclose([beyond["start"][0, 0], beyond["end"][0, 0]], [p, x + 4 * (p - x)])
    np.testing.assert_allclose(short["Falls short: 100% of the time"]["end"][0, 0], (x + p) / 2)
    assert not any(label.startswith("Overshoots") for label in short)


@pytest.mark.parametrize("method", ["cso", "mcso", "sccso"])
def test_the_cockroach_lands_on_the_stretch(method):
    _, marks = close_up("step", 1.5, method=method, landscape="sphere")
    bands = [mark for mark in marks.values() if mark.get("headless")]
    start, end, lands = bands[0]["start"], bands[-1]["end"], marks["Lands here this time"]["at"]
    assert np.linalg.norm(lands - start) + np.linalg.norm(end - lands) == pytest.approx(np.linalg.norm(end - start))


def test_a_chosen_cockroach_is_shown_where_it_is_unless_it_sits_on_its_leader():
    fields = {"method": "cso", "landscape": "sphere", "step": 0.3, "ruthless": False}
    for iteration, shown in ((2, 2), (50, 1)):
        moves = [close_up("step", 2, iteration, creature, **fields)[0] for creature in range(6)]
        assert shown in {move["frames"]["iteration"][1] for move in moves}
    assert {move["frames"]["iteration"][1] for move in moves} == {1}


@pytest.mark.parametrize("rho", [0, 0.1, 0.4, 0.9, 1])
@pytest.mark.parametrize(
    "fields", [{"landscape": "himmelblau"}, {"landscape": "easom"}, {"formula": "ln(x) - y^2", "goal": "highest"}]
)
def test_a_glow_lags_behind_its_ground_at_every_decay_below_1(fields, rho):
    _, marks = close_up("rho", rho, method="gso", **fields)
    glow, ground = (marks[label]["end"][0, :, 1] for label in ("Its glow, rescaled", "How good its ground is"))
    np.testing.assert_allclose(glow[1:], (1 - rho) * glow[:-1] + rho * ground[1:], atol=1e-9)
    assert ground.max() <= scenario_from(fields | {"method": "gso"}).place.build().bounds[1, 1]
    assert ("Lag" in marks) == (rho < 1) == (np.abs(glow - ground).max() > 0.02 * np.ptp(ground))


@pytest.mark.parametrize("method", ["cs", "agsccs"])
def test_each_discovered_nest_has_a_second_try_that_is_kept_or_undone(method):
    move, marks = close_up("pa", 0.6, method=method, landscape="rastrigin")
    found, kept, undone = (
        marks[label]["when"][0] for label in ("Discovered: a second try", "Better: kept", "No better: undone")
    )
    np.testing.assert_array_equal(found, kept ^ undone)
    assert found.sum() == np.diff(move["frames"]["evaluations"])[0]
    assert (np.diff(move["frames"]["value"], axis=0)[0][kept] <= 0).all()


@pytest.mark.parametrize("formula", ["0", "sqrt(-1)", "1/x", "exp(x^4)"])
@pytest.mark.parametrize(
    ("method", "option"), [("icso", "step"), ("agso", "rho"), ("gso", "rho"), ("gso", "sensor_range"), ("cs", "pa")]
)
def test_a_close_up_needs_neither_a_swarm_nor_a_slope(method, option, formula):
    move, marks = close_up(option, 0, 2, 7, method=method, formula=formula, population=2)
    assert pack(move)
    assert all(np.isfinite(mark[end]).all() for mark in marks.values() for end in ("start", "end") if end in mark)
