"""Texts with two readings keep the one that release 0.1.0 gave them, and say so.

The tables hold each kind of difference that seeded random texts showed between that release's parser and this one.
"""

import re

import pytest

import swarm
from swarm.cli import main
from swarm.scenario.run import scenario_from
from tests.ui.app import notices, open_page

BOX = [(-5, 5), (-5, 5)]
POINT = [0.7, 1.9]

# As typed, as read, and what the note offers.
NOTED = [
    ("sin x/2", "sin(x)/2", "sin(x/2)"),
    ("1 + cos 2*pi*x - y", "1 + cos(2)*pi*x - y", "cos(2*pi*x)"),
    ("|sin x(1 - x)| + y", "|sin(x)*(1 - x)| + y", "sin(x(1 - x))"),
    ("sin 2cos x", "sin(2)*cos(x)", "sin(2cos x)"),
    ("sin x e^y", "sin(x*e^y)", "sin(x)*e^y"),
    ("ln|x|y", "ln(|x|*y)", "ln(|x|)*y"),
    ("ln 2(x+y)", "ln(2)*(x+y)", "ln(2(x+y))"),
    ("ln2(x)", "ln(2)*x", "ln(2(x))"),
    ("exp 2|x|", "exp(2)*|x|", "exp(2|x|)"),
    ("√2x", "√(2x)", "√(2)*x"),
    ("√2(x+y)", "√(2)*(x+y)", "√(2(x+y))"),
    ("e^2x", "(e^2)*x", "e^(2x)"),
    ("e^-xy", "(e^-x)*y", "e^(-xy)"),
    ("e^-x^2/2", "exp(-x^2)/2", "e^(-x^2/2)"),
    ("x^1/2", "x/2", "x^(1/2)"),
    ("x**1/3", "x/3", "x**(1/3)"),
    ("2.^3.^2", "512", "(2.^3.)^2"),
    ("1/2x", "x/2", "1/(2x)"),
    ("y/2(x+1)", "(x+1)*y/2", "y/(2(x+1))"),
    ("x2 + y", "y + y", "x^2"),
    ("x(2) + y", "x*2 + y", "y"),
    ("y(2)", "y*2", "y^2"),
    ("log3x", "ln(3x)", "log_3(…)"),
    ("log 10 x", "ln(10x)", "log_10(…)"),
    ("log 3(x)", "ln(3)*x", "log_3(…)"),
    ("log1pi", "ln(pi)", "log_1(…)"),
    ("log210", "log2(10)", "log_210(…)"),
    ("LOG(x)", "ln(x)", "log10"),
    ("sin^2(x^2+y^2)^2", "sin(x^2+y^2)^4", "sin^2((x^2+y^2)^2)"),
    ("sin²(x)²", "sin(x)^4", "sin²((x)^2)"),
    ("e(-x)", "-x*e", "exp(…)"),
    ("||x||", "x", "hypot(x, y)"),
    ("ATAN2(x, y)", "atan2(x, y)", "atan2(b, a)"),
]
CLEAR = {
    "x(3)": "3x", "sine^x": "sin(e^x)", "x^2/4000": "x*x/4000", "x^2y": "x*x*y", "e²x": "e*e*x",
    "√2*x": "x*√2", "sin x / cos y": "sin(x)/cos(y)", "(1/2)x": "x/2", "|x/2| + |y|": "x/2 + y", "x1 + y": "x + y",
    "sin (3)": "sin(3)", "sin^2 (3)": "sin(3)^2", "log_2 (8)": "3", "x + (3)": "x + 3", "X + Y": "x + y",
}  # fmt: skip


def value_of(text):
    return swarm.formula(text, BOX)(POINT)


@pytest.mark.parametrize(("typed", "taken", "other"), NOTED)
def test_the_released_reading_is_kept_and_the_other_named(typed, taken, other):
    with pytest.warns(UserWarning, match="is read as") as caught:
        value = value_of(typed)
    assert value == pytest.approx(value_of(taken))
    assert any(f"If you mean “{other}”" in str(each.message) for each in caught)
    assert caught[0].filename == __file__
    for offered in re.findall("“(.*?)”", str(caught[0].message))[1:]:
        if not re.search("…|a, b|b, a|^ln$|^log10$", offered):
            value_of(offered)  # neither reading has a note of its own


@pytest.mark.parametrize(
    ("typed", "taken", "said"),
    [
        ("x^2 + y^2    (3)", "x^2 + 3y^2", "equation's number"),
        ("x + sin(y) [12]", "x + 12sin(y)", "equation's number"),
        ("x + y²(2.1)", "x + 2.1y^2", "equation's number"),
        ("X^2 + x", "x^2 + x", "capitals"),
    ],
)
def test_an_equation_s_number_or_a_capital_keeps_its_reading_and_is_named(typed, taken, said):
    with pytest.warns(UserWarning, match=said):
        assert value_of(typed) == pytest.approx(value_of(taken))


def test_clear_texts_have_no_note():
    for typed, taken in CLEAR.items():
        assert value_of(typed) == pytest.approx(value_of(taken)), typed


def test_exp2_is_corrected_to_a_power_of_two_and_says_so():
    with pytest.warns(UserWarning, match=re.escape("exp(2)*")):
        assert value_of("exp2(3)") == 8


def test_a_scenario_has_a_few_short_notes_and_never_warns():
    place = scenario_from({"formula": "+".join(f"1/{n}{'x' * 70}" for n in range(1, 10))}).place
    place.build()
    assert len(place.notes) == 5
    assert max(map(len, place.notes)) < 250


@pytest.mark.parametrize("command", ["run", "export"])
def test_commands_print_the_note_once(command, tmp_path, capsys):
    output = ["--output", str(tmp_path / "run.py")] if command == "export" else []
    main([command, "--formula", "sin x/2", "--iterations", "1", *output])
    printed = capsys.readouterr()
    assert printed.err.count("Note: “sin x/2” is read as “sin(x)/2”. If you mean “sin(x/2)”, write that.") == 1
    assert "Note" not in printed.out


def test_the_app_shows_the_note():
    assert "“1/2x” is read as" in notices(open_page("cuckoo", formula="1/2x", iterations="2"))[0]
