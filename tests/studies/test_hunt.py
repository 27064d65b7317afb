"""Hunts, and the swarms that get the same chance."""

import numpy as np
import pytest

from swarm.studies.hunt import LEVELS, Hunt
from swarm.studies.outcomes import outcome_of
from swarm.studies.race import Race


@pytest.mark.parametrize("level", LEVELS)
def test_each_seed_hides_the_optimum_somewhere_else_in_the_box(level):
    hunts = [Hunt(level, seed, 40) for seed in (*range(50), 2**32 - 1)]
    optima = np.array([hunt.place.build().optima[0] for hunt in hunts])
    low, high = hunts[0].place.box
    assert len(np.unique(optima, axis=0)) == len(hunts)
    assert ((low < optima) & (optima < high)).all()
    assert hunts[0].errors_at(optima[:1]) == pytest.approx(0, abs=1e-12)
    assert hunts[-1].rivals.place == hunts[-1].place


def test_the_swarms_get_the_same_terrain_and_budget_on_twenty_seeds():
    hunt = Hunt("hollows", 7, 40)
    runs = Race(hunt.rivals).scenarios()
    assert [run.method.id for run in runs] == ["cso"] * 20 + ["gso"] * 20 + ["cs"] * 20 + ["random"] * 20
    assert {run.place for run in runs} == {hunt.place}
    assert max(outcome_of(run).evaluations for run in runs) == 40


def test_a_try_exploits_if_it_is_near_the_best_before_it():
    hunt = Hunt("bowl", 1, 10)
    steps = np.array([(0.15, 0), (0.16, 0), (0, 0), (0.15, 0), (0, 0.05)])  # the second and the last are near
    assert hunt.count_exploiting_tries(hunt.place.build().optima[0] + hunt.place.width * steps) == 2


@pytest.mark.parametrize("points", [None, "x", [[0, 0]] * 9, [[0, 1e9]] * 10, [[0, None]] * 10, [[0], [0, 0]], [{}]])
def test_only_a_whole_hunt_inside_the_box_counts(points):
    hunt = Hunt("bowl", 1, 10)
    assert hunt.points_in({"hunt": hunt.name, "points": [[0, 0]] * 10}).shape == (10, 2)
    assert hunt.points_in({"hunt": "bowl-2-10", "points": [[0, 0]] * 10}) is None
    assert hunt.points_in({"hunt": hunt.name, "points": points}) is None
