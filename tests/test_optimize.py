"""What `minimize` takes and refuses. The rules for a run are in algorithms/test_every_method.py."""

from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy.optimize import Bounds

import swarm

BOX = [(-100, 100), (-100, 100)]


def bowl(point):
    return point[0] * point[0] + point[1] * point[1]


def scribbling_bowl(point):
    value = bowl(point)
    point[:] = 1e9
    return value


def never_called(point):
    pytest.fail("Bad input must be refused before the first evaluation.")


def test_the_ids():
    assert set(swarm.methods()) >= {"cso", "mcso", "icso", "sccso", "gso", "agso", "pgso", "cs", "agsccs"}
    assert set(swarm.landscapes()) >= {"easom", "schaffer_f6", "schaffer_f7", "rastrigin"}


@pytest.mark.parametrize(
    "arguments",
    [
        pytest.param({"f": swarm.landscape("sphere")}, id="a landscape"),
        pytest.param({"f": bowl, "bounds": BOX}, id="a function of one point"),
        pytest.param({"f": bowl, "bounds": Bounds([-100, -100], [100, 100])}, id="SciPy's Bounds"),
        pytest.param({"f": lambda points: bowl(points.T), "bounds": BOX, "vectorized": True}, id="vectorised"),
        pytest.param({"f": lambda point: np.array([bowl(point)]), "bounds": BOX}, id="returns an array of one"),
        pytest.param({"f": lambda point: Fraction(bowl(point)), "bounds": BOX}, id="returns another kind of real"),
        pytest.param({"f": scribbling_bowl, "bounds": BOX}, id="writes to its argument"),
    ],
)
def test_every_way_to_give_the_function_makes_the_same_run(arguments):
    by_id, result = swarm.minimize("sphere", maxiter=5), swarm.minimize(**arguments, maxiter=5)
    assert_array_equal(result.population, by_id.population)
    assert_array_equal(result.history, by_id.history)


def test_the_defaults_are_icso_with_50_agents_for_100_iterations_and_seed_1():
    spelled_out = swarm.minimize("rastrigin", method="icso", population=50, maxiter=100, seed=1)
    assert_array_equal(swarm.minimize("rastrigin").population, spelled_out.population)


def test_bounds_replace_a_landscapes_box_and_set_an_ids_dimension():
    assert swarm.minimize("sphere", [(1, 2)] * 3).x.tolist() == [1, 1, 1]


def test_no_seed_gives_a_fresh_run():
    first, second = (swarm.minimize("sphere", seed=None, maxiter=0) for _ in range(2))
    assert first.fun != second.fun


def test_no_iterations_gives_the_best_of_the_start():
    result = swarm.minimize("sphere", x0=[(3, 4), (1, 2)], maxiter=0)
    assert (result.x.tolist(), result.history.tolist(), result.nfev, result.nit) == ([1, 2], [5], 2, 0)


def test_a_run_stops_in_the_iteration_that_reaches_the_target():
    result = swarm.minimize("sphere", target=1e-6)
    assert (result.success, result.message) == (True, "Reached the target.")
    assert result.history[-1] <= 1e-6 < result.history[-2]


def test_a_start_that_meets_the_target_needs_no_iteration():
    assert swarm.minimize("sphere", x0=[(0, 0), (1, 1)], target=0).nit == 0


@pytest.mark.parametrize(("limit", "word"), [({"maxiter": 3}, "iterations"), ({"maxfev": 120}, "evaluations")])
def test_a_missed_target_is_a_failure_that_says_what_ran_out(limit, word):
    result = swarm.minimize("sphere", target=-1, **limit)
    assert not result.success
    assert f"{word} without reaching the target" in result.message


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "gsso"}, "method must be one of cso, .*not 'gsso'. Did you mean 'gso'"),
        ({"method": None}, "method must be one of .*not None"),
        ({"options": {"stpe": 1}}, "icso has no option 'stpe'. Its options: step, .*Did you mean 'step'"),
        ({"method": "cso", "options": {"w": 1}}, "cso has no option 'w'"),
        ({"method": "cs", "options": {"pa": 7}}, "pa must be a number from 0 to 1, not 7"),
        ({"options": [1]}, r"options must be a dict .*not \[1\]"),
        ({"f": "shpere"}, "Did you mean 'sphere'"),
        ({"f": 3}, "f must be a landscape, .*not 3"),
        ({"f": swarm.landscape("sphere", dim=3)}, "bounds must be 3 pairs"),
        ({"bounds": None}, "bounds must be given for a plain function"),
        ({"bounds": []}, r"bounds must be \(low, high\) pairs"),
        ({"bounds": (0, 1)}, r"bounds must be .*not \(0, 1\)"),
        ({"bounds": [(1, 0)]}, r"each low at most its high, but bounds\[0\] is \(1, 0\)"),
        ({"bounds": [(0, 1)] * 27 + [(5, 2), (0, 1)]}, r"bounds\[27\] is \(5, 2\)"),
        ({"bounds": [(0, 1)] * 27 + [(0, None)]}, r"bounds\[27\] is \(0, None\)"),
        ({"bounds": [(0, 1)] * 27 + [3]}, r"bounds\[27\] is 3"),
        ({"bounds": Bounds([0] * 30, [1] * 29 + [np.inf])}, r"bounds\[29\] is \[0.0, inf\]"),
        ({"bounds": [(0, np.inf)]}, "bounds must be .*finite.*inf"),
        ({"bounds": [(0, None)]}, "bounds must be .*finite.*None"),
        ({"bounds": [(0, 1), (0,)]}, "bounds must be"),
        ({"bounds": [(-1e308, 1e308)]}, "bounds must be .*within ±1e"),
        ({"population": 0}, "population must be a whole number from 1 to 5,000, not 0"),
        ({"population": 2.5}, "population must be a whole number .*not 2.5"),
        ({"maxiter": -1}, "maxiter must be a whole number from 0 .*not -1"),
        ({"maxfev": 0}, "maxfev must be a whole number from 1 .*not 0"),
        ({"target": np.nan}, "target must be a number .*not nan"),
        ({"seed": -1}, "seed must be a whole number from 0 .*not -1"),
        ({"record": "yes"}, "record must be true or false, not 'yes'"),
        ({"x0": (1, 2, 3)}, "x0 must have 2 numbers, .*not 3"),
        ({"x0": [0] * 29 + [np.nan]}, r"x0\[29\] is nan"),
        ({"x0": [0] * 29 + [2], "bounds": [(0, 1)] * 30}, r"x0\[29\] is 2.0 and bounds\[29\] is \(0.0, 1.0\)"),
        ({"maxiter": None}, "maxiter=None needs maxfev"),
        ({"seed": 1, "rng": 2}, "Give only one"),
        ({"rng": "a"}, "rng must be a whole number"),
        ({"f": "sphere", "args": (1,)}, "args must be left out"),
        ({"callback": 3}, "callback must be a function"),
        ({"callback": lambda x, convergence: None}, r"not callback\(x, convergence\)"),
        ({"x0": [(1, np.nan)]}, "x0 must be .*finite"),
        ({"x0": [(1, 2, 3)]}, "x0 must have 2 columns, .*not 3"),
        ({"x0": [(0, 0), (0, 101)]}, "x0 must lie inside the bounds, but row 1 is .*101"),
        ({"population": 5001}, "population must be .*5,000, not 5001"),
        ({"x0": np.zeros((5001, 2))}, "population must be .*5,000, not 5001"),
        ({"bounds": [(0, 1)] * 10_001}, "dim must be .*10,000, not 10001"),
        ({"bounds": [(0, 1)] * 1001, "population": 5000}, "at most 5,000,000, not 5,000 × 1,001"),
        ({"bounds": [(0, 1)] * 100, "population": 1000, "maxiter": 1000, "record": True}, "at most 1 GB"),
    ],
)
def test_bad_input_is_refused_at_once_with_the_field_the_value_and_what_is_allowed(arguments, message):
    with pytest.raises(ValueError, match=message):
        swarm.minimize(**{"f": never_called, "bounds": BOX} | arguments)


@pytest.mark.parametrize(("population", "dim"), [(5000, 1000), (500, 10_000)])
def test_the_limits_themselves_are_allowed(population, dim):
    result = swarm.minimize(swarm.landscape("sphere", dim=dim), population=population, maxiter=0)
    assert result.population.shape == (population, dim)


@pytest.mark.parametrize("returned", [None, "1", 1j, (1, 2), []], ids=repr)
@pytest.mark.parametrize("vectorized", [False, True])
def test_a_function_that_returns_no_number_is_told_so(returned, vectorized):
    with pytest.raises(ValueError, match="f must return one real number for each point"):
        swarm.minimize(lambda _: returned, BOX, vectorized=vectorized)


def test_a_trace_that_outgrows_its_estimate_is_stopped(monkeypatch):
    monkeypatch.setattr("swarm.core.trace.LARGEST_TRACE", 10**6)
    lone = {"method": "agso", "options": {"sensor_range": 0}, "population": 10}  # nobody ever evaluates again
    with pytest.raises(ValueError, match="a trace may take at most"):
        swarm.minimize("sphere", **lone, maxiter=5000, maxfev=100, record=True)
