"""What the answers come to."""

from statistics import median_low
from urllib.parse import urlencode

import pytest

import swarm
from swarm.classroom.replay import replay
from swarm.classroom.results import (
    ChallengeResults,
    HuntResults,
    RuleResults,
    Standing,
    join_by_student,
    ranks_of,
    vote_table,
    votes_of,
)
from swarm.studies.hunt import Hunt
from swarm.studies.outcomes import outcomes_of
from swarm.ui.classroom.standings import figures_of
from tests.classroom.samples import HUNT, INVENT, STRIDE, class_on


def judged(kind, activity, *answers):
    results = kind(activity, {str(number): activity.checked(text) for number, text in enumerate(answers, 1)})
    return results, outcomes_of(results.scenarios())


def test_votes_and_values_share_a_row():
    prediction = class_on(STRIDE).current.activity
    votes = {"10": "answer=3", "2": "answer=1", "3": "answer=3"}
    assert votes_of(prediction, votes) == [1, 0, 2, 0]
    results, outcomes = judged(ChallengeResults, prediction.challenge, "step=1", "step=4", "step=1.0")
    assert [(each.values, each.students, each.met) for each in results.entries(outcomes)] == [
        ({"step": "4"}, ["2"], True),
        ({"step": "1"}, ["1", "3"], False),
    ]
    rows = join_by_student([vote_table(prediction, votes), results.table(outcomes)])
    assert [(row["student"], row["right"], row["step"], row["challenge_met"]) for row in rows] == [
        ("1", None, 1, False),
        ("2", False, 4, True),
        ("3", True, 1, False),
        ("10", True, None, None),
    ]


def test_a_class_is_ranked_by_its_median_student():
    x, y = Hunt("bowl", 3, 10).place.shift
    hunts = (f"tries=9,9;{x + away},{y}" for away in (0.001, 0.002, 2))
    results, outcomes = judged(HuntResults, class_on(HUNT).current.activity, *hunts)
    standings = results.standings(outcomes)
    assert (standings[0].name, standings[0].median) == ("The class", pytest.approx(0.002**2))
    assert [len(each.errors) for each in standings] == [3, 20, 20, 20, 20]


def test_the_replay_walks_every_student_through_their_own_tries():
    hunt = Hunt("bowl", 3, 10)
    frames = replay(hunt, [hunt.read_path("1,1;2,2;3,3"), hunt.read_path("-1,0")])["frames"]
    assert frames["x"].tolist() == [[[1, 1], [-1, 0]], [[2, 2], [-1, 0]], [[3, 3], [-1, 0]]]
    assert frames["evaluations"].tolist() == [2, 3, 4]
    assert len(replay(hunt, [hunt.read_path("0,0")])["frames"]["x"]) == 1


@pytest.mark.parametrize("moves", ["", "&changes=9:shift=0,1"], ids=["still", "moving too late"])
def test_rules_and_families_share_their_seeds_and_budget(moves):
    results, outcomes = judged(RuleResults, class_on(INVENT + moves).current.activity, "move=anywhere")
    assert [run.seed for run in outcomes] == list(range(1, 21)) * 4
    assert {(run.evaluations, run.moved_at) for run in outcomes} == {(6 * 9, ())}
    assert results.allowance == "54 evaluations each"


def test_rules_and_families_all_meet_a_move_and_have_as_many_iterations_after_it():
    results, outcomes = judged(RuleResults, class_on(f"{INVENT}&changes=7:shift=0,1;3:a=2").current.activity, "move=x")
    assert all(run.moved_at for run in outcomes)
    assert {(run.iterations, run.budget, str(run.changes)) for run in results.scenarios()} == {(8, None, "7:shift=0,1")}
    assert results.allowance.startswith("8 iterations each")
    assert results.table(outcomes)[0]["evaluations"] == outcomes[-1].evaluations


def test_with_the_goal_highest_the_higher_rule_has_the_better_place():
    activity = class_on("formula=x&goal=highest&population=6&iterations=8").current.activity
    results, outcomes = judged(RuleResults, activity, "move=x-1", "move=x%2B2")
    better, worse = results.table(outcomes)
    assert (better["student"], better["median_best_value"]) == ("2", 5)
    assert better["place"] < worse["place"]
    assert worse["median_best_value"] < 5


def test_standings_show_equal_figures_only_at_equal_places():
    standings = [Standing("", "", [median], None) for median in (1, 1 + 1e-13, 1.000012, 1.00003, 2.345678)]
    assert ranks_of(standings) == [1, 1, 3, 4, 5]
    assert figures_of(standings, -1) == ["-1", "-1", "-1.00001", "-1.00003", "-2.346"]


def test_a_rule_is_shown_without_its_comment_and_runs_once_however_it_was_typed():
    rules = [
        urlencode({"move": move, "a": 0.5, "d": d}) for move, d in (("a*x # HELLO", 1), ("new_x = A x", 2), ("x", 1))
    ]
    results, outcomes = judged(RuleResults, class_on(INVENT).current.activity, *rules)
    standings = results.standings(outcomes)
    shrinking = next(each for each in standings if each.students == ["1", "2"])
    assert (shrinking.name, shrinking.settings) == ("a·x", "a = 0.5, keep = always")
    assert "HELLO" not in str(results.table(outcomes))
    sphere = swarm.landscape("sphere", shift=[3, 4])
    alone = {"method": "rule", "options": {"move": "0.5*x"}, "population": 6, "maxiter": 8}
    errors = [swarm.minimize(sphere, [(-10, 10)] * 2, seed=seed, **alone).fun for seed in range(1, 21)]
    assert shrinking.median == median_low(errors) == shrinking.typical.run().fun
    assert ranks_of([standings[0], standings[0], standings[1]]) == [1, 1, 3]


def test_a_prediction_is_plain_text_in_the_table():
    (row,) = vote_table(class_on("lesson=invent").current.activity, {"1": "answer=1"})
    assert row["prediction"] == "0.9*x"
