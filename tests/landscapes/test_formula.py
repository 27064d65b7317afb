import json
import math
import operator
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import swarm
from swarm.cli import main
from swarm.film.building import film
from swarm.film.packing import pack
from swarm.landscapes import program
from swarm.landscapes.arithmetic import Arithmetic
from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import outcome_of

BOX = [(-5, 5), (-5, 5)]
X, Y = 2.0, 3.0

pytestmark = pytest.mark.filterwarnings("ignore:.*(is read as|two readings):UserWarning")  # see test_readings.py


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(x-1)^2+(y+2)^2", 26), ("x**2", 4), ("2x", 4), ("x²", 4), ("2x²y", 24), ("x⁻¹", 0.5), ("xy", 6),
        ("π", math.pi), ("2PI x", 4 * math.pi), ("x − y", -1), ("x – y", -1), ("x×y÷4", 1.5), ("X1 + x2", 5),
        ("x₁·x_2", 6), ("f(x,y) = x", 2), ("F(x1, x2)=x2", 3), ("z = y", 3), ("-x^2", -4), ("2^-x", 0.25),
        ("2^3^2", 512), ("1/2x", 1), ("x(y+1)", 8), ("(x)(y)", 6), ("[x+1]{y}", 9), ("|x-y|", 1),
        ("||x|-|y||", 1), ("2|x|", 4), ("√x", 2**0.5), ("sin x cos y", math.sin(2) * math.cos(3)),
        ("sin 2x", math.sin(4)), ("sin²x", math.sin(2) ** 2), ("sin^2(x)", math.sin(2) ** 2),
        ("sin(x)^2", math.sin(2) ** 2), ("sinx", math.sin(2)), ("e^x", math.e**2), ("2e", 2 * math.e),
        ("2e-3", 0.002), ("2e-x", 2 * math.e - 2), ("exp(x)", math.e**2), ("log(e)", 1), ("log10(100)", 2),
        ("max(x, y, 1)", 3), ("mod(-x, y)", 1), (".5x", 1), ("7", 7), ("x\u00a0+\ty", 5), ("x--y", 5),
    ],
)  # fmt: skip
def test_maths_as_students_write_it(text, value):
    assert swarm.formula(text, BOX)([X, Y]) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("1/2x", r"\frac{1}{2}\,x"),
        ("(x-1)^2", r"{\left(x - 1\right)}^{2}"),
        ("x-(y-1)", r"x - \left(y - 1\right)"),
        ("(-x)^2", r"{\left(-x\right)}^{2}"),
        ("2(3)", r"2 \cdot 3"),
        ("sin 2x", r"\sin\left(2\,x\right)"),
    ],
)
def test_it_is_typeset_as_it_was_understood(text, latex):
    assert swarm.formula(text, BOX).latex == f"f(x,y) = {latex}"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x+*y", "at character 3 (x+▶*y)"),
        ("", "is missing here"),
        ("(x+y", "(x+y▶): a closing ) is missing"),
        ("x+y)", "')' does not belong here"),
        ("sine(x)+sqr(y)", "'sqr' is unknown. Did you mean 'sqrt'?"),
        ("x+z", "(x+▶z): 'z' is unknown"),
        ("x 3", "needs *, ^ or another sign"),
        ("1,5x", "Write decimals with a point"),
        ("sin^-1(x)", "ambiguous"),
        ("max(x)", "needs two arguments"),
        ("1e999", "too large"),
        ("__import__('os')", "is unknown"),
        ("x" * 1001, "at most 1,000 characters, not 1,001"),
        ("(" * 51 + "x" + ")" * 51, "at most 50 deep"),
        ("-" * 999 + "x", "at most 50 deep"),
        ("x^" * 400 + "x", "at most 50 deep"),
        (5, "formula must be text"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_is_pointed_at(text, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        swarm.formula(text, BOX)


@pytest.mark.parametrize("text", ["(" * 50 + "x" + ")" * 50, "x+" * 499 + "x", "9^9^9^9", "1/0", "sqrt(-1)", "x"])
def test_the_limits_themselves_and_undefined_values_make_a_film(text):
    scenario = scenario_from({"formula": text, "method": "gso", "iterations": 2})
    assert pack(film(scenario.run(record=True), scenario.method, scenario.place.build()))


# An independent evaluator: random trees, computed with `math` and written with only the brackets that are needed.
BINARY = {"+": (1, operator.add), "-": (1, operator.sub), "*": (2, operator.mul), "/": (2, operator.truediv)}
UNARY = {"sin": math.sin, "cos": math.cos, "atan": math.atan, "abs": abs, "tanh": math.tanh}
LEAVES = st.sampled_from([("x", 5, X), ("Y", 5, Y), ("x1", 5, X), ("π", 5, math.pi), ("2", 5, 2.0), ("0.75", 5, 0.75)])


def bracketed(term, binding):
    return term[0] if term[1] >= binding else f"({term[0]})"


def combined(left, sign, right):
    binding, apply = BINARY[sign]
    value = apply(left[2], right[2]) if right[2] or sign != "/" else math.nan
    return f"{bracketed(left, binding)} {sign} {bracketed(right, binding + 1)}", binding, value


def grown(terms):
    return st.one_of(
        st.builds(combined, terms, st.sampled_from(list(BINARY)), terms),
        st.builds(lambda name, t: (f"{name}({t[0]})", 5, UNARY[name](t[2])), st.sampled_from(list(UNARY)), terms),
        st.builds(lambda t: (f"−{bracketed(t, 3)}", 3, -t[2]), terms),
        st.builds(lambda t, two: (bracketed(t, 5) + two, 4, t[2] * t[2]), terms, st.sampled_from(["²", "^2", "**2"])),
        st.builds(lambda t: (f"3({t[0]})", 2, 3 * t[2]), terms),
    )


@settings(max_examples=300)
@given(st.recursive(LEAVES, grown, max_leaves=8))
def test_it_agrees_with_an_independent_evaluator(term):
    text, _, expected = term
    value = swarm.formula(text, BOX)([X, Y])
    if math.isfinite(expected):
        assert value == pytest.approx(expected, rel=1e-6, abs=1e-9)


PIECES = [*"xy12e.+-*/^()|,²√π= []", "sin", "max", "**", "f(x,y)", "⁻", "9e9"]


@settings(max_examples=500)
@given(st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=12).map("".join)))
def test_any_text_gives_a_landscape_or_a_value_error(text):
    try:
        landscape = swarm.formula(text, BOX, goal="highest", shift=[1, 0.5])
    except ValueError as error:
        assert str(error).startswith("formula")  # noqa: PT017
        return
    points = np.array([[X, Y], [0, 0], [-1.5, 4]])
    with np.errstate(all="ignore"):
        drawn = Arithmetic(tuple(program(landscape)))(points)
    assert np.array_equal(drawn, landscape(points), equal_nan=True)


def test_a_swarm_finds_the_minimum_of_a_typed_bowl():
    bowl = swarm.formula("(x-1)^2+(y+2)^2", BOX)
    result = swarm.minimize(bowl, method="cso")
    assert (bowl.optimum_x, bowl.optimum_value) == (None, None)
    assert (*result.x, result.fun) == pytest.approx((1, -2, 0), abs=1e-8)


def test_the_highest_point_is_reported_with_the_users_own_sign(capsys):
    fields = {"formula": "8 - (x-1)^2 - y^2", "goal": "highest", "method": "cso"}
    assert outcome_of(scenario_from(fields)).row(False, 0)["best_value"] == pytest.approx(8)
    main(["run", *(f"--{name}={value}" for name, value in fields.items()), "--json"])
    assert json.loads(capsys.readouterr().out)["fun"] == pytest.approx(8)
