"""Formulas as they are pasted from books and programs: read as they were meant, or refused with the reason."""

import math
import operator
import random
import re
import time
import tracemalloc
import warnings
from contextlib import suppress

import numpy as np
import pytest

import swarm
from swarm.algorithms.moves import RULE, read_move
from swarm.explain.templates import template_of
from swarm.landscapes.typed.vocabulary import FORMULA, SYNONYMS
from swarm.paths import ASSETS

BOX = [(-5, 5), (-5, 5)]
X, Y = 0.7, 1.9
SQUARES = X**2 + 2 * Y**2

READ = {
    SQUARES: [
        "x[0]^2 + 2x[1]^2", "x[1]^2 + 2x[2]^2", "x(1)^2 + 2x(2)^2", "x(0)^2 + 2 x (1)^2", "x0^2 + 2x1^2", "x₀² + 2x₁²",
        "x_{1}^{2} + 2x_{2}^{2}", "x^2_1 + 2x^{2}_{2}", "x[:, 0]**2 + 2*x[:, 1]**2", "x(:,1).^2 + 2.*x(:,2).^2",
        "lambda p: p[0]**2 + 2*p[1]**2", "f = lambda a, b: a**2 + 2*b**2  # a bowl", "g(u, v) := u² + 2v²",
        "def bowl(x: float, y: float) -> float:\n    return pow(x, 2) + 2*np.square(y)", "f(x0, x1) = x0^2 + 2x1^2",
        "def f(p): x, y = p return x*x + 2*y*y", "f = @(v) v(1)^2 + 2*v(2)^2; % a bowl", "z = f(x,y) = x^2 + 2y^2",
        "function z = f(x, y)\n z = x.^2 + 2*y.^2;\nend", r"$$f(\mathbf{x}) = x_1^2 + 2 \cdot x_2^2$$",
        r"\[ f\left(x, y\right) = x^2 + 2\,y^2 \]", "=POWER(x;2)+2,0*y^2", "Math.pow(x, 2) + 2*y*y", "x1^2 + 2y^2",
        "x.^2 + ...\n 2*y.^2 % a bowl", r"x^2 + 2y^2 \qquad (2.1)", r"x^2 + 2y^2 \tag{3}", r"x^2 + 2y^2,\quad [12]",
        r"{\displaystyle f(x,y)=x^{2}+2y^{2}}", r"f(x,y)=x2+2y2{\displaystyle f(x,y)=x^{2}+2y^{2}.\quad }",
        r"f_{\text{Bowl N. 2}}(\mathbf{x}) = x_1^2 + 2x_2^2 \\", r"(x^2 + 2y^2).\quad",
        r"f(x,y) &= x^2 + 2y^2 \label{a}",
        'def f(x, y):\n    """A bowl: x² and 2y²."""\n    return x*x + 2*y*y',
        "def f(p):\n    a = p[0]  # across\n    b = p[1]\n    return a*a + 2*b*b",
        "def f(p): a, b = p[0], p[1]; return a*a + 2*b*b",
        "y = x1^2 + 2*x2^2;", "y = f(x) = x(1)^2 + 2*x(2)^2", "y(a, b) = a^2 + 2b^2", "Y = hypot(x1, x2)^2 + x2^2",
    ],
    Y: ["lambda x: x[1]", "@(x) x(2)", "x2", "f(x0, x1) = x1"],
    math.cos(2 * math.pi * (X + Y)): ["cos 2π(x+y)", r"\cos 2\pi\left(x+y\right)", "=COS(2*PI()*(x+y))", "cos2π(x+y)"],
    math.sin(2 * Y): ["sin 2|y|", r"\sin 2\sqrt{y^2}", "sin 2√(y²)", r"\sin\frac{4y}{2}", "sin2y", "sine(2y)"],
    math.log(X, 3): ["log3(x)", "log(x, 3)", "log_3 x", "log₃x", r"\log_{3}(x)", "math.log(x,3)", "=LOG(x,3)"],
    math.log(X, 20): ["log20(x)", "log_20(x)"],
    math.log10(X): ["=LOG(x)", "lg x", r"\log_{10} x", "log10x"],
    math.exp(2 * X): ["exp2x", r"\mathrm{e}^{2x}"],
    math.atan2(Y, X): ["=ATAN2(x, y)", "np.arctan2(y, x)", r"\operatorname{atan2}(y, x)"],
    1 / math.tan(X): ["cot(x)", r"\cot x", "csc x / sec x"],
    -(X ** 0.2): [r"\sqrt[5]{-x}", "nthroot(-x, 5)"],
    X / 2: [r"\frac12 x", r"\dfrac{x}2", "x(0.5)"],
    math.sqrt(X) * Y: [r"\sqrt x y", r"\sqrt{x}y", "√x*y"],
    3: ["=ROUND(2.5, 0)", "@(x,y) round(2.5)", "=-INT(-2.5)", "7 // 2", "np.abs(-5 % 4)", r"\lceil y \rceil + 1"],
    64: ["=2^3^2", "@(x) 2.^3.^2"],
    2 * math.pi / 3: ["=ACOT(-1/SQRT(3))"],
}  # fmt: skip


@pytest.mark.parametrize("value", READ, ids=[texts[0] for texts in READ.values()])
def test_each_spelling_gives_the_value_that_was_meant(value):
    read = {text: swarm.formula(text, BOX)([X, Y]) for text in READ[value]}
    assert read == pytest.approx(dict.fromkeys(read, value))


REFUSED = {
    "ambiguous": [
        "x[1]", "x(1)^2", "x[0] + y", "x - x0", "sin2(x)", "log20x", "log(x + 0,5)", "Log[3, x]", "cos 2π(x+y)/3",
        r"\sin x/2", r"e^2x \cdot y", "x_{2} + y", "cot(x) + LOG(x)", "lambda x, y: ATAN2(x, y)", r"\log3x",
        "=-x^2", "=EXP(-(x-1)^2)", "50% + x", "=x*5%", "int(x)", "lambda y, x: x", "f(x2, x1) = x1", r"\sin^{-1} x",
    ],
    "two axes": [
        "x[0] + x[2]", "x[3]", "x(1) + x(3)", "x3", "x[-1]",
        "lambda x: x[1] + x[2]", "np.sum(x**2)", r"\sum_{i=1}^2 x_i",
    ],
    "two variables": ["f(x, y, z) = x", "def f(x, a=10): return x"],
    "one return": ["def f(x, y):\n    r = x*x\n    return r", "def f(p): b = p[1]; a = p[0]; return a"],
    "takes no index": ["y[0]", "y(1)"],
    "no meaning here": ["y = x^2 + y^2", "x = y^2"],
    "names a cell": ["=A1^2", "=$B$2"],
    "is unknown": [r"x \pm y", r"\int x", "lambda a, b: x"],
}  # fmt: skip


@pytest.mark.parametrize("reason", REFUSED)
def test_what_cannot_be_told_is_refused(reason):
    for text in REFUSED[reason]:
        with pytest.raises(ValueError, match=reason):
            swarm.formula(text, BOX)


def test_a_rule_has_no_indices():
    with pytest.raises(ValueError, match="every coordinate alike"):
        read_move("x + best[0]")


def test_the_player_computes_every_function():
    player = (ASSETS / "player/film/program.js").read_text("utf-8")
    for name, function in FORMULA.functions.items():
        steps = swarm.formula(f"lambda x, y: {name}({', '.join('xy'[: function.fewest])})", BOX).function.steps
        assert all(len(step) == 1 or re.search(rf'\n  {step[0]}[:,(]|"{step[0]}"', player) for step in steps), name


# For each operation: its value, how tightly it binds, and its spellings in the order of HEADS.
# <0:2> is the first operand, in brackets unless it binds at least as tightly as 2.
HEADS = {
    "textbook": (["{}", "f(x, y) = {}", "z = {}"], [("x", "y"), ("x₁", "x₂"), ("x_1", "x_2")]),
    "latex": (["{}", "$f(x,y) = {}$"], [("x", "y"), ("x_{1}", "x_{2}")]),
    "python": (["lambda x, y: {}", "def f(x): return {}"], [("x", "y"), ("x[0]", "x[1]")]),
    "matlab": (["@(x,y) {}", "f = @(x) {};"], [("x", "y"), ("x(1)", "x(2)")]),
    "spreadsheet": (["={}"], [("x", "y"), ("X", "Y")]),
}
OPERATIONS = [
    (operator.add, 0, ["<0:0> + <1:1>"] * 5),
    (operator.sub, 0, ["<0:0> − <1:1>", *["<0:0>-<1:1>"] * 4]),
    (operator.mul, 1, ["<0:1>·<1:2>", r"<0:1> \cdot <1:2>", "<0:1>*<1:2>", "<0:1> .* <1:2>", "<0:1>*<1:2>"]),
    (operator.truediv, 1, ["<0:1>/<1:2>", r"\frac{<0:0>}{<1:0>}", "<0:1>/<1:2>", "<0:1> ./ <1:2>", "<0:1>/<1:2>"]),
    (operator.neg, 1, [*["-<0:3>"] * 4, "-<0:4>"]),
    (lambda a: 3 * a, 1, ["3(<0:0>)", r"3\left(<0:0>\right)", *["3*<0:2>"] * 3]),
    (lambda a: a * a, 3, ["<0:4>²", "<0:4>^{2}", "<0:4>**2", "<0:4>.^2", "<0:4>^2"]),
    (lambda a: 2**a, 3, ["2^<0:4>", "2^{<0:0>}", "pow(2, <0:0>)", "power(2,<0:0>)", "POWER(2,<0:0>)"]),
    (abs, 4, ["|(<0:0>)|", r"\left|<0:0>\right|", "np.abs(<0:0>)", "abs(<0:0>)", "ABS(<0:0>)"]),
    (math.sqrt, 4, ["√(<0:0>)", r"\sqrt{<0:0>}", "math.sqrt(<0:0>)", "sqrt(<0:0>)", "SQRT(<0:0>)"]),
    (math.log, 4, ["ln(<0:0>)", r"\ln(<0:0>)", "np.log(<0:0>)", "log(<0:0>)", "LN(<0:0>)"]),
    (math.log10, 4, ["log₁₀(<0:0>)", r"\log_{10}(<0:0>)", "np.log10(<0:0>)", "log10(<0:0>)", "LOG(<0:0>)"]),
    (
        lambda a: math.cos(2 * math.pi * a), 0,
        ["cos 2π(<0:0>)", r"\cos 2\pi(<0:0>)", "np.cos(2*np.pi*<0:2>)", "cos(2*pi*<0:2>)", "COS(2*PI()*<0:2>)"],
    ),
    (
        math.atan2, 4,
        [*["atan2(<0:0>, <1:0>)"] * 2, "np.arctan2(<0:0>, <1:0>)", "atan2(<0:0>,<1:0>)", "ATAN2(<1:0>,<0:0>)"],
    ),
]  # fmt: skip


def printed_tree(luck, column, axes, depth):
    """Its text, binding and value."""
    if depth == 0 or luck.random() < 0.15:
        text, value = luck.choice([(axes[0], X), (axes[1], Y), ("1.3", 1.3), ("4", 4.0)])
        return text, 4, value
    compute, binding, spellings = luck.choice(OPERATIONS)
    parts = [printed_tree(luck, column, axes, depth - 1) for _ in range(spellings[column].count("<"))]

    def operand(slot):
        text, tightness, _ = parts[int(slot[1])]
        return text if tightness >= int(slot[2]) else f"({text})"

    value = compute(*(part[2] for part in parts))
    if not 1e-6 < abs(value) < 1e4:  # rounding would decide the comparison
        raise ArithmeticError
    return re.sub(r"<(\d):(\d)>", operand, spellings[column]), binding, value


@pytest.mark.parametrize(("column", "dialect"), list(enumerate(HEADS)))
def test_random_trees_keep_their_value(column, dialect):
    luck, (heads, spellings), compared = random.Random(column), HEADS[dialect], 0
    while compared < 200:
        axes = luck.choice(spellings)
        try:
            body, _, value = printed_tree(luck, column, axes, depth=4)
        except (ArithmeticError, ValueError):
            continue
        text = luck.choice(heads).replace("{}", body)
        assert swarm.formula(text, BOX)([X, Y]) == pytest.approx(value, rel=1e-6), text
        compared += 1


SCRAPS = [
    *"xy012e.+-*/^()|,;%²√π= []{}_\\$#@:₃⌊⌋", *FORMULA.names, *RULE.names, *SYNONYMS, *["x", "(x)", "(x, 2)", " "] * 20,
    r"\frac", r"\sqrt", r"\left|", r"\right|", "np.", ".^", "x[0]", "x(2)", "lambda x:", "@(x,y)", "f(a,b)=", "9e9",
]  # fmt: skip


def try_both_parsers(text):
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore", category=UserWarning):
        try:
            landscape = swarm.formula(text, BOX)
        except ValueError as error:
            assert str(error).startswith("formula"), text  # noqa: PT017
        else:
            landscape([X, Y])
    try:
        move = read_move(text)
    except ValueError as error:
        assert str(error).startswith("move"), text  # noqa: PT017
    else:
        assert move.evaluate(dict.fromkeys(move.words, np.ones((3, 2))), (3, 2)).shape == (3, 2)
        assert template_of(move).text


def test_scraps_give_a_result_or_a_refusal():
    luck = random.Random(1)
    for _ in range(1500):
        try_both_parsers("".join(luck.choices(SCRAPS, k=luck.randint(1, 6))))


@pytest.mark.filterwarnings("ignore:.*(is read as|two readings):UserWarning")
@pytest.mark.parametrize(
    "unit",
    [" ", "a", "1", "$", "; ", "x^", "x.^", "sin ", "sin 2(", "log_", r"\frac", r"\sqrt[", "nthroot(", "|", "x_1"],
)
def test_the_longest_texts_take_little_time_and_memory(unit):
    start = time.process_time()
    tracemalloc.start()
    try:
        for head in ("", "=", "f(", "def f(x):"):
            with suppress(ValueError):
                swarm.formula((head + unit * 999)[:999] + "x", BOX)
        try_both_parsers((unit * 999)[:999] + "x")
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()
    assert time.process_time() - start < 3
