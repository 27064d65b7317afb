import numpy as np
import pytest
from numpy.testing import assert_array_equal

from swarm.core.objective import BudgetSpentError, Objective
from swarm.core.population import Swarm


def first_coordinate(budget=None):
    return Objective(lambda points: points[:, 0], np.array([(-10.0, 10.0)]), budget)


def column(*values):
    return np.array(values, float)[:, None]


def test_it_counts_points_and_remembers_the_best_of_all_calls():
    objective = first_coordinate()
    objective(column(3, -2, 5))
    objective(column(0, 1))
    assert (objective.evaluations, objective.best_f, objective.best_x.tolist()) == (5, -2, [-2])


def test_the_best_point_does_not_follow_later_changes_to_the_array():
    objective, points = first_coordinate(), column(1, 2)
    objective(points)
    points[:] = 9
    assert objective.best_x.tolist() == [1]


def test_what_is_not_finite_becomes_infinity():
    assert first_coordinate()(column(np.nan, -np.inf, 4, np.inf)).tolist() == [np.inf, np.inf, 4, np.inf]


def test_the_last_of_the_budget_is_used_before_the_run_is_stopped():
    objective = first_coordinate(budget=2)
    with pytest.raises(BudgetSpentError):
        objective(column(3, 2, 1))
    assert (objective.evaluations, objective.best_f) == (2, 2)


def test_the_function_is_never_called_with_no_points():
    objective = Objective(lambda points: pytest.fail("called"), np.array([(0.0, 1.0)]))
    assert objective(column()).shape == (0,)


def test_clipping_brings_even_nan_into_the_box():
    clipped = first_coordinate().clip(column(-11, 3, np.inf, np.nan))
    assert_array_equal(clipped[:3], column(-10, 3, 10))
    assert -10 <= clipped[3, 0] <= 10


@pytest.mark.parametrize(
    ("keep", "end"), [(np.less, [-10, 2, 3, 4]), (np.less_equal, [-10, 2, 3, 4]), (None, [-10, 2, 7, 4])]
)
def test_an_attempt_moves_only_those_who_tried_and_passed(keep, end):
    start = column(1, 2, 3, 4)
    swarm = Swarm(first_coordinate(), np.random.default_rng(0), start, iterations=1)
    swarm.f = start[:, 0]
    trial = swarm.attempt(column(-99, 2, 7, 0), who=np.array([True, True, True, False]), keep=keep)
    assert swarm.x[:, 0].tolist() == swarm.f.tolist() == end
    assert trial.kept[1] == (keep is not np.less)
    assert swarm.objective.evaluations == 3
    assert start[:, 0].tolist() == [1, 2, 3, 4]
