"""Typed rules, on tiny swarms worked out by hand."""

import numpy as np
import pytest

from swarm.algorithms.moves import read_move
from swarm.algorithms.rule import Rule
from swarm.explain.templates import template_of
from swarm.film.payload import make_film
from swarm.scenario.run import scenario_from
from swarm.scenario.scenes import scenes_of
from swarm.studies.origin import OriginCheck
from swarm.studies.outcomes import outcome_of
from tests.algorithms.by_hand import assert_near, play

START = [[1, 0], [3, 4], [3, 5], [-7, -1]]


@pytest.mark.parametrize(
    ("move", "options", "expected"),
    [
        ("x' = x + a(best - x)", {"a": 0.5}, [[1, 0], [2, 2], [2, 2.5], [-3, -0.5]]),
        ("leader", {"visual": 1.5}, [[1, 0], [1, 0], [3, 4], [1, 0]]),
        ("center", {}, [[0, 2]] * 4),
        ("(other1 + other2 + other3 + x)/4", {}, [[0, 2]] * 4),
        ("norm(x - best)^2/10", {}, [[0, 0], [2, 2], [2.9, 2.9], [6.5, 6.5]]),
        ("unit(min(x, 4) floor(best + 0.5) - best)", {}, [[0, 0], [1, 0], [1, 0], [-1, 0]]),
        ("x + 1", {"keep": "better"}, [[1, 0], [3, 4], [3, 5], [-6, 0]]),
        ("x + v + 1", {"iterations": 2}, [[4, 3], [6, 7], [6, 8], [-4, 2]]),
        ("own + 1", {"iterations": 2}, [[2, 1], [4, 5], [4, 6], [-5, 1]]),
        ("x + t", {"iterations": 2}, [[2.5, 1.5], [4.5, 5.5], [4.5, 6.5], [-5.5, 0.5]]),
        ("x/0", {}, [[10, 0], [10, 10], [10, 10], [-10, -10]]),
    ],
)
def test_where_a_rule_leads(move, options, expected):
    assert_near(play("rule", START, move=move, **options)[-1].x, expected)


def test_rand_is_one_number_for_a_creature_and_each_mention_is_a_new_draw():
    x = play("rule", START, move="rand() - RAND")[-1].x
    assert np.array_equal(x[:, 0], x[:, 1])
    assert len({0, *x[:, 0]}) == 5
    assert len(set(play("rule", START, move="Lévy/99")[-1].x.ravel())) == 8


@pytest.mark.parametrize(
    ("move", "message"),
    [
        ("x + bet", "character 5 .*Did you mean 'best'"),
        ("x + y", "whole position"),
        ("x + ", "a word, a function or a bracket is missing"),
        ("__import__('os')", "unknown"),
        ("+rand" * 13, "character 62 .*at most 12 times"),
        ("x" + "+x" * 500, "at most 1,000 characters"),
    ],
)
def test_a_mistake_is_pointed_at(move, message):
    with pytest.raises(ValueError, match=f"^move.*{message}"):
        Rule(move=move)


def test_only_what_the_rule_mentions_gets_a_slider():
    assert Rule(move="ax + d").idle_options == {"b", "c", "visual"}
    assert Rule(move="leader").idle_options == {"a", "b", "c", "d"}


@pytest.mark.parametrize(
    ("move", "text", "terms"),
    [
        ("x - 2rand(own-x) + rand/(a b)", "{x} − 2·{rand₁}·({own} − {x}) + {rand₂}/({a}·{b})", 3),
        ("a(x + v - (-b)^-pi)", "{a}·({x} + {v} − (−{b})^(−{π}))", 4),
        ("x" + "-v" * 12, "{x}" + " − {v}" * 10 + " + (− {v} − {v})", 12),
    ],
)
def test_the_equation_is_the_rule_as_it_was_understood(move, text, terms):
    template = template_of(read_move(move))
    assert (template.text, len(template.term_steps)) == (text, terms)


def test_the_player_is_sent_the_sums_that_it_cannot_work_out():
    film = make_film(scenario_from({"method": "rule", "move": "x + unit(x) + 1", "iterations": 1}))
    (line,) = (line for line in film["phases"][-1]["story"] if line["left"])
    x, first, last = line["sums"]
    assert_near(np.linalg.norm(first - x, axis=-1), np.ones((1, 40)))
    assert_near(last, first + 1)


@pytest.mark.parametrize("starter", scenes_of("invent"), ids=lambda scene: scene.name)
def test_the_origin_check_flags_only_the_starter_that_cheats(starter):
    assert len(starter.note) <= 150
    check = OriginCheck((scenario_from({**starter.fields, "landscape": "sphere", "seed": 101}),))
    (pull,) = check.pulls([outcome_of(run) for run in check.scenarios()])
    assert pull.flagged == (starter.name == "Cheat")
