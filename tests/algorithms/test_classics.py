"""The classic rivals' equations, on tiny swarms worked out by hand. The function is Sphere unless said."""

from itertools import permutations

import numpy as np
import pytest

import swarm
from swarm.algorithms.classics.bees import nectar
from swarm.algorithms.classics.line_search import step_size
from swarm.core.population import others
from tests.algorithms.by_hand import after, assert_near, cost, flat, play


def test_a_particle_keeps_its_velocity_and_is_pulled_by_both_bests():
    trace = play("pso", [[4, 0], [1, 0]], iterations=2, w=0.5, c1=1, c2=4)
    # v = 4 × 0.5 × (1 − 4) = −6 leads to −2, a new own best; then v = −3 + 0 + 2 × (1 + 2) = 3.
    assert_near(after(trace, "Move").x, [[-2, 0], [1, 0]])
    assert_near(after(trace, "Move", 2).x, [[1, 0], [1, 0]])


def test_a_particle_is_held_to_half_the_box_and_bounces_at_half_speed():
    trace = play("pso", [[-2], [-1]], iterations=2, f=lambda x: np.abs(x[:, 0] + 1), c2=100)
    assert_near(after(trace, "Steer").phase.v, [[10], [0]])  # not 50
    trace = play("pso", [[7], [9]], iterations=2, f=lambda x: np.abs(x[:, 0] - 9), c1=2, c2=6, w=1)
    assert_near(after(trace, "Move").x, [[10], [9]])  # v = 6
    assert_near(after(trace, "Steer", 2).phase.old, [[-3], [0]])


def test_a_particle_remembers_its_best_after_a_worse_move():
    trace = play("pso", [[2], [1]], iterations=2, w=0, c1=1, c2=12)  # overshoots to −4
    assert_near(after(trace, "Move", 2).phase.v, [[10], [0]])
    assert_near(after(trace, "Steer", 2).phase.wanted, [[0.5 * 6 + 6 * 5], [0]])


def test_the_chaotic_search_follows_the_logistic_map_from_the_best_point():
    trace = play("cpso", [[-8], [-6]], c2=0, chaos_steps=2)
    # z = 0.2 → 0.64 → 0.9216, which are x = 2.8 and 8.432.
    assert_near(after(trace, "Chaotic search").x, [[-8], [2.8]])
    assert cost(trace, "Chaotic search") == 2


def test_roaches_within_the_median_distance_pass_on_the_better_point():
    start = [[5], [4], [-9], [9]]  # distances 1, 4, 5, 13, 14, 18: the third has no neighbour
    talk = after(play("rio", start, [0.5, 0.0]), "Talk").phase
    assert talk.reach == 9
    assert_near(talk.q, [[4], [4], [-9], [4]])
    assert_near(after(play("rio", start, [0.5, 0.64]), "Talk").phase.q, start)  # two neighbours talk at 0.63
    assert_near(after(play("rio", start, [0.5, 0.0]), "Move").x[0], [5 + 1.43 * 0.5 * (4 - 5)])


def test_a_roach_gets_hungry_once_in_each_interval():
    trace = play("hrio", [[5], [4]], [[0.0, 0.9]], iterations=7, hunger_interval=3)
    meals = {frame.iteration: (frame.phase.hunger == 3).tolist() for frame in trace if frame.phase.name == "Hunger"}
    first, second = [True, False], [False, True]
    assert meals == {1: second, 3: first, 4: second, 6: first, 7: second}
    assert_near(after(trace, "Hunger").x, [[5], [0]])


def test_others_are_all_different_and_any_order_can_come_up():
    rng = np.random.default_rng(1)
    picks = np.array([others(rng, 4, 3) for _ in range(100)])
    for agent in range(4):
        assert set(map(tuple, picks[:, :, agent].tolist())) == set(permutations(set(range(4)) - {agent}))


def test_differential_evolution_takes_one_axis_always_and_keeps_only_what_is_no_worse():
    start = [[5, 5], [1, 2], [3, 0], [1, 4]]
    trace = play("de", start, [0, 0, 0, 0.95, 0.0])  # everyone picks the first three others, and the first axis
    assert_near(after(trace, "Mutate").phase.mutant[:2], [[2, 0], [6, 3]])
    assert_near(after(trace, "Cross over").x[:2], [[2, 5], [1, 2]])
    assert_near(after(play("de", start, [0, 0, 0, 0.85]), "Cross over").x[0], [2, 0])


def test_the_genetic_algorithm_keeps_its_best_and_blends_tournament_winners():
    pairs = [[[0.0, 0.0], [0.9, 0.9]], [[0.9, 0.9], [0.9, 0.9]]]  # a: the first against the second; b: the second
    trace = play("ga", [[1, 1], [5, 3]], [pairs, 0.5, 0.375, [[1, 1], [1, 0]], 1.5])
    assert_near(after(trace, "Breed").x, [[1, 1], [1 + 0.25 * 4, 1 + 0.25 * 2 + 0.1 * 20 * 1.5]])
    assert cost(trace, "Breed") == 1


def test_a_bee_steps_along_one_axis_and_onlookers_favour_rich_sources():
    trace = play("abc", [[3, 1], [1, 0]], [0, 0.25, 0.0])  # φ = −0.5 on the first axis
    assert_near(after(trace, "Workers").x, [[2, 1], [1, 0]])
    onlookers = after(trace, "Onlookers").phase
    assert_near(onlookers.chance, [0.1 + 0.9 * (1 / 6) / (1 / 2), 1])
    assert onlookers.visits.sum() == cost(trace, "Onlookers") == 2
    assert_near(nectar(np.array([3, 0, -3])), [0.25, 1, 4])


def test_one_source_at_a_time_is_given_up_once_it_reaches_the_limit():
    scouts = [frame for frame in play("abc", [[3], [1]], f=flat, iterations=6, limit=6) if frame.phase.name == "Scout"]
    assert scouts[0].iteration == 3  # on a flat function each source fails twice an iteration
    assert scouts[0].phase.given_up.tolist() == [True, False]
    assert_near(scouts[0].x, [[0], [1]])


def test_a_fish_takes_the_better_of_schooling_and_following():
    trace = play("afsa", [[3, 4], [0, 0], [3, 0], [-9, -9]], visual=5, step=2)
    assert_near(after(trace, "Plan to school").phase.target[0], [1.5, 0])
    assert_near(after(trace, "Plan to follow").phase.point[0], [2.4, 3.2])  # one unit towards (0, 0)
    assert_near(after(trace, "Swim").x[0], [2.4, 3.2])


def test_a_fish_in_a_crowd_looks_for_prey_and_drifts_if_there_is_none():
    assert not after(play("afsa", [[3], [0], [1]], visual=5), "Plan to follow").phase.joins.any()  # each sees 2 of 3
    trace = play("afsa", [[3]], [0.5, 0.5, 1.0], f=flat, tries=4)
    assert_near(after(trace, "Plan to school").phase.point, [[4.5]])
    assert cost(trace, "Plan to school") == 4 + 1


def test_the_line_search_cuts_off_the_uphill_side_and_restarts_in_the_rest():
    trace = play("lsrs", [[2, -3], [9, 9]], iterations=2, reach=0)
    box = after(trace, "Narrow").phase.new
    assert_near([box.low, box.high], [[-10, -3], [2, 10]])
    assert cost(trace, "Narrow") == 4
    assert_near(after(trace, "Restart", 2).x, [[-4, 3.5]] * 2)
    assert_near(step_size(np.array([1, 2])), [2.75, 2 + 3 / 32])


@pytest.mark.parametrize("method", ["pso", "cpso", "de", "ga", "abc", "afsa", "rio", "hrio", "lsrs"])
def test_it_beats_random_search_on_a_shifted_bowl(method):
    bowl, box = swarm.landscape("sphere", dim=5, shift=1.5), [(-5, 5)] * 5  # a box that suits the default lengths

    def typical(id):
        runs = (swarm.minimize(bowl, box, id, population=20, maxiter=999, maxfev=6000, seed=s) for s in range(3))
        return np.median([run.fun for run in runs])

    assert typical(method) < typical("random")


def test_an_annealer_keeps_a_rise_with_the_chance_exp_of_minus_it_over_a_temperature_that_falls():
    # From 1 to 2 the value rises by 3. At T = 6 the chance is e^-0.5 = 0.607, and at T = 3 a rise of 5 has 0.189.
    draws = [1, [0.40, 0.39, 0], 1, [0.82, 0.63, 0]]
    trace = play("anneal", [[1], [1], [-3]], draws, iterations=2, step=1, temperature=6, cooling=0.5)
    assert_near(trace[1].x, [[2], [1], [-2]])
    assert_near(trace[2].x, [[3], [1], [-1]])


def test_a_cold_annealer_climbs_hills_and_knows_nothing_of_the_others():
    def path(other):
        start = [[3, 3], other]
        trace = swarm.minimize("rastrigin", method="anneal", options={"temperature": 0}, x0=start, record=True).trace
        return [frame.f[0] for frame in trace]

    assert path([0, 0]) == path([5, -5]) == sorted(path([0, 0]), reverse=True)
