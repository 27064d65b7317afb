"""What a user of SciPy expects of `minimize`, and our methods inside SciPy's."""

import pickle
from decimal import Decimal

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import optimize

import swarm

BOX = [(-5, 5)] * 2


def bowl(x, a=1, b=-2):
    return (x[0] - a) ** 2 + (x[1] - b) ** 2


@pytest.mark.parametrize("shape", [(), (1,), (1, 1)])
def test_a_function_may_fill_the_same_array_each_time(shape):
    out = np.empty(shape)
    result = swarm.minimize(lambda x: (out.fill(bowl(x)), out)[1], BOX, maxiter=3)
    assert result.fun == bowl(result.x) == swarm.minimize(bowl, BOX, maxiter=3).fun


@pytest.mark.parametrize("kind", [Decimal, np.longdouble, np.atleast_2d, lambda v: [v] if v > 9 else v])
def test_any_kind_of_number_will_do(kind):
    result = swarm.minimize(lambda x: kind(bowl(x)), BOX, maxiter=3)
    assert result.fun == bowl(result.x)


@pytest.mark.parametrize("vectorized", [False, True])
def test_a_masked_value_is_no_value(vectorized):
    result = swarm.minimize(lambda x: 1 + np.ma.sqrt(x.T[0]), BOX, maxiter=3, vectorized=vectorized)
    assert result.fun == 1 + np.sqrt(result.x[0])


@pytest.mark.parametrize("bad", [None, "3", 2j])
@pytest.mark.parametrize("vectorized", [False, True])
def test_the_one_bad_value_is_quoted_with_its_point(bad, vectorized):
    def f(x):
        return [f(row) for row in x] if x.ndim == 2 else bad if x[0] == 3 else 1.0

    with pytest.raises(ValueError, match=rf"not {bad!r} at x = \[3.0, 4.0\]"):
        swarm.minimize(f, BOX, x0=[(0, 0), (3, 4)], vectorized=vectorized)


def test_an_unspent_budget_is_mentioned_and_no_maxiter_spends_it():
    assert "budget was not spent" in swarm.minimize("sphere", maxiter=2, maxfev=20_000).message
    assert swarm.minimize("sphere", maxiter=None, maxfev=20_000).nfev == 20_000


def test_a_swarm_that_stops_evaluating_does_not_run_for_ever():
    idle = {"method": "agso", "options": {"sensor_range": 0}, "population": 3}
    assert "made none" in swarm.minimize("sphere", **idle, maxiter=None, maxfev=100).message


@pytest.mark.parametrize(("x0", "population", "size"), [([3, 3], None, 50), ([[3, 3]], 30, 30), ([[3, 3]], None, 1)])
def test_a_guess_replaces_the_first_agent(x0, population, size):
    start = swarm.minimize(bowl, BOX, x0=x0, population=population, maxiter=0).population
    assert start[0].tolist() == [3, 3]
    assert_array_equal(start[1:], swarm.minimize(bowl, BOX, population=size, maxiter=0).population[1:])


@pytest.mark.parametrize("method", swarm.methods())
@pytest.mark.parametrize("second", [(-5, 5), (1, 1)])
def test_equal_ends_fix_an_axis(method, second):
    seen = set()
    result = swarm.minimize(lambda x: seen.add(x[0]) or bowl(x), [(3, 3), second], method, population=8, maxiter=4)
    assert seen == {3}
    assert result.fun == bowl(result.x)


@pytest.mark.parametrize("args", [(3, -2), 3])
def test_args_reach_the_function(args):
    assert swarm.minimize(bowl, BOX, "de", args=args, maxiter=40).x == pytest.approx([3, -2], abs=0.01)


@pytest.mark.parametrize("name", ["seed", "rng"])
@pytest.mark.parametrize("kind", [int, np.random.default_rng, np.random.SeedSequence, np.random.PCG64])
def test_every_way_to_give_a_seed_makes_the_same_run(name, kind):
    assert (
        swarm.minimize(bowl, BOX, maxiter=2, **{name: kind(7)}).fun == swarm.minimize(bowl, BOX, maxiter=2, seed=7).fun
    )


def test_a_callback_sees_each_iteration_and_can_stop_the_run():
    seen = []

    def callback(intermediate_result):
        seen.append(intermediate_result.fun)
        intermediate_result.x[:] = intermediate_result.population[:] = 0
        if intermediate_result.nit == 3:
            raise StopIteration

    result = swarm.minimize(bowl, BOX, callback=callback)
    assert (result.nit, result.success, result.fun) == (3, False, bowl(result.x))
    assert seen == swarm.minimize(bowl, BOX, maxiter=3).history[1:].tolist()


def test_another_callback_gets_the_best_point():
    points = []
    assert_array_equal(swarm.minimize(bowl, BOX, maxiter=2, callback=points.append).x, points[1])
    assert swarm.minimize(bowl, BOX, callback=lambda xk: True).nit == 1


def test_a_recorded_run_of_a_lambda_can_be_pickled():
    result = swarm.minimize(lambda x: x[0], BOX, maxiter=1, record=True)
    assert pickle.loads(pickle.dumps(result)).fun == result.fun


def through_scipy(x0=(3, 3), **more):
    return optimize.minimize(bowl, x0, method=swarm.scipy_method("de"), **{"bounds": BOX} | more)


def test_scipy_runs_our_method():
    result = through_scipy(args=(2, 2), bounds=optimize.Bounds(-5, 5), options={"f": 0.7, "maxiter": 5, "rng": 4})
    ours = swarm.minimize(bowl, BOX, "de", {"f": 0.7}, x0=[3, 3], args=(2, 2), maxiter=5, seed=4)
    assert isinstance(result, optimize.OptimizeResult)
    assert (result.fun, result.nfev, result.status) == (ours.fun, ours.nfev, 0)
    assert "nit: 5" in repr(result)
    assert through_scipy(callback=lambda intermediate_result: next(iter(()))).status == 99


def test_scipy_is_told_what_our_method_cannot_do():
    with pytest.raises(ValueError, match="constraints"):
        through_scipy(constraints={"type": "ineq", "fun": sum})
    with pytest.raises(ValueError, match="bounds must be given"):
        through_scipy(bounds=None)
    with pytest.warns(optimize.OptimizeWarning, match="Did you mean 'population'"):
        through_scipy(options={"populaton": 9, "maxiter": 1})
    with pytest.warns(optimize.OptimizeWarning, match="outside the bounds"):
        through_scipy((9, 9), options={"maxiter": 1})


def test_more_guesses_than_agents_are_all_used_with_a_warning():
    with pytest.warns(UserWarning, match="x0 has 5 rows, but population is 3"):
        assert len(swarm.minimize(bowl, BOX, x0=np.zeros((5, 2)), population=3, maxiter=0).population) == 5


@pytest.mark.parametrize(
    "bounds", [([-5, -5], [5, 5]), (np.array([-5, 0]), np.array([5, 10]))], ids=["pinned", "arrays"]
)
def test_lows_and_then_highs_get_a_warning_with_the_right_form(bounds):
    with pytest.warns(UserWarning, match=r"write \[\(-5.0, 5.0\), ") as caught:
        swarm.minimize(np.sum, bounds, maxiter=1)
    assert [each.filename for each in caught] == [__file__]
    with pytest.raises(ValueError, match=r"zip\(lows, highs\)"):
        swarm.minimize(np.sum, ([-5] * 3, [5] * 3))
    swarm.minimize(np.sum, [(-5, -5), (0, 5)], maxiter=1)  # one fixed axis is meant


@pytest.mark.parametrize("by_columns", [optimize.rosen, lambda x: x[0] ** 2 + x[3]], ids=["sums", "indices"])
def test_a_function_that_takes_columns_is_found_out_even_by_a_square_batch(by_columns):
    square = {"bounds": [(-5, 5)] * 4, "method": "de", "population": 4, "vectorized": True, "maxiter": 2}
    with pytest.warns(UserWarning, match="by columns"):
        swarm.minimize(by_columns, **square)
    with pytest.raises(ValueError, match="transpose"):
        swarm.minimize(by_columns, **square | {"population": 5})
    found = swarm.minimize(lambda x: by_columns(x.T), **square)
    assert found.fun == by_columns(found.x)


def test_a_callback_with_both_parameters_gets_the_point_as_in_scipy():
    seen = []
    found = swarm.minimize(
        "sphere", maxiter=1, callback=lambda xk, intermediate_result=None: seen.append((xk, intermediate_result))
    )
    assert [(point.tolist(), result) for point, result in seen] == [(found.x.tolist(), None)]
