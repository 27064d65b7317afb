"""The rules that hold for every method. A method is covered as soon as it is in the registry."""

from itertools import count

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

import swarm
from swarm.algorithms import method_named
from swarm.algorithms.glowworm import Glowworms
from swarm.core.fields import Fields
from swarm.core.method import Method
from swarm.core.objective import Objective
from swarm.core.run import run
from swarm.core.search import Search
from swarm.solar.fit import field_of_option
from swarm.ui.session import APP_FORMS
from swarm.views.forms import FORMS
from tests.algorithms.by_hand import MOVES, sphere

BOX = [(-5, 5), (-2, 7)]
SMALL = {"population": 12, "maxiter": 8, "vectorized": True}

every_method = pytest.mark.parametrize("method", swarm.methods())
every_parameter = pytest.mark.parametrize(
    ("method", "name"), [(method, name) for method in swarm.methods() for name in method_named(method).parameters()]
)
seeds = st.integers(0, 2**32)


class Spy:
    """A vectorised function that remembers what it was asked and what it answered."""

    def __init__(self, function=sphere):
        self.function = function
        self.points = []
        self.values = []

    def __call__(self, points):
        values = self.function(points)
        self.points.extend(points.copy())
        self.values.extend(values)
        return values


def allowed_values(parameter):
    """Anything the parameter accepts, its extremes included."""
    if parameter.kind == "text":
        return st.sampled_from(MOVES)
    if parameter.kind == "choice":
        return st.sampled_from(parameter.choices)
    if parameter.kind == "switch":
        return st.booleans()
    if parameter.kind == "whole":
        return st.integers(*map(int, parameter.slider)) | st.integers(int(parameter.low), int(parameter.high))
    anything = st.floats(parameter.low, parameter.high, exclude_min=parameter.above_low)
    return st.floats(*parameter.slider) | anything


def any_options(method):
    parameters = method_named(method).parameters()
    return st.fixed_dictionaries({}, optional={name: allowed_values(p) for name, p in parameters.items()})


def any_population(method):
    smallest = method_named(method).smallest_population
    return st.integers(smallest, smallest + 11)


@st.composite
def boxes(draw):
    lows = draw(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=4))
    return np.array([(low, low + draw(st.floats(1e-6, 1e6))) for low in lows])


def assert_same_run(one, other):
    for field in ("x", "fun", "nfev", "nit", "population", "history"):
        assert_array_equal(getattr(one, field), getattr(other, field), err_msg=field)


@every_method
@given(data=st.data(), box=boxes(), seed=seeds, maxfev=st.none() | st.integers(1, 150))
def test_the_result_is_a_true_account_of_points_inside_the_box(method, data, box, seed, maxfev):
    options, population = data.draw(any_options(method)), data.draw(any_population(method))
    spy = Spy()
    result = swarm.minimize(
        spy, box, method, options, population=population, maxiter=6, maxfev=maxfev, seed=seed, vectorized=True
    )
    for points in (np.array(spy.points), result.population):
        assert ((box[:, 0] <= points) & (points <= box[:, 1])).all()
    assert result.nfev == len(spy.points) <= (maxfev or np.inf)
    assert result.nit == 6 or result.nfev == maxfev
    assert result.fun == min(spy.values) == sphere(result.x[None])[0] == result.history[-1]
    assert result.population.shape == (population, len(box))
    assert len(result.history) == result.nit + 1
    assert (np.diff(result.history) <= 0).all()


@every_method
def test_every_budget_is_spent_to_the_last_evaluation_and_no_further(method):
    for maxfev in range(1, 50):
        spy = Spy()
        result = swarm.minimize(spy, BOX, method, population=8, maxfev=maxfev, vectorized=True)
        assert result.nfev == len(spy.points) == maxfev
        assert result.fun == min(spy.values)


@every_method
def test_the_widest_box_and_the_largest_values_cause_no_overflow(method):
    spy = Spy(lambda x: 1.7e208 * x[:, 0])
    result = swarm.minimize(spy, [(-1e100, 1e100)] * 2, method, **SMALL)
    assert np.abs(spy.points).max() <= 1e100
    assert result.fun == min(spy.values)


@every_method
@pytest.mark.parametrize("nothing", [np.nan, np.inf, -np.inf])
def test_values_that_are_not_finite_count_as_worst(method, nothing):
    spy = Spy(lambda x: np.where(x[:, 0] < 1, nothing, sphere(x)))
    result = swarm.minimize(spy, BOX, method, **SMALL)
    assert result.success
    assert result.fun == min(filter(np.isfinite, spy.values))
    assert result.x[0] >= 1
    assert np.isfinite(spy.points).all()


@every_method
@pytest.mark.parametrize("nothing", [np.nan, np.inf, -np.inf])
def test_a_run_that_sees_nothing_finite_fails_and_says_so(method, nothing):
    result = swarm.minimize(lambda x: np.full(len(x), nothing), BOX, method, **SMALL)
    assert not result.success
    assert "no finite value" in result.message
    assert np.isfinite(result.population).all()


@every_method
@pytest.mark.parametrize("kind", [ValueError, TypeError, RuntimeError, StopIteration])
@pytest.mark.parametrize("failing_call", [0, 20], ids=["at the start", "later"])
def test_an_exception_from_the_function_reaches_the_caller(method, kind, failing_call):
    error, calls = kind("mine"), count()

    def fragile(point):
        if next(calls) == failing_call:
            raise error
        return point @ point

    with pytest.raises(kind) as caught:
        swarm.minimize(fragile, BOX, method, population=12)
    assert caught.value is error


@every_method
def test_the_seed_alone_decides_the_run(method):
    first, other, again = (swarm.minimize(sphere, BOX, method, seed=seed, **SMALL) for seed in (1, 2, 1))
    assert_same_run(first, again)
    assert not np.array_equal(first.population, other.population)


@every_method
def test_runs_that_overlap_do_not_disturb_each_other(method):
    def busy(points):
        swarm.minimize(sphere, BOX, method, seed=2, maxiter=1, population=5, vectorized=True)
        return sphere(points)

    assert_same_run(swarm.minimize(busy, BOX, method, **SMALL), swarm.minimize(sphere, BOX, method, **SMALL))


@pytest.mark.filterwarnings("ignore:This rule holds no position")
@every_method
@given(data=st.data(), seed=seeds, maxfev=st.none() | st.integers(12, 150))
def test_recording_changes_nothing_and_every_frame_is_true(method, data, seed, maxfev):
    options = data.draw(any_options(method))
    plain, recorded = (
        swarm.minimize(sphere, BOX, method, options, seed=seed, maxfev=maxfev, record=record, **SMALL)
        for record in (False, True)
    )
    assert_same_run(plain, recorded)
    assert plain.trace is None
    for frame in recorded.trace:
        assert_array_equal(frame.f, sphere(frame.x))
        assert frame.best_f == sphere(frame.best_x[None])[0] <= frame.f.min()
    last = recorded.trace[-1]
    assert_array_equal(last.x, plain.population)
    assert (last.best_f, last.nfev) == (plain.fun, plain.nfev)


@every_method
def test_an_iteration_has_the_declared_phases_in_order(method):
    declared = method_named(method).phases
    trace = swarm.minimize(sphere, BOX, method, record=True, **SMALL).trace
    order = [(frame.iteration, declared.index(type(frame.phase))) for frame in trace[1:]]
    assert order == sorted(order)
    assert {iteration for iteration, _ in order} == set(range(1, 9))


@pytest.mark.parametrize(
    ("method", "options"),
    [(id, {}) for id in swarm.methods() if method_named(id).place is Method.place] + [("agsccs", {"chaos": False})],
)
def test_methods_without_a_start_of_their_own_share_one_uniform_start(method, options):
    start = swarm.minimize("sphere", BOX, method, options, population=30, maxiter=0, seed=5)
    np.testing.assert_allclose(start.population, np.random.default_rng(5).uniform((-5, -2), (5, 7), (30, 2)))


@every_method
def test_x0_is_the_start_and_is_left_unchanged(method):
    x0 = np.linspace((-4, 0), (4, 6), 7)
    x0.flags.writeable = False
    result = swarm.minimize("sphere", BOX, method, x0=x0, maxiter=3, record=True)
    assert_array_equal(result.trace[0].x, x0)
    assert result.population.shape == (7, 2)


@every_method
@given(data=st.data(), seed=seeds)
def test_the_options_do_not_change_how_much_luck_is_drawn(method, data, seed):
    def generator_after(options):
        rng = np.random.default_rng(seed)
        run(Search(method_named(method).with_options(options), Objective(sphere, np.array(BOX, float)), rng, 9, 5))
        return rng.bit_generator.state

    assert generator_after(data.draw(any_options(method))) == generator_after({})


@every_parameter
def test_every_parameter_changes_the_run(method, name):
    kind = method_named(method)
    parameter = kind.parameters()[name]
    classroom = kind.classroom_options("rastrigin", np.full(2, 10.24), 40)
    if method == "rule":
        classroom["move"] = MOVES[0]
    if parameter.kind == "text":
        values = MOVES[:3]
    elif parameter.kind in {"choice", "switch"}:
        values = parameter.choices or (False, True)
    else:
        low, high = parameter.slider_range(10.24, 40)
        values = [low + share * (high - low) for share in (0.1, 0.7)]
        values = [round(value) for value in values] if parameter.whole else values

    def points_tried(value):
        spy = Spy(swarm.landscape("rastrigin"))
        swarm.minimize(
            spy, spy.function.bounds, method, classroom | {name: value}, population=40, maxiter=30, vectorized=True
        )
        return np.array(spy.points).tobytes()

    runs = set(map(points_tried, values))
    leaves_paths_alone = issubclass(kind, Glowworms) and name in {"gamma", "l0"}  # see test_glowworm.py
    assert len(runs) == (1 if leaves_paths_alone else len(values))


@every_parameter
def test_every_parameter_is_explained_and_its_slider_stays_within_what_is_allowed(method, name):
    parameter = method_named(method).parameters()[name]
    assert parameter.label
    assert parameter.help.endswith(".")
    if parameter.kind in {"number", "whole"}:
        low, high = map(parameter.check, parameter.slider_range(width=200, population=40))
        assert low < high


@every_parameter
@pytest.mark.parametrize("bad", ["hello", np.nan, np.inf, -1e30, [1]], ids=repr)
def test_a_bad_option_is_refused_with_its_name_its_value_and_what_is_allowed(method, name, bad):
    if isinstance(bad, str) and method_named(method).parameters()[name].kind == "text":
        bad = bad.encode()  # a mistake within a text is pointed at instead: see test_rule.py
    with pytest.raises(ValueError, match=f"^{name} must be ") as caught:
        swarm.minimize("sphere", method=method, options={name: bad})
    assert repr(bad) in str(caught.value)
    assert method_named(method).parameters()[name].allowed in str(caught.value)


@every_method
@pytest.mark.parametrize("population", [1, 2, 3])
def test_a_tiny_swarm_runs_or_is_told_the_minimum(method, population):
    smallest = method_named(method).smallest_population
    if population < smallest:
        with pytest.raises(ValueError, match=f"population must be at least {smallest}"):
            swarm.minimize("rastrigin", method=method, population=population)
    else:
        result = swarm.minimize("rastrigin", method=method, population=population, maxiter=20)
        assert (result.success, result.nit, result.population.shape) == (True, 20, (population, 2))


def bowl_box(dim):
    return np.array([(-1, 2)] * dim) / np.sqrt(dim)  # the same diagonal each time, so that default ranges suit it


@every_method
@pytest.mark.parametrize("dim", [1, 3, 30])
def test_it_makes_progress_on_a_bowl_with_its_defaults_or_its_classroom_settings(method, dim):
    box = bowl_box(dim)
    classroom = method_named(method).classroom_options("sphere", box[:, 1] - box[:, 0], 10)
    runs = (swarm.minimize("sphere", box, method, options, population=10, maxiter=40) for options in ({}, classroom))
    assert any(result.fun < result.history[0] for result in runs)


@every_method
def test_it_tries_new_points_in_a_thousand_dimensions(method):
    """Progress is not asked for: there a sound method's every step can be for the worse, as DE's usually is."""
    values = set()

    def bowl(points):
        values.update(sphere(points).tolist())
        return sphere(points)

    result = swarm.minimize(bowl, bowl_box(1000), method, population=10, maxiter=10, vectorized=True)
    assert result.x.shape == (1000,)
    assert len(values) > 10


@every_parameter
def test_no_page_takes_an_option_for_a_field_of_its_own(method, name):
    for form in (FORMS["classics"], FORMS["tune"], APP_FORMS["solar"]):
        own = Fields({"method": "random", "curve": "file", "formula": "x"})
        form.read_with_presentation(own)
        assert (field_of_option(name) if form.name == "solar" else name) not in own.values
