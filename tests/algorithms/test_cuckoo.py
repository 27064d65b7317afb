import numpy as np
import pytest

import swarm
from swarm.algorithms import method_named
from swarm.algorithms.cuckoo import mantegna_sigma
from swarm.core.objective import Objective
from tests.algorithms.by_hand import after, assert_near, cost, flat, play, sphere

SIGMA = 0.6965745026  # Mantegna's, for beta 1.5
THREE = [(1, 1), (3, 2), (-4, 5)]  # worth 2, 13 and 41 on the sphere
ANY = 0.5  # a draw that does not matter


@pytest.mark.parametrize(("beta", "sigma"), [(1.5, SIGMA), (1, 1)])
def test_mantegnas_sigma(beta, sigma):
    assert_near(mantegna_sigma(beta), sigma)


@pytest.mark.parametrize("method", ["cs", "agsccs"])
class TestFlight:
    Z = (
        [(1, 1), (2, 4), (1, 1)],
        [(1, 1), (-8, 1), (1, 1)],  # |-8|^(1/1.5) = 4
        [(1, 1), (-1, -0.25), (1, 1)],
    )

    def test_a_levy_flight_is_kept_only_if_no_worse_and_the_best_nest_stays(self, method):
        trace = play(method, THREE, [self.Z], alpha=0.5)
        frame = after(trace, "Flight")
        second = (3 + 0.5 * (SIGMA * 2 / 4) * -1 * 2, 2 + 0.5 * (SIGMA * 4) * -0.25 * 1)
        assert_near(frame.phase.trial.point, [(1, 1), second, (-4 - 2.5 * SIGMA, 5 + 2 * SIGMA)])
        assert_near(frame.x, [(1, 1), second, (-4, 5)])
        assert cost(trace, "Flight") == 3

    def test_a_gaussian_flight_has_no_divisor(self, method):
        frame = after(play(method, THREE, [self.Z], alpha=0.5, flight="gaussian"), "Flight")
        assert_near(frame.x, [(1, 1), (1, 1.5), (-4, 5)])

    def test_a_tie_is_kept_and_the_wall_stops_a_long_flight(self, method):
        frame = after(play(method, THREE, [1], f=flat, alpha=2, flight="gaussian"), "Flight")
        assert_near(frame.x, [(1, 1), (7, 4), (-10, 10)])


class TestDiscovery:
    # r = 0.5, then the permutations P = (1, 0, 2) and Q = (2, 1, 0). Half of x_P - x_Q is
    # (3.5, -1.5) for the first nest, (-1, -0.5) for the second and (-2.5, 2) for the third.
    WALK = ((0.5, ANY, ANY), (0.2, 0.1, 0.3), (0.3, 0.2, 0.1), (ANY, ANY, ANY))

    def test_by_the_nest_rule_only_nests_that_draw_below_pa_walk(self):
        trace = play("cs", THREE, [ANY, [(0.1, 0.9), (0.2, 0.9), (0.3, 0)], self.WALK], alpha=0, pa=0.25)
        frame = after(trace, "Discovery")
        assert_near(frame.phase.trial.point, [(4.5, -0.5), (2, 1.5), (-4, 5)])
        assert_near(frame.x, [(1, 1), (2, 1.5), (-4, 5)])
        assert cost(trace, "Discovery") == 2

    def test_by_the_matlab_rule_each_coordinate_that_draws_above_pa_walks(self):
        draws = [ANY, [(0.1, 0.9), (0.9, 0.2), (0.3, 0.3)], self.WALK]
        trace = play("cs", THREE, draws, alpha=0, pa=0.25, discovery="matlab")
        frame = after(trace, "Discovery")
        assert_near(frame.phase.trial.point, [(1, -0.5), (2, 2), (-6.5, 7)])
        assert_near(frame.x, [(1, -0.5), (2, 2), (-4, 5)])
        assert cost(trace, "Discovery") == 3

    @pytest.mark.parametrize(("method", "phase"), [("cs", "Discovery"), ("agsccs", "Guided walk")])
    @pytest.mark.parametrize(("pa", "tolerance"), [(0, 0), (0.25, 0.04), (1, 0)])  # 0.04 is four standard errors
    def test_pa_is_the_share_of_nests_discovered(self, method, phase, pa, tolerance):
        trace = swarm.minimize("rastrigin", None, method, {"pa": pa}, population=100, maxiter=20, record=True).trace
        assert abs(sum(cost(trace, phase, i) for i in range(1, 21)) / 2000 - pa) <= tolerance


class TestChaoticStart:
    def place(self, uniform):
        box = Objective(sphere, np.array([(0.0, 10.0), (-1.0, 1.0)]))
        return method_named("agsccs")().place(np.array(uniform, float), box)

    def test_each_nest_is_the_logistic_map_of_the_one_before(self):
        # 0.1 → 0.36 → 0.9216, and 0.8 → 0.64 → 0.9216
        assert_near(self.place([(1, 0.6), (7, 0.1), (7, 0.1)]), [(1, 0.6), (3.6, 0.28), (9.216, 0.8432)])

    @pytest.mark.parametrize("sticky", [0, 2.5, 5, 7.5])
    def test_it_does_not_stick_where_the_map_does(self, sticky):
        assert len(set(self.place([(sticky, 0.6), (1, 0.1), (2, 0.2), (3, 0.3)])[:, 0])) == 4


class TestGuidedWalk:
    def walk(self, early, iterations=4, **more):
        picks = [early, (0.2, 0.4, 0.6), [ANY] * 3, [ANY] * 3]
        trace = play("agsccs", THREE, [ANY, ANY, picks], iterations=iterations, alpha=0, pa=1, **more)
        return after(trace, "Guided walk")

    def test_a_nest_walks_f_times_the_way_from_the_worst_to_the_best(self):
        # In iteration 1 of 4, F is 0.5 + 0.5 U with chance 0.75 and otherwise 0.5 U. The way is (5, -4).
        frame = self.walk(early=(0.74, 0.76, 0.1))
        assert_near(frame.phase.factor, [0.6, 0.2, 0.8])
        assert_near(frame.phase.trial.point, [(4, -1.4), (4, 1.2), (0, 1.8)])
        assert_near(frame.x, [(1, 1), (3, 2), (0, 1.8)])

    def test_in_the_last_iteration_every_step_is_short(self):
        assert_near(self.walk(early=(0, 0, 0), iterations=1).phase.factor, [0.1, 0.2, 0.3])

    def test_a_budget_that_ends_the_run_first_sets_the_pace(self):
        # Start and flight have spent 6 of 12 evaluations, so long steps have chance 0.5.
        assert_near(self.walk(early=(0.49, 0.51, 0.9), iterations=1000, maxfev=12).phase.factor, [0.6, 0.2, 0.3])

    def test_the_guides_come_from_the_best_and_the_worst_tenth(self):
        ranked = np.linspace(0, 9, 30)[:, None]
        trace = swarm.minimize("sphere", None, "agsccs", {"alpha": 0}, x0=ranked, maxiter=1, record=True).trace
        walk = after(trace, "Guided walk").phase
        assert set(walk.top) == {0, 1, 2}
        assert set(walk.bottom) == {27, 28, 29}


class TestShrink:
    def still(self, nests, iterations=1, shrink_every=1):
        return play("agsccs", nests, iterations=iterations, alpha=0, pa=0, shrink_every=shrink_every)

    def test_the_box_becomes_nine_tenths_as_wide_round_the_nests(self):
        trace = self.still([(-1, -2), (1, 3)], iterations=2)
        first, second = after(trace, "Shrink", 1).phase, after(trace, "Shrink", 2).phase
        assert_near([first.low, first.high], [(-9, -8.5), (9, 9.5)])
        assert_near([second.low, second.high], [(-8.1, -7.6), (8.1, 8.6)])
        assert cost(trace, "Shrink") == 0

    def test_it_keeps_a_margin_round_wide_nests_and_never_passes_the_bounds(self):
        shrink = after(self.still([(-9, 6), (9, 8)]), "Shrink").phase
        assert_near([shrink.low, shrink.high], [(-9.9, -2), (9.9, 10)])

    def test_it_comes_every_t_iterations(self):
        trace = self.still(THREE, iterations=10, shrink_every=3)
        assert [frame.iteration for frame in trace if frame.phase.name == "Shrink"] == [3, 6, 9]

    def test_later_trials_stay_in_the_shrunken_box(self):
        options = {"shrink_every": 2, "alpha": 2, "pa": 1}
        low, high, stopped = np.full(2, -100), np.full(2, 100), 0
        for frame in swarm.minimize("sphere", None, "agsccs", options, maxiter=30, record=True).trace[1:]:
            if frame.phase.name == "Shrink":
                low, high = frame.phase.low, frame.phase.high
                points = frame.x
            else:
                points = frame.phase.trial.point
                stopped += ((points == high) & (high < 100)).sum()
            assert ((low <= points) & (points <= high)).all()
        assert stopped


def test_agsccs_without_its_three_ideas_is_cuckoo_search():
    plain = swarm.minimize("rastrigin", method="cs")
    stripped = swarm.minimize("rastrigin", method="agsccs", options={"chaos": False, "guided": False, "shrink": False})
    np.testing.assert_array_equal(stripped.population, plain.population)


@pytest.mark.parametrize("method", ["cs", "agsccs"])
def test_the_paper_preset_is_the_matlab_demos(method):
    options = method_named(method).paper_options("sphere", np.full(2, 200.0), 30)
    assert options.items() >= {"pa": 0.25, "alpha": 0.01, "beta": 1.5, "discovery": "matlab"}.items()
    assert swarm.minimize("sphere", None, method, options, population=30, maxiter=10).nfev == 30 + 10 * 2 * 30
