import numpy as np
import pytest
from scipy.spatial.distance import cdist

import swarm
from swarm.algorithms import method_named
from tests.algorithms.by_hand import after, assert_near, cost, flat, play

FAMILY = ["gso", "agso", "pgso"]
# On the sphere these are worth 0, 9, 25 and 162. The first three make a 3-4-5 triangle; the last is far away.
FOUR = [(0, 0), (3, 0), (3, 4), (-9, -9)]
ANY = 0.5  # a draw that does not matter


class TestGlow:
    def test_luciferin_5_with_brightness_2_becomes_4_2_and_then_3_72(self):
        trace = play("gso", [(0, 0)], f=lambda x: flat(x) - 2, iterations=2, l0=5, rho=0.4, gamma=0.6)
        first, second = after(trace, "Glow", 1).phase, after(trace, "Glow", 2).phase
        assert_near([first.old, first.brightness, first.luciferin], [[5], [2], [4.2]])
        assert_near([second.old, second.luciferin], [[4.2], [3.72]])

    def test_luciferin_may_be_negative(self):
        assert_near(after(play("gso", FOUR), "Glow").phase.luciferin, [3, -2.4, -12, -94.2])

    @pytest.mark.parametrize("method", ["agso", "pgso"])
    def test_the_variants_take_their_brightness_from_the_bee_colony(self, method):
        glow = after(play(method, [(3,), (0,), (-2,)], f=lambda x: x[:, 0]), "Glow").phase
        assert_near(glow.brightness, [0.25, 1, 3])
        assert_near(glow.luciferin, [0.1125, 0.15, 0.25])  # 0.2 × 0.5 + 0.05 J

    @pytest.mark.parametrize("nothing", [np.nan, np.inf, -np.inf])
    def test_one_with_no_value_is_the_dimmest_and_recovers(self, nothing):
        def cliff(x):
            return np.where(x[:, 0] > 4, nothing, (x[:, 0] - 3.5) ** 2)

        trace = play("gso", [(2,), (4.5,)], f=cliff, iterations=2, step=1)
        first, last = after(trace, "Glow", 1).phase.luciferin, after(trace, "Glow", 2).phase.luciferin
        assert -np.inf < first[1] < first[0]
        assert_near(after(trace, "Move", 1).x, [(2,), (3.5,)])
        assert last[1] > last[0]

    def test_one_that_loses_its_value_is_the_dimmest_however_much_it_remembers(self):
        values = iter([[1, 1e30], [1, np.nan], [1, 1]])
        trace = play("gso", [(0,), (1,)], f=lambda x: np.array(next(values), float), iterations=2)
        luciferin = after(trace, "Glow", 2).phase.luciferin
        assert luciferin[1] < luciferin[0]


class TestLook:
    def test_neighbours_are_the_brighter_ones_in_range(self):
        look = after(play("gso", FOUR, sensor_range=6), "Look").phase
        assert look.neighbours.tolist() == [0, 1, 2, 0]
        assert look.chosen[[0, 1, 3]].tolist() == [-1, 0, -1]

    def test_one_on_the_very_edge_is_out_of_range(self):
        assert after(play("gso", FOUR, sensor_range=5), "Look").phase.neighbours.tolist() == [0, 1, 1, 0]

    @pytest.mark.parametrize(("draw", "chosen"), [(0, 0), (0.60, 0), (0.61, 1), (1 - 2**-53, 1)])
    def test_the_chance_is_in_proportion_to_the_extra_luciferin(self, draw, chosen):
        # The third is 25 dimmer than the first and 16 dimmer than the second: 25/41 = 0.6098.
        assert after(play("gso", FOUR, [draw], sensor_range=6), "Look").phase.chosen[2] == chosen

    def test_a_draw_of_zero_does_not_pick_a_stranger(self):
        assert after(play("gso", FOUR[::-1], [0], sensor_range=4.5), "Look").phase.chosen.tolist() == [-1, 2, 3, -1]


class TestMove:
    def test_each_takes_one_step_towards_where_its_neighbour_stood(self):
        frame = after(play("gso", FOUR, [0.1], sensor_range=6, step=0.5), "Move")
        assert_near(frame.x, [(0, 0), (2.5, 0), (2.7, 3.6), (-9, -9)])

    def test_a_worse_place_is_not_refused_but_the_wall_stops_it(self):
        frame = after(play("gso", [(0, 0), (1, 0)], step=15), "Move")
        assert_near(frame.x, [(0, 0), (-10, 0)])
        assert_near(frame.f, [0, 100])

    def test_one_that_stands_on_its_neighbour_stays(self):
        # The second lands on the first, but remembers its worse past and so still follows it.
        trace = play("gso", [(0, 0), (1, 0)], iterations=2, step=1)
        assert after(trace, "Look", 2).phase.chosen.tolist() == [-1, 0]
        assert_near(after(trace, "Move", 2).x, [(0, 0), (0, 0)])


class TestAdjustRange:
    @pytest.mark.parametrize(("beta", "radius"), [(2, [6, 5, 3, 6]), (5, [6, 3.5, 0, 6])])
    def test_it_follows_the_neighbour_count_between_zero_and_the_sensor_range(self, beta, radius):
        trace = play("gso", FOUR, sensor_range=6, nt=0.5, beta=beta)
        assert_near(after(trace, "Adjust range").phase.radius, radius)

    def test_the_next_look_uses_it_and_a_lonely_range_grows_back(self):
        trace = play("gso", FOUR, iterations=2, step=0, sensor_range=6, nt=0.5, beta=2)
        assert after(trace, "Look", 2).phase.neighbours.tolist() == [0, 1, 0, 0]
        assert_near(after(trace, "Adjust range", 2).phase.radius, [6, 4, 4, 6])


class TestSweep:
    PAIR = ((1, 1), (3, 2))  # the second, worth 13, follows the first

    @pytest.mark.parametrize(
        ("draws", "end", "trials"),
        [
            pytest.param((0.25, 0), (2, 2), 1, id="the first axis improves, and the second is not tried"),
            pytest.param((0.75, 0), (3, 1), 2, id="the first axis is undone before the second"),
            pytest.param((0.75, 1), (3, 2), 2, id="neither improves"),
            pytest.param((0.5, 0.5), (3, 2), 2, id="a tie is no improvement"),
        ],
    )
    def test_agso_tries_the_bee_move_axis_by_axis(self, draws, end, trials):
        trace = play("agso", self.PAIR, [ANY, [(ANY, ANY), draws]])
        frame = after(trace, "Try each axis")
        assert_near(frame.x, [(1, 1), end])
        assert_near(frame.f, [2, end[0] ** 2 + end[1] ** 2])
        assert cost(trace, "Try each axis") == trials

    # With sensor range 3 only the last has a neighbour, (4, 3). The best point is (1, -1).
    TRIO = ((1, -1), (4, 3), (6, 4))
    PULLS = np.tile([(0.5, 0.2), (0.1, 0.4)], (3, 1, 1))  # for each axis, of the best and of the neighbour

    @pytest.mark.parametrize(
        ("w", "end"),
        [
            (0.5, (0.5 * 6 + 0.3 * 0.5 * -5 + 1.5 * 0.2 * -2, 4)),
            (1.2, (5.85, 4)),  # 7.2 - 0.75 - 0.6
            (1.3, (6, 4)),  # 6.45 and 4.45 are both worse
        ],
    )
    def test_literal_pgso_tries_the_particle_move_axis_by_axis(self, w, end):
        trace = play("pgso", self.TRIO, [ANY, self.PULLS], sensor_range=3, w=w)
        assert_near(after(trace, "Try each axis").x, [*self.TRIO[:2], end])

    def test_hybrid_pgso_leaps_on_all_axes_when_the_bee_moves_fail(self):
        trace = play("pgso", self.TRIO, [ANY, self.PULLS, 0.75], sensor_range=3, w=0.5, move="hybrid")
        assert_near(after(trace, "Try each axis").x, self.TRIO)
        assert_near(after(trace, "Leap").x, [*self.TRIO[:2], (3 - 0.75 - 0.6, 2 - 0.15 - 0.6)])
        assert cost(trace, "Leap") == 1

    def test_hybrid_pgso_undoes_a_leap_that_is_worse(self):
        trace = play("pgso", self.TRIO, [ANY, self.PULLS, 0.75], sensor_range=3, w=1.3, move="hybrid")
        assert_near(after(trace, "Leap").x, self.TRIO)

    def test_hybrid_pgso_does_not_leap_after_a_bee_move_that_worked(self):
        trace = play("pgso", self.TRIO, [ANY, self.PULLS, 0.25], sensor_range=3, move="hybrid")
        assert_near(after(trace, "Leap").x, [*self.TRIO[:2], (5, 4)])
        assert cost(trace, "Leap") == 0


def test_gso_has_the_constants_of_its_paper():
    constants = {"rho": 0.4, "gamma": 0.6, "beta": 0.08, "nt": 5, "step": 0.03, "l0": 5, "sensor_range": 3}
    assert method_named("gso")().options == constants


def test_pgso_has_the_constants_of_its_paper():
    constants = {"rho": 0.8, "gamma": 0.05, "beta": 0.65, "l0": 0.5, "w": 0.45, "c1": 0.3, "c2": 1.5, "move": "literal"}
    assert method_named("pgso")().options.items() >= constants.items()


@pytest.mark.parametrize("method", ["agso", "pgso"])
def test_the_variants_want_95_percent_of_the_swarm_and_see_half_the_diagonal(method):
    trace = swarm.minimize("sphere", [(0, 6), (0, 8)], method, population=20, maxiter=1, record=True).trace
    adjust = after(trace, "Adjust range").phase
    assert_near([adjust.nt, adjust.sensor_range], [19, 5])


@pytest.mark.parametrize("method", FAMILY)
@pytest.mark.parametrize("landscape", ["himmelblau", "easom", "rastrigin"])
@pytest.mark.parametrize("change", [{"gamma": 0.1}, {"gamma": 1e-9}, {"l0": 0}, {"l0": 1e9}], ids=str)
def test_gamma_and_l0_change_the_luciferin_and_not_one_bit_of_the_paths(method, landscape, change):
    usual, changed = (
        swarm.minimize(landscape, [(-5, 5)] * 2, method, options, population=20, maxiter=30, record=True).trace
        for options in ({}, change)
    )
    assert not np.array_equal(usual[0].x, usual[-1].x)
    np.testing.assert_array_equal([frame.x for frame in changed], [frame.x for frame in usual])
    assert not np.allclose(after(usual, "Glow").phase.luciferin, after(changed, "Glow").phase.luciferin)


@pytest.mark.parametrize("method", FAMILY)
def test_on_a_flat_function_nobody_moves(method):
    trace = play(method, FOUR, f=flat, iterations=5, sensor_range=30)
    assert_near(trace[-1].x, FOUR)
    assert np.isfinite(after(trace, "Glow", 5).phase.luciferin).all()


@pytest.mark.parametrize("method", FAMILY)
def test_on_easoms_wide_plain_those_with_no_brighter_neighbour_stay(method):
    trace = swarm.minimize("easom", [(-100, 100)] * 2, method, population=100, maxiter=20, record=True).trace
    for iteration in range(1, 21):
        look, end = after(trace, "Look", iteration), after(trace, "Adjust range", iteration)
        alone = look.phase.neighbours == 0
        assert alone.any()
        assert_near(end.x[alone], look.x[alone])
        assert np.isfinite(end.x).all()
        assert np.isfinite(after(trace, "Glow", iteration).phase.luciferin).all()


@pytest.mark.parametrize("seed", range(1, 21))
def test_100_glowworms_hold_all_four_of_himmelblaus_optima(seed):
    """An optimum is held when three glowworms are within 0.05 of it."""
    optima = [(3, 2), (-2.8051, 3.1313), (-3.7793, -3.2832), (3.5844, -1.8481)]
    options = method_named("gso").paper_options("himmelblau", np.full(2, 10.0), 100)
    result = swarm.minimize("himmelblau", method="gso", options=options, population=100, maxiter=300, seed=seed)
    assert (cdist(optima, result.population) <= 0.05).sum(axis=1).min() >= 3
