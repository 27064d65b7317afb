"""Every caption of the tour holds, on its own seed and on seeds that had no part in choosing it."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from swarm.core.fields import Fields
from swarm.lessons.demo_files import shipped_demos
from swarm.scenario.link_repair import repair_query
from swarm.scenario.scenes import scenes_of
from swarm.solar.examples import EXAMPLES
from swarm.solar.form import read_solar_request
from swarm.views.visit import Visit
from tests.scenario.test_scenes import SEEDS, runs

SLIDES = dict(enumerate(shipped_demos()["tour"].slides, 1))


def settings_of(number):
    visit = Visit()
    visit.open("demo", {})
    return visit.visit_of(SLIDES[number]).settings


def runs_on(number, seed):
    return runs(SimpleNamespace(fields=settings_of(number).run_fields()), seed)


def chosen_move(number):
    """The frames round the slide's phase, and its creature's index."""
    settings = settings_of(number)
    view, trace = settings.presentation.view, settings.value.run(record=True).trace
    index = next(i for i, each in enumerate(trace) if (each.iteration, each.phase.name) == (view["at"], view["phase"]))
    return trace[index - 1], trace[index], view["creature"] - 1


def test_thirty_guesses_fit_the_solar_cells_five_numbers_to_within_its_noise():
    config = read_solar_request(Fields(repair_query(SLIDES[1].query).fields)).config
    for seed in (config.seed, *SEEDS[::20]):
        fit = replace(config, seed=seed).run(EXAMPLES["cell"].curve)
        assert (len(fit.parameters), config.population) == (5, 30)
        assert fit.result.fun < 1.1 * EXAMPLES["cell"].noise


def test_each_familys_chosen_creature_does_what_its_caption_says():
    before, after, who = chosen_move(4)
    in_sight = np.linalg.norm(before.x - before.x[who], axis=1) <= after.method.visual
    shares = (after.x[who] - before.x[who]) / (before.x[np.where(in_sight, before.f, np.inf).argmin()] - before.x[who])
    assert shares[0] == pytest.approx(shares[1])
    assert 0.2 < shares[0] < 1

    before, after, who = chosen_move(5)
    ways = before.x[before.f < before.f[who]] - before.x[who]
    steps = after.method.step * ways / np.linalg.norm(ways, axis=1, keepdims=True)
    assert np.isclose(steps, after.x[who] - before.x[who]).all(axis=1).any()

    before, after, who = chosen_move(6)
    assert after.f[who] < before.f[who]
    assert (after.f <= before.f).all()


def test_two_slides_are_scenes_whose_claims_are_checked_with_the_scenes():
    scenes = {each.name: each.subject for each in scenes_of("compare")}
    assert [settings_of(number).value for number in (7, 9)] == [scenes["Three ways"], scenes["Premature convergence"]]


def explores_then_exploits(run):
    is_new = run("b").tries.is_new
    return is_new[:300].mean() > 0.5 > 2 * is_new[-300:].mean() and run("b").error < run("a").error / 10


@pytest.mark.parametrize(
    ("number", "claim", "share"),
    [
        (8, explores_then_exploits, 0.9),
        (10, lambda run: run(w=0.9).tries.is_new.sum() > 4 * run().tries.is_new.sum(), 0.9),
    ],
)
def test_what_a_caption_says_of_runs_happens(number, claim, share):
    assert claim(runs_on(number, 1))
    assert np.mean([claim(runs_on(number, seed)) for seed in SEEDS]) >= share


def test_nine_runs_end_on_different_optima():
    for first in (1, *SEEDS[::20]):
        ends = {tuple(np.sign(runs_on(11, seed)().best)) for seed in range(first, first + 9)}
        assert len(ends) >= 2
