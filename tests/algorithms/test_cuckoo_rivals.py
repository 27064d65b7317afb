"""The rival cuckoo searches, on tiny swarms worked out by hand. The function is Sphere."""

import numpy as np

from swarm.algorithms.cuckoo_rivals import standing
from tests.algorithms.by_hand import after, assert_near, play


def test_standing_runs_from_the_best_nest_to_the_worst():
    assert_near(standing(np.array([1, 3, 9, np.inf])), [0, 0.25, 1, 1])
    assert_near(standing(np.array([2.0, 2.0])), [0, 0])


def test_acs_shortens_the_worse_nests_flights_as_time_goes_on():
    trace = play("acs", [[0], [2], [4]], iterations=4, pa=0)  # every flight leads away from the best, and is undone
    flight = after(trace, "Flight", 4).phase
    assert_near(flight.scale, [1, 4**-0.25, 0.25])
    assert_near(flight.trial.aim[2], [4 + 0.25 * 0.5 * 4])


def test_imcs_keeps_the_best_of_the_nests_and_their_opposites_and_lowers_pa():
    trace = play("imcs", [[1], [8]], iterations=2)  # opposites: −0.5 and −4
    assert_near(after(trace, "Opposite start").x, [[1], [-0.5]])
    assert_near([after(trace, "Discovery", iteration).phase.pa for iteration in (1, 2)], [0.15, 0.05])


def test_gbcs_draws_round_the_midpoint_or_flies_as_usual():
    trace = play("gbcs", [[1], [5], [5]], [-0.25, [0.9, 0.1, 0.9]], flight="gaussian", alpha=2)
    assert_near(after(trace, "Flight").phase.trial.aim, [[1], [3 - 0.25 * 4], [5 + 2 * 0.0625 * 4]])


def test_acsa_scales_the_better_nests_by_their_standing():
    flight = after(play("acsa", [[0], [2], [4]], iterations=4, pa=0), "Flight", 4).phase
    assert_near(flight.scale, [0.01, 0.01 + 0.99 * 0.25 / (1.25 / 3), 0.5])
