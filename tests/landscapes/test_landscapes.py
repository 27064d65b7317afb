import json
import re
from itertools import product
from math import cos, e, exp, pi, sin, sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.distance import cdist

import swarm
from swarm.landscapes import CATALOGUE, program

WATCHABLE = [name for name in swarm.landscapes() if CATALOGUE[name].watchable]
every_landscape = pytest.mark.parametrize("name", WATCHABLE)
SMOOTH = [name for name in WATCHABLE if name != "step"]

HALF_WIDTHS = {
    "easom": 100, "schaffer_f6": 100, "schaffer_f7": 100, "rastrigin": 5.12, "sphere": 100, "rosenbrock": 30,
    "ackley": 32, "griewank": 600, "himmelblau": 5, "peaks": 3, "equal_peaks": 5,
}  # fmt: skip
OPTIMA = {
    "easom": {(pi, pi): -1},
    **{name: {(0, 0): 0} for name in ("schaffer_f6", "schaffer_f7", "rastrigin", "sphere", "ackley", "griewank")},
    "rosenbrock": {(1, 1): 0},
    "himmelblau": dict.fromkeys([(3, 2), (-2.8051, 3.1313), (-3.7793, -3.2832), (3.5844, -1.8481)], 0),
    "peaks": {(-0.0093, 1.5814): -8.1062, (-0.4600, -0.6292): -3.7766, (1.2857, -0.0048): -3.5925},
    "equal_peaks": dict.fromkeys(product((-pi, 0, pi), (-1.5 * pi, -0.5 * pi, 0.5 * pi, 1.5 * pi)), -2),
}


def points_in(landscape, count=200):
    return np.random.default_rng(0).uniform(*landscape.bounds.T, (count, landscape.dim))


@pytest.mark.parametrize(
    ("name", "point", "value"),
    [
        ("easom", (pi, pi), -1),
        ("easom", (pi, pi + 1), -0.198766),
        ("easom", (pi, 100), 0),
        ("schaffer_f6", (1, 1), 0.973785),
        ("schaffer_f7", (0.6, 0.8), sin(50) ** 2 + 1),
        ("schaffer_f7", (0, 32), sqrt(32) * (sin(100) ** 2 + 1)),
        ("rastrigin", (0.5, 1), 20.25 + 1),
        ("rastrigin", (0.25, -2, 0), 10.0625 + 4),
        ("sphere", (3,), 9),
        ("sphere", (1, -2, 3), 14),
        ("rosenbrock", (-1, 2), 100 + 4),
        ("rosenbrock", (2, 3, 5), 100 + 1 + 1600 + 4),
        ("rosenbrock", (0,) * 30, 29),
        ("ackley", (1, 1), 20 - 20 * exp(-0.2)),
        ("ackley", (0.5, 0.5, 0.5), 20 + e - 20 * exp(-0.1) - exp(-1)),
        ("griewank", (pi, 0), 2 + pi**2 / 4000),
        ("griewank", (1, 2, 3), 1 + 14 / 4000 - cos(1) * cos(sqrt(2)) * cos(sqrt(3))),
        ("himmelblau", (1, 2), 64 + 4),
        ("peaks", (0, 0), -(3 - 1 / 3) / e),
        ("peaks", (1, -1), 2 * exp(-2) + exp(-5) / 3),
        ("equal_peaks", (pi / 3, pi / 4), -0.25 - 0.5),
        ("step", (0.49, -0.5, 1.5, -2.6), 4 + 9),
        ("sum_squares", (1, 2, 3), 1 + 8 + 27),
        ("bohachevsky_1", (1, 0.25), 1.125 + 0.3 + 0.4 + 0.7),
        ("bohachevsky_2", (1, 0.5), 1.5 + 0.3 + 0.3),
        ("bohachevsky_3", (0.5, 0.125), 0.28125 - 0.3 + 0.3),
        ("sinusoidal", (60, 60), -(2.5 * 0.25 + 0.25)),
        ("quadric", (1, 2, -4), 1 + 9 + 1),
        ("matyas", (1, 2), 1.3 - 0.96),
        ("zakharov", (2, 1), 5 + 4 + 16),
        ("powell", (3, -1, 0, 1) * 2, 2 * 215),
        ("schwefel_2_22", (2, -3), 5 + 6),
        ("schwefel_2_26", (0, pi**2 / 4), 2 * 418.9829 - pi**2 / 4),
        ("three_hump_camel", (1, 2), 2 - 1.05 + 1 / 6 + 2 + 4),
        ("six_hump_camel", (1, 1), 4 - 2.1 + 1 / 3 + 1),
        ("storn_9", (0,) * 9, 2 * 72.661**2),
        ("storn_9", (0,) * 8 + (3,), 2 * 69.661**2 + 61 * 4),
        ("storn_17", (0,) * 17, 2 * 10558.145**2),
        ("levy", (0,) * 10, 0.5 + 9 / 16 * (1 + 10 * sin(0.75 * pi + 1) ** 2) + 1 / 16),
        ("quartic", (1, -0.5), 1 + 2 / 16),
        ("dixon_price", (1 / 3, 0, 0), 2 / 3),
        ("penalized", (0,) * 10, 2.650719),
        ("penalized", (11, -1), pi / 2 * 9 + 100),
    ],
)
def test_the_value_at_a_point(name, point, value):
    assert swarm.landscape(name, dim=len(point))(point) == pytest.approx(value, abs=1e-6)


@pytest.mark.parametrize("name", OPTIMA)
def test_the_box_and_the_optima_are_the_published_ones(name):
    landscape, published = swarm.landscape(name), OPTIMA[name]
    assert landscape.bounds.tolist() == [[-HALF_WIDTHS[name], HALF_WIDTHS[name]]] * 2
    assert len(landscape.optima) == len(published)
    assert cdist(list(published), landscape.optima).min(axis=1).max() < 1e-4
    assert_allclose(landscape(list(published)), list(published.values()), atol=1e-4)


@pytest.mark.parametrize("name", SMOOTH)
def test_nothing_in_the_box_or_next_to_an_optimum_is_lower(name):
    landscape = swarm.landscape(name)
    assert landscape(landscape.optimum_x) == pytest.approx(landscape.optimum_value, abs=1e-12)
    assert landscape(points_in(landscape, 20_000)).min() >= landscape.optimum_value
    for optimum in landscape.optima:
        assert (landscape(optimum + 1e-5 * np.vstack([np.eye(2), -np.eye(2)])) > landscape(optimum)).all()


@pytest.mark.parametrize("name", ["sphere", "rastrigin", "rosenbrock", "ackley", "griewank"])
@pytest.mark.parametrize("dim", [3, 30, 10_000])
def test_the_optimum_in_many_dimensions(name, dim):
    landscape = swarm.landscape(name, dim=dim)
    assert landscape.bounds.shape == (dim, 2)
    assert landscape(landscape.optimum_x) == pytest.approx(0, abs=1e-12)


@every_landscape
def test_one_point_gives_a_float_and_many_give_the_same_values(name):
    landscape = swarm.landscape(name)
    points = points_in(landscape, 5)
    singly = [landscape(point) for point in points]
    assert {type(value) for value in singly} == {float}
    assert_allclose(landscape(points), singly, rtol=1e-12)


@every_landscape
def test_it_is_described_and_its_classroom_box_holds_the_optimum(name):
    landscape, entry = swarm.landscape(name), CATALOGUE[name]
    low, high = entry.classroom_box or entry.box
    assert ((low < landscape.optimum_x) & (landscape.optimum_x < high)).all()
    assert landscape.latex.startswith(("f(", "f ="))
    assert landscape.difficulty.endswith(".")


@pytest.mark.parametrize("name", [name for name in WATCHABLE if not CATALOGUE[name].fixed])
@pytest.mark.parametrize("shift", [0.5, (0.25, -0.75)], ids=str)
def test_a_shift_moves_the_terrain_and_the_optimum_but_not_the_box(name, shift):
    plain, moved = swarm.landscape(name), swarm.landscape(name, shift=shift)
    points = points_in(plain)
    assert_array_equal(moved.bounds, plain.bounds)
    assert_allclose(moved(points + shift), plain(points), rtol=1e-9, atol=1e-9)
    assert_allclose(moved.optimum_x, plain.optimum_x + shift)
    assert moved.optimum_value == plain.optimum_value


def test_an_optimum_shifted_out_of_the_box_gives_way_to_an_equal_one():
    landscape = swarm.landscape("himmelblau", shift=(3, 0))
    assert_allclose(landscape.optima, [(0.1949, 3.1313), (-0.7793, -3.2832)], atol=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"id": "rastrign"}, "landscape must be one of .*easom.*not 'rastrign'. Did you mean 'rastrigin'"),
        ({"id": "easom", "dim": 3}, "dim must be 2 for easom, not 3"),
        ({"id": "rosenbrock", "dim": 1}, "dim must be at least 2 for rosenbrock, not 1"),
        ({"id": "sphere", "dim": 0}, "dim must be a whole number from 1 to 10,000, not 0"),
        ({"id": "sphere", "dim": 10_001}, "dim must be a whole number from 1 to 10,000, not 10001"),
        ({"id": "sphere", "shift": (1, 2, 3)}, r"shift must be a number or 2 numbers, not \(1, 2, 3\)"),
        ({"id": "sphere", "shift": np.nan}, "shift must be a number or 2 numbers, not nan"),
        ({"id": "rastrigin", "shift": 6}, "shift 6 must keep the optimum of Rastrigin within -5.12 to 5.12"),
        ({"id": "peaks", "shift": (0, 2)}, "must keep the optimum of Peaks"),  # only the lesser peaks would be left
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        swarm.landscape(**arguments)


@pytest.mark.parametrize("points", [3, (1, 2, 3), np.zeros((2, 3)), np.zeros((1, 1, 2)), "xy"], ids=repr)
def test_points_of_the_wrong_shape_are_refused(points):
    with pytest.raises(ValueError, match="points must be one point of 2 numbers"):
        swarm.landscape("sphere")(points)


@every_landscape
@pytest.mark.parametrize("shift", [None, (0.25, -0.75)], ids=str)
def test_the_program_sent_to_the_browser_gives_the_functions_values(name, shift):
    landscape = swarm.landscape(name, shift=None if CATALOGUE[name].fixed else shift)
    points = np.vstack([points_in(landscape), landscape.optima, landscape.optima + 0.3])
    results = []
    for operation, *operands in json.loads(json.dumps(program(landscape), allow_nan=False)):
        if operation in {"x", "y"}:
            results.append(points[:, "xy".index(operation)])
        elif operation == "constant":
            results.append(operands[0])
        else:
            results.append(getattr(np, operation)(*(results[index] for index in operands)))
    assert_allclose(results[-1], landscape(points), rtol=1e-12, atol=1e-12)


@pytest.mark.parametrize("name", swarm.landscapes())
def test_every_function_has_its_stated_value_at_its_optimum_in_its_larger_dimensions(name):
    dims = CATALOGUE[name].dims
    landscape = swarm.landscape(name, dim=24 if 24 in dims else dims[0])
    rounding = 3e-7 if name == "storn_9" else 1e-11
    assert landscape(landscape.optimum_x) == pytest.approx(landscape.optimum_value, abs=rounding)


def test_a_function_with_deeper_hollows_beyond_its_box_stays_put():
    with pytest.raises(ValueError, match="shift must be 0 for Schwefel"):
        swarm.landscape("schwefel_2_26", shift=-200)
    with pytest.raises(ValueError, match="box must be within -500 to 500"):
        swarm.landscape("schwefel_2_26").placed(np.array([[-900, 900]] * 2))


def test_quartics_noise_comes_from_the_runs_seed():
    first, again = (swarm.minimize("quartic", maxiter=1, record=True).trace[0] for _ in range(2))
    noise = first.f - swarm.landscape("quartic")(first.x)
    assert_array_equal(first.f, again.f)
    assert 0 <= noise.min() < 0.2 < 0.8 < noise.max() < 1


def test_the_formula_shown_for_schaffer_f6_is_the_one_computed():
    f6 = swarm.landscape("schaffer_f6")
    typed = re.sub(r"\\sin\^2\\sqrt(\{.*?\})", r"sin(sqrt\1)^2", f6.latex)
    typed = re.sub(r"\\frac|\\left|\\right|\\,", "", typed).replace("}{", "}/{")
    points = np.random.default_rng(1).uniform(-100, 100, (20, 2))
    assert swarm.formula(typed, f6.bounds)(points) == pytest.approx(f6(points))
