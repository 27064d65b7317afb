"""The words that a first-year student reads: the rules, the sliders' help and the marks' labels."""

import re

import pytest

from swarm.algorithms import METHODS
from swarm.film.payload import make_film
from swarm.scenario.run import scenario_from

RUNS = [
    *({"method": id} for id in METHODS),
    {"method": "icso", "hunger_move": "food"},
    {"method": "pgso", "move": "hybrid"},
    {"method": "abc", "limit": 1},
    {"method": "cs", "discovery": "matlab", "flight": "gaussian"},
    {"method": "agsccs", "discovery": "matlab"},
    {"method": "rule", "move": "x + a*rand*(other1 - own) + rand*levy*t*unit(v)"},
]


def phases_of(fields):
    film = make_film(scenario_from({"landscape": "rastrigin", "population": 8, "iterations": 6} | fields))
    return [phase for phase in film["phases"] if phase["cyclic"]]


def symbols_in(text):
    return set(re.findall(r"\{([^{} ]+)\}", text))  # a name of several words explains itself


@pytest.mark.parametrize("fields", RUNS, ids=str)
def test_a_rule_explains_each_of_its_symbols_and_its_marks_have_short_labels(fields):
    for phase in phases_of(fields):
        rule = next((line["text"] for line in phase["story"] if line["left"]), "")
        condition = phase["only_if"]["text"] if phase["only_if"] else ""
        assert symbols_in(rule + condition) - {"x", "y"} <= symbols_in(phase["key"]), phase["name"]
        assert 0 < len(phase["gist"]) <= 70
        assert [mark["label"] for mark in phase["marks"] if len(mark["label"]) > 20] == []


@pytest.mark.parametrize(
    ("method", "option", "value"),
    [("icso", "hunger_threshold", 0.5), ("icso", "hunger_threshold", 1), ("cs", "pa", 0.25), ("cs", "pa", 0)],
)
def test_a_threshold_stands_in_the_rule_that_uses_it_even_if_nobody_passes(method, option, value):
    (phase,) = (each for each in phases_of({"method": method, option: value}) if each["only_if"])
    assert phase["only_if"]["option"] == option
    assert METHODS[method].parameters()[option].symbol in symbols_in(phase["only_if"]["text"])
    assert any(line["left"] for line in phase["story"])


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_help_is_short_and_leaves_remarks_for_experts_to_the_notes(method):
    for parameter in method.parameters().values():
        assert len(parameter.help) <= 120
        assert len(re.findall(r"\.(?: |$)", parameter.help)) in (1, 2), parameter.help
        assert not re.search(r"matlab|authors|logistic|prose|20\d\d|no paper", parameter.help, re.IGNORECASE)
