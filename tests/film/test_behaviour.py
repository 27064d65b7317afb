"""The measures of how a run searches: by hand, and against a count of the function's own calls."""

from dataclasses import replace

import numpy as np
import pytest

from swarm.algorithms import METHODS
from swarm.core.objective import Box
from swarm.core.run import run
from swarm.core.trace import Frame, Start
from swarm.effects.samples import Bands, compute_results
from swarm.film import behaviour
from swarm.film.behaviour import move_shares, random_new_ground, recent_new_ground, stretch_of, stretches_of
from swarm.film.footprints import SIDE, count_footprints, footprints_json
from swarm.film.payload import make_film
from swarm.film.preview import overview
from swarm.scenario.run import scenario_from
from swarm.scenario.scenes import scenes_of
from swarm.studies.behaviour import figures_of
from swarm.studies.outcomes import repeated
from tests.seeds import seeds_from


def frame(iteration, x, tried):
    return Frame(iteration, Start(), np.array(x, float), None, None, 0, 0, None, ((np.array(tried, float), None),))


def test_two_agents_worked_out_by_hand():
    start = [[0.1, 0.1], [5, 5]]
    trace = (
        frame(0, start, start),
        frame(1, [[0.2, 0.1], [5, 5]], [[0.2, 0.1], [10, 5]]),  # the first stays in its square; the second is refused
        frame(2, [[3.2, 4.1], [5, 5]], [[3.2, 4.1], [10, 5.1]]),
    )
    stretch = stretch_of(trace, Box(np.zeros(2), np.full(2, 10.0)))
    assert stretch.is_new.tolist() == [True, True, False, True, True, False]
    assert stretch.is_on_wall.tolist() == [False, False, False, True, False, True]
    assert stretch.moves == pytest.approx([0.01, 0.5])
    assert {bin: share for bin, share in enumerate(move_shares(stretch.moves)) if share} == {10: 50, 18: 50}
    assert recent_new_ground(stretch.is_new, np.array([2, 4, 6])) == pytest.approx([100, 75, 400 / 6])


def calls_of(scenario):
    """Every point that the function is called with, seen from outside the engine."""
    search, calls = scenario.search(), []
    function = search.swarm.objective._function
    search.swarm.objective._function = lambda points: calls.extend(points.tolist()) or function(points)
    run(search)
    return calls


@pytest.mark.parametrize("budget", [None, 173])
@pytest.mark.parametrize("method", METHODS)
def test_the_figures_and_the_footprints_count_the_functions_own_calls(method, budget, monkeypatch):
    monkeypatch.setattr(behaviour, "_STRETCH_POINTS", 300)
    fields = {"method": method, "landscape": "himmelblau", "box": "-5,5", "population": 12, "iterations": 14}
    scenario = replace(scenario_from(fields), budget=budget)
    calls = calls_of(scenario)

    def squares(side):
        return [tuple(min(side - 1, int(side * ((at + 5) / 10))) for at in point) for point in calls]

    figures = figures_of(scenario)
    assert figures["new_ground"] == len(set(squares(40))) / len(calls)
    assert figures["on_wall"] == sum(5 in map(abs, point) for point in calls) / len(calls)
    steps = np.linalg.norm(np.diff([each.x for each in scenario.run(record=True).trace], axis=0), axis=-1)
    assert figures["median_move"] == pytest.approx(np.median(steps[steps > 0]) / 10)
    counted = footprints_json(count_footprints(scenario))
    expected = np.bincount([SIDE * row + column for column, row in squares(SIDE)], minlength=SIDE**2)
    assert np.bincount(counted["squares"], counted["counts"], SIDE**2).tolist() == expected.tolist()
    assert counted["ends"][-1] == len(counted["squares"])


def test_random_search_explores_as_its_yardstick_says():
    runs = repeated(scenario_from({"method": "random", "seed": 101}), 20)
    curves = [make_film(each)["behaviour"]["new_ground"] for each in runs]
    assert np.mean(curves, axis=0) == pytest.approx(random_new_ground(40 * np.arange(1, 62)), abs=4)


def test_a_preview_has_the_films_curves_but_only_when_asked():
    scenario = scenario_from({"method": "cs", "iterations": 9})
    film, light = make_film(scenario), overview(scenario, with_behaviour=True)
    assert light["behaviour"]["move_shares"].tolist() == film["behaviour"]["move_shares"].tolist()
    assert light["footprints"]["counts"].sum() == film["frames"]["evaluations"][-1]
    assert overview(scenario)["behaviour"] is overview(scenario)["footprints"] is None


def test_a_long_run_is_measured_whole_past_the_limit_of_a_recording(monkeypatch):
    monkeypatch.setattr("swarm.core.objective.MOST_LOGGED", 100)
    assert sum(len(each.tries) for each in stretches_of(scenario_from({"method": "random"}))) == 40 * 61


def habit(scenario):
    return compute_results([Bands(scenario, 20)])[0].habit


@pytest.mark.parametrize("seed", seeds_from(101)[::20])
def test_the_three_families_have_three_habits(seed):
    cockroaches, glowworms, cuckoos = (
        habit(replace(each, seed=seed)) for each in scenes_of("compare")[0].subject.panels()
    )
    assert cockroaches.startswith("Short moves and some long leaps. ")
    assert cockroaches.endswith("Ends in one crowd.")
    assert glowworms.startswith("Short steps of one length. ")
    assert cuckoos.startswith("Hops of every size, a few long. Moves on 1 try in ")


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("anywhere", ("Mostly long leaps. ", "Ends scattered.")),
        ("x", ("No moves. 9% of tries explore.", "Ends scattered.")),
        ("x + 0.001*(best - x)", ("Mostly tiny moves. ", "Ends scattered.")),
        ("x + 0.9*(best - x)", ("", "Ends in one crowd.")),
    ],
)
def test_a_typed_rule_gets_the_words_for_what_it_does(rule, words):
    said = habit(scenario_from({"method": "rule", "move": rule, "iterations": 10, "landscape": "sphere"}))
    assert said.startswith(words[0])
    assert said.endswith(words[1])
