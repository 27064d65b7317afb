import numpy as np
import pytest

import swarm
from swarm.algorithms import method_named
from tests.algorithms.by_hand import after, assert_near, cost, flat, play

# On the sphere these are worth 1, 9, 13 and 100. With visual 2.5, the second sees the first and third,
# the third sees only the second, and the last sees nobody.
FOUR = [(1, 0), (3, 0), (3, 2), (-6, 8)]
RAND = [0.5, 0.25, 0.75, 0.1]
ANY = 0.5  # a draw that does not matter


class TestChase:
    def test_each_runs_at_the_best_in_sight_or_else_the_best_so_far(self):
        frame = after(play("cso", FOUR, [RAND], step=2, visual=2.5), "Chase")
        assert frame.phase.leader.tolist() == [-1, 0, 1, -1]
        assert_near(frame.x, [(1, 0), (2, 0), (3, -1), (-4.6, 6.4)])
        assert_near(frame.f, [1, 4, 10, 62.12])

    @pytest.mark.parametrize("method", ["mcso", "icso"])
    def test_inertia_multiplies_the_position_and_not_the_stride(self, method):
        frame = after(play(method, FOUR, [RAND], step=2, visual=2.5, w=0.5), "Chase")
        assert_near(frame.x, [(0.5, 0), (0.5, 0), (1.5, -2), (-1.6, 2.4)])

    def test_one_constriction_multiplies_the_whole_move_of_everyone(self):
        frame = after(play("sccso", FOUR, [RAND, 0.4], step=2, visual=2.5), "Chase")
        assert_near(frame.x, [(0.4, 0), (0.8, 0), (1.2, -0.4), (-1.84, 2.56)])

    def test_the_leader_is_the_best_in_sight_and_not_the_nearest(self):
        assert after(play("cso", FOUR, visual=3), "Chase").phase.leader.tolist() == [-1, 0, 0, -1]

    def test_sight_is_euclidean_and_includes_its_edge(self):
        pair = [(0, 0), (3, 4)]
        assert after(play("cso", pair, visual=5), "Chase").phase.leader[1] == 0
        assert after(play("cso", pair, visual=4.99), "Chase").phase.leader[1] == -1

    def test_an_equal_is_no_leader(self):
        assert after(play("cso", FOUR, f=flat, visual=20), "Chase").phase.leader.tolist() == [-1] * 4

    def test_the_best_point_leads_even_after_everyone_has_left_it(self):
        # It disperses from 1 to 2, then runs 2 × 0.25 of the way back.
        trace = play("cso", [(1,)], [ANY, 1, ANY, 0.25], iterations=2, dispersal_rule="always", ruthless=False)
        assert_near(after(trace, "Chase", 2).x, [(1.5,)])

    def test_an_overshoot_stops_at_the_wall(self):
        assert_near(after(play("cso", [(0, 0), (8, 1)], step=6), "Chase").x, [(0, 0), (-10, -2)])


class TestHunger:
    HUNGER = (0.2, 0.5, 0.9, 0.49)
    FOOD = ((0, 0), (0.25, 0.5), (0.9, 0.1), (0, 0))  # for the hungry two: (-5, 0) and (8, -8)

    def feed(self, **options):
        return play("icso", FOUR, [ANY, self.HUNGER, self.FOOD], chase=False, **options)

    def test_the_printed_move_is_twice_x_less_ct_plus_the_food(self):
        frame = after(self.feed(migration_speed=0.1), "Hunger")
        assert_near(frame.x, [(1, 0), (0.9, -0.1), (10, -4.1), (-6, 8)])

    def test_the_other_reading_goes_straight_to_the_food(self):
        assert_near(after(self.feed(hunger_move="food"), "Hunger").x, [(1, 0), (-5, 0), (8, -8), (-6, 8)])

    @pytest.mark.parametrize(("threshold", "hungry"), [(0, 4), (0.5, 2), (0.51, 1), (1, 0)])
    def test_only_the_hungry_cost_an_evaluation(self, threshold, hungry):
        assert cost(self.feed(hunger_threshold=threshold), "Hunger") == hungry

    def test_the_drift_grows_with_the_iteration(self):
        trace = play("icso", [(1,)], iterations=2, migration_speed=0.1, chase=False, disperse=False, ruthless=False)
        assert_near([frame.x[0, 0] for frame in trace], [1, 2 * 1 - 0.1, 2 * 1.9 - 0.2])


class TestDisperse:
    STEPS = ((0.75, 0.5), (0.25, 0.5), (0.5, 0), (0.5, 1))  # with dispersal 3: (1.5, 0), (-1.5, 0), (0, -3), (0, 3)

    def scatter(self, rule, **more):
        trace = play("cso", FOUR, [ANY, self.STEPS], chase=False, dispersal=3, dispersal_rule=rule, **more)
        return after(trace, "Disperse")

    def test_better_keeps_only_the_steps_that_improve(self):
        frame = self.scatter("better")
        assert_near(frame.x, [(1, 0), (1.5, 0), (3, -1), (-6, 8)])
        assert_near(frame.f, [1, 2.25, 10, 100])

    def test_better_undoes_a_step_that_only_ties(self):
        assert_near(self.scatter("better", f=flat).x, FOUR)

    def test_always_keeps_them_all_inside_the_box(self):
        assert_near(self.scatter("always").x, [(2.5, 0), (1.5, 0), (3, -1), (-6, 10)])


def test_ruthless_puts_one_cockroach_on_the_best_point_for_free():
    trace = play("cso", FOUR, [ANY, ANY, 0.6], chase=False, disperse=False)
    assert_near(after(trace, "Ruthless").x, [(1, 0), (3, 0), (1, 0), (-6, 8)])
    assert_near(after(trace, "Ruthless").f, [1, 9, 1, 100])
    assert cost(trace, "Ruthless") == 0


@pytest.mark.parametrize("off", ["", "chase", "disperse", "ruthless"])
def test_a_switch_drops_its_own_phase_and_the_rest_keep_their_order(off):
    trace = play("icso", FOUR, **({off: False} if off else {}))
    expected = [name for name in ("Start", "Chase", "Hunger", "Disperse", "Ruthless") if name.lower() != off]
    assert [frame.phase.name for frame in trace] == expected


@pytest.mark.parametrize(
    ("method", "own"),
    [
        ("cso", {"dispersal_rule": "better"}),
        ("mcso", {"dispersal_rule": "better", "w": 0.618}),
        ("icso", {"dispersal_rule": "always", "w": 0.618, "hunger_threshold": 0.5, "hunger_move": "printed"}),
        ("sccso", {"dispersal_rule": "always"}),
    ],
)
def test_the_defaults_are_the_papers(method, own):
    assert method_named(method)().options.items() >= ({"step": 2, "visual": 5, "dispersal": 1} | own).items()


def test_the_2010_paper_has_its_own_settings_for_rastrigin():
    options = method_named("cso").paper_options("rastrigin", np.full(2, 10.24), 50)
    assert (options["step"], options["visual"]) == (1.5, 2)


def test_cso_finds_easoms_hole_in_a_median_of_at_most_18_iterations():
    options = method_named("cso").paper_options("easom", np.full(2, 200.0), 50)
    runs = [
        swarm.minimize("easom", [(-100, 100)] * 2, "cso", options, population=50, target=-1 + 1e-6, seed=seed)
        for seed in range(1, 21)
    ]
    assert np.median([run.nit if run.success else np.inf for run in runs]) <= 18


@pytest.mark.parametrize("method", ["mcso", "icso", "sccso"])
def test_multiplying_the_position_helps_only_when_the_optimum_is_at_the_origin(method):
    def median_best(method, shift):
        sphere = swarm.landscape("sphere", shift=shift)
        return np.median([swarm.minimize(sphere, method=method, seed=seed).fun for seed in range(1, 8)])

    assert median_best(method, 0) < 1e-20
    assert median_best(method, 20) > 1e-3
    assert median_best("cso", 20) < 1e-20
