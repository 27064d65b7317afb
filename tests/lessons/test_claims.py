"""What each lesson says is true of its own scene, on the seeds that it opens with or on ten fresh blocks."""

import re
from dataclasses import replace
from functools import cache
from statistics import median

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from swarm.core.fields import Fields
from swarm.lessons.challenge import Attempt
from swarm.lessons.files import shipped_lessons
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.run import scenario_from
from swarm.studies.dimensions import DimensionStudy, in_dimensions
from swarm.studies.outcomes import outcome_of, repeated
from swarm.studies.ranking import SIGNIFICANCE, rank_sum
from tests.seeds import BLOCK, blocks, happens_about, ratio_interval, reseeded, share_interval

LESSONS = shipped_lessons()
SOLUTIONS = {
    "needle": [{"chase": False}],
    "cliques": [{"visual": 3}],
    "stride": [{"step": 4}],
    "magnet": [{"w": 1}, {"shift": (0, 0)}],
    "hunger": [{"hunger_threshold": 0.5}],
    "luciferin": [{"rho": 0.4}],
    "range": [{"sensor_range": 3}, {"nt": 5}],
    "flights": [{"b.pa": 1}],
    "three-ideas": [{"b.guided": True}],
    "luck": [{"seed": 3}],
    "hidden": [{"step": 0.3, "population": 60}],
    "invent": [{"move": "best + 3*rand^9*(anywhere - best)"}],
    "moving": [{"a.hunger_threshold": 0.9}, {"a.hunger_threshold": 0.5}],
    "particles": [{"move": "x + a*rand*(best - x) + b*v + c*rand*(own - x)"}],
    "premature": [{"w": 0.8, "iterations": 200}],
    "dimensions": [{"a.sensor_range": 20, "a.step": 0.5}],
}

outcome = cache(outcome_of)


def scenarios(id, panel="", seeds=BLOCK, **changes):
    fields = LESSONS[id].scene.fields_with({f"{panel}.{name}".lstrip("."): value for name, value in changes.items()})
    setup = read_subject(fields)
    fields.note_unknown()
    assert not fields.problems
    return reseeded(runs_of(setup)[panel], setup.seed, seeds)


def measured(what, id, panel="", **changes):
    return np.array([getattr(outcome(run), what) for run in scenarios(id, panel, **changes)])


def opening_errors(id, panel, **changes):
    """On the twenty seeds that the student sees, in either check."""
    first = replace(scenarios(id, panel, **changes)[0], seed=1)
    return np.array([outcome(run).error for run in repeated(first, BLOCK)])


def errors(*where, **changes):
    return measured("error", *where, **changes)


def spreads(*where, **changes):
    return measured("spread", *where, **changes)


def held(*where, **changes):
    return measured("optima_held", *where, **changes)


def clearly_lower(a, b):
    p, a_is_lower = rank_sum(a, b)
    return p < SIGNIFICANCE and a_is_lower


def nearly_always(hits):
    return hits.mean() > 0.97


def is_met(id, values):
    attempt = Attempt(LESSONS[id].challenge, LESSONS[id].scene.read(Fields(values)))
    return all(reading.met for reading in attempt.readings([outcome(run) for run in attempt.scenarios()]))


@pytest.mark.parametrize("id", LESSONS)
def test_a_challenge_fails_at_the_opening_and_can_be_met_with_the_controls_on_show(id):
    assert not is_met(id, {})
    for solution in SOLUTIONS[id]:
        assert set(solution) <= set(LESSONS[id].scene.controls)
        assert is_met(id, solution)


@pytest.mark.parametrize("id", ["cliques", "stride", "hunger", "luciferin", "range", "flights", "luck"])
def test_no_number_in_a_lesson_s_words_meets_its_challenge(id):
    lesson = LESSONS[id]
    choices = [text for choice in lesson.choices for text in (choice.text, choice.feedback)]
    words = " ".join([lesson.question, *choices, lesson.watch, lesson.explanation, lesson.challenge.task])
    numbers = set(re.findall(r"(?<![\w.,-])\d+(?:\.\d+)?(?![\w%]|,\d| seeds)", words))
    (slider, *_) = SOLUTIONS[id][0]
    assert [number for number in numbers if is_met(id, {slider: number})] == []


@pytest.mark.parametrize("id", LESSONS)
def test_a_lesson_calls_an_option_what_its_slider_does(id):
    lesson = LESSONS[id]
    words = " ".join([lesson.introduction, lesson.question, lesson.watch, lesson.explanation, lesson.challenge.task])
    for run in runs_of(lesson.scene.read(Fields({}))).values():
        unseen = [name for name, p in run.method.parameters().items() if name not in (p.symbol, p.label.lower())]
        assert [name for name in unseen if re.search(rf"`{name}`|\b(rho|gamma)\b", words)] == []


def test_the_chase_is_the_habit_that_the_swarm_would_miss():
    for changes in ({}, {"disperse": False}, {"ruthless": False}):
        assert median(errors("needle", **changes)) < 1e-9
        assert nearly_always((errors("needle", **changes) < 1e-6) & (spreads("needle", **changes) < 0.01))
    assert (errors("needle", chase=False) < 0.01).mean() > 0.5
    assert errors("needle", chase=False).min() > 1e-6
    assert spreads("needle", chase=False).min() > 3
    assert set(measured("evaluations", "needle", chase=False, disperse=False)) == {40}


def test_only_middling_sight_makes_cliques():
    assert set(held("cliques", visual=0)) == set(held("cliques", visual=10)) == {1}
    assert nearly_always(held("cliques", visual=2.5) >= 2)
    assert happens_about(1 / 4, held("cliques", visual=2.5) == 4)


def test_a_stride_creeps_stalls_overshoots_or_explodes():
    assert all(clearly_lower(errors("stride", step=2), errors("stride", step=other)) for other in (0.1, 1, 6))
    assert spreads("stride", step=0.1).min() > 1
    assert all(spreads("stride", step=step).max() < 0.001 for step in (1, 2))
    assert (errors("stride", step=1) > 1e-6).mean() > 1 / 4
    assert spreads("stride", step=6).min() > 5


def test_a_typical_jump_widens_the_gap_above_a_stride_of_about_4_6():
    def growth(step):
        return np.log(np.abs(1 - step * np.linspace(0, 1, 100_000))).mean()

    assert growth(4.55) < 0 < growth(4.65)


def test_the_inertia_weight_is_a_magnet():
    assert errors("magnet", shift=0).max() < 1e-20
    assert median(errors("magnet")) > 0.01
    centres = np.array([run.run().population.mean(axis=0) for run in scenarios("magnet")])
    assert ((centres > 1) & (centres < 4.5)).all()
    assert errors("magnet", w=1).max() < 1e-9


def test_hunger_finds_the_deepest_hollow_more_often_and_pays_twice():
    fed, hungry = ({"seeds": 60, "hunger_threshold": threshold} for threshold in (1, 0.5))
    without, with_hunger = errors("hunger", **fed), errors("hunger", **hungry)
    deepest = 0.9  # the next hollow's floor is at 0.995
    assert (without < deepest).mean() < 0.5
    assert (with_hunger < deepest).mean() > 2 * (without < deepest).mean()
    assert 1000 * median(without[without < 0.01]) < median(with_hunger[with_hunger < 0.01])
    assert spreads("hunger", **fed).max() < 0.001 < 1 < spreads("hunger", **hungry).min()
    cost = measured("evaluations", "hunger", **hungry).mean() / measured("evaluations", "hunger", **fed).mean()
    assert cost == pytest.approx(1.25, abs=0.02)
    assert (errors("hunger", hunger_threshold=0) < 0.01).mean() < 0.6 <= (with_hunger < 0.01).mean()


def test_gamma_changes_no_path_and_rho_is_memory():
    for dim, bright in zip(scenarios("luciferin", gamma=0.01), scenarios("luciferin", gamma=1), strict=True):
        assert np.array_equal(dim.run().population, bright.run().population)
    assert (held("luciferin") <= 2).mean() > 0.75
    assert (held("luciferin", rho=0.4) == 4).mean() > 0.5


def test_a_middling_range_or_few_wanted_neighbours_hold_every_peak():
    assert (held("range") <= 1).mean() > 0.5
    assert (held("range", sensor_range=3) == 4).mean() > 0.5
    assert (held("range", nt=5) == 4).mean() > 0.5
    assert median(held("range", sensor_range=0.3)) == 0
    assert pdist(scenarios("range")[0].place.build().optima).min() > 3
    for run in scenarios("range", sensor_range=0.3, iterations=10):
        assert (run.run(record=True).trace[-1].phase.neighbours == 0).mean() > 0.5


def test_levy_flights_help_short_hops_and_discovery_helps_more():
    assert all(map(clearly_lower, blocks(errors("flights", "a")), blocks(errors("flights", "b"))))
    assert (errors("flights", "a") < errors("flights", "b")).mean() > 0.5
    for panel in "ab":
        assert median(errors("flights", panel)) > 0.5
        assert median(errors("flights", panel, pa=0.5)) < median(errors("flights", panel)) / 10
    assert clearly_lower(errors("flights", "b", pa=0.5), errors("flights", "a"))


def test_the_flight_scales_are_placed_rightly_between_the_published_and_the_classroom_ones():
    def scale(preset):
        return scenario_from({"method": "cs", "preset": preset}).method.alpha

    assert (scale("paper"), scale("classroom")) == (0.01, 0.5)
    for id, alpha in (("flights", 0.05), ("luck", 0.5)):
        assert {scenarios(id, panel)[0].method.alpha for panel in "ab"} == {alpha}


def effect_of(idea, measure, seeds=BLOCK):
    """The interval of the typical value with this idea, as a multiple of that without."""
    return ratio_interval(
        measure("three-ideas", "b", seeds=seeds, **{idea: True}), measure("three-ideas", "a", seeds=seeds)
    )


def test_the_guided_walk_tightens_the_flock_and_ends_closest():
    assert effect_of("guided", spreads).high < 1 / 3
    assert np.median(blocks(spreads("three-ideas", "b", guided=True)), axis=1).max() < 1
    for other in ({}, {"chaos": True}, {"shrink": True}):
        assert median(errors("three-ideas", "b", guided=True)) < median(errors("three-ideas", "b", **other))


@pytest.mark.long  # twenty seeds cannot tell
def test_the_guided_walk_helps_the_chaotic_start_harms_and_the_box_does_little():
    def within(idea, measure, low, high):
        interval = effect_of(idea, measure, seeds=1000)  # 200 often miss the chaotic start's higher error
        return low < interval.low and interval.high < high

    assert within("guided", errors, 0.2, 0.4)
    assert within("chaos", spreads, 1, 4 / 3)
    assert within("chaos", errors, 1, 2)
    assert within("shrink", spreads, 0.9, 1.1)
    assert within("shrink", errors, 2 / 3, 4 / 3)


def test_the_opening_seeds_miss_the_guided_walk_s_real_gain():
    assert not clearly_lower(opening_errors("three-ideas", "b", guided=True), opening_errors("three-ideas", "a"))


def test_the_chaotic_start_favours_the_walls_and_the_box_holds_every_nest():
    def near_the_walls(chaos):
        runs = scenarios("three-ideas", "b", chaos=chaos)
        return np.mean([np.abs(run.run(record=True).trace[0].x) > 80 for run in runs])

    assert near_the_walls(True) > 1.5 * near_the_walls(False)
    runs = scenarios("three-ideas", "b", shrink=True)
    shrinks = [frame for run in runs for frame in run.run(record=True).trace if frame.phase.name == "Shrink"]
    assert shrinks
    assert all(((frame.phase.low <= frame.x) & (frame.x <= frame.phase.high)).all() for frame in shrinks)


def test_the_first_seeds_wide_margin_is_luck():
    a, b = opening_errors("luck", "a"), opening_errors("luck", "b")
    assert a[0] > 50 * b[0]
    assert 8 <= (b < a).sum() <= 12
    for panel in "ab":
        assert all(block.max() > 100 * block.min() for block in blocks(errors("luck", panel)))


@pytest.mark.long  # twenty seeds cannot tell
def test_each_flock_wins_about_half_the_time():
    low, high = share_interval(errors("luck", "b") < errors("luck", "a"))
    assert 0.45 < low < high < 0.65


def test_only_a_swarm_that_is_spread_out_notices_the_move():
    heap, nests = errors("moving", "a"), errors("moving", "b")
    assert nearly_always(nests < heap)
    assert median(heap) > 10 * median(nests)
    before = {"iterations": 29}
    assert spreads("moving", "a").max() < 0.5
    assert median(outcome(replace(run, **before)).spread for run in scenarios("moving", "b")) > 1


def test_momentum_rescues_the_chase_and_memory_helps_only_with_it():
    chase, momentum, memory = "x + a*rand*(best - x)", " + b*v", " + c*rand*(own - x)"
    alone, rolling, remembering, both = (
        np.array([outcome(run).error for run in scenarios("particles", seeds=60, move=chase + more)])
        for more in ("", momentum, memory, momentum + memory)
    )
    assert median(rolling) < median(alone) / 10
    assert median(remembering) > median(alone) / 3
    assert clearly_lower(both, rolling)
    assert median(spreads("particles", move=chase + memory)) < 0.05
    assert not is_met("particles", {"move": chase + momentum})


def test_more_time_does_not_help_a_swarm_that_has_converged_too_soon():
    deepest = 0.9  # the next hollow's floor is at 0.995
    short, long = errors("premature"), errors("premature", iterations=400)
    assert opening_errors("premature", "")[0] == pytest.approx(0.995, abs=0.001)
    assert opening_errors("premature", "", iterations=400)[0] == pytest.approx(0.995, abs=0.001)
    assert happens_about(0.7, long > deepest)
    assert (long[short > deepest] > deepest).mean() > 0.9
    assert median(spreads("premature")) < 0.01
    assert (errors("premature", w=0.8) < 0.01).mean() < 0.5 < (errors("premature", w=0.8, iterations=200) < 0.01).mean()


def test_a_converged_swarm_tries_no_new_ground_and_a_faster_one_does():
    def late_new_squares(run):
        squares = [
            {tuple(square) for square in (frame.x + 5.12) // (10.24 / 40)} for frame in run.run(record=True).trace
        ]
        half = len(squares) // 2
        return len(set().union(*squares[half:]) - set().union(*squares[:half]))

    assert median(map(late_new_squares, scenarios("premature"))) == 0
    assert median(map(late_new_squares, scenarios("premature", w=0.8))) > 20


def errors_in(dim, panel, **changes):
    return np.array([outcome(in_dimensions(run, dim)).error for run in scenarios("dimensions", panel, **changes)])


def test_glowworms_beat_random_search_only_in_the_plane():
    assert 100 * median(errors_in(2, "a")) < median(errors_in(2, "b"))
    assert 10 * opening_errors("dimensions", "a")[0] < opening_errors("dimensions", "b")[0]
    for dim in (5, 10):
        assert all(map(clearly_lower, blocks(errors_in(dim, "b")), blocks(errors_in(dim, "a"))))
    assert np.median(blocks(errors_in(10, "b")), axis=1).min() > 50
    assert median(errors_in(10, "a", sensor_range=20, step=0.5)) < 30


def test_few_glowworms_see_a_neighbour_in_more_dimensions():
    opening = LESSONS["dimensions"].scene.read(Fields({}))
    for run in scenarios("dimensions", "a")[::BLOCK]:
        shares = DimensionStudy(replace(opening, seed=run.seed)).neighbour_shares()["A (GSO)"]
        assert shares[2] > 0.97
        assert shares[5] == pytest.approx(1 / 4, abs=0.07)
        assert shares[10] < 0.02
