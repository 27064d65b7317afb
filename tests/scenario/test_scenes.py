"""Every scene's sentence holds on seeds that had no part in choosing it."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist

from swarm.core.fields import read_strictly
from swarm.core.objective import Box
from swarm.film.behaviour import stretch_of
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.scenes import scenes_of
from tests.seeds import seeds_from

PAGES = ("cockroach", "glowworm", "cuckoo", "classics", "compare")
SCENES = {f"{page}: {scene.name}": scene for page in PAGES for scene in scenes_of(page)}
SEEDS = seeds_from(101)


class Ending:
    """How a run ends. Distances are in widths of the box, and `arrived` and `heaped` are shares of the swarm."""

    def __init__(self, scenario):
        result, self.width = scenario.run(), scenario.place.width
        landscape = scenario.last_shift(by=result.nit)[1]
        self.scenario, self.x, self.best = scenario, result.population, result.x
        self.error = landscape.error(result.history)[-1]
        self.typical_error = np.median(landscape.error(landscape(self.x)))
        self.distances = cdist(self.x, landscape.optima).min(axis=1) / self.width
        self.arrived = np.mean(self.distances < 0.05)
        self.heaped = np.mean(cdist(self.x, [self.best]) < 0.1 * self.width)
        self.held = landscape.optima_held(self.x, 0.05)
        self.groups = np.sum(np.bincount(connected_components(cdist(self.x, self.x) < 0.04 * self.width)[1]) >= 3)

    @property
    def dragged(self):
        return np.linalg.norm(self.x.mean(axis=0)) < 0.8 * np.linalg.norm(self.best)

    @property
    def tries(self):
        return stretch_of(self.scenario.run(record=True).trace, Box(*self.scenario.place.build().bounds.T))

    @property
    def flights(self):
        frames = self.scenario.run(record=True).trace
        pairs = pairwise(frames)
        moves = [now.phase.trial.point - before.x for before, now in pairs if now.phase.name == "Flight"]
        return np.linalg.norm(np.vstack(moves), axis=1) / self.width


def runs(scene, seed):
    """Gives the ending of a panel, with some sliders moved."""

    @cache
    def run(panel="", **moved):
        fields = {f"{panel}.{name}".lstrip("."): value for name, value in moved.items()}
        return Ending(runs_of(read_strictly(read_subject, {**scene.fields, **fields, "seed": seed}))[panel])

    return run


# What to watch, and what the slider does.
CLAIMS = {
    "cockroach: Gather": lambda run: (run().arrived > 0.5, run(hunger_threshold=0.5).arrived < 0.35),
    "cockroach: Cliques": lambda run: (run().held >= 2, run(visual=10).held == 1),
    "cockroach: Overshoot": lambda run: (run().heaped < 0.9, run(step=1.5).heaped == 1),
    "cockroach: Hunger": lambda run: (run().heaped < 0.4, run(hunger_threshold=1).heaped > 0.9),
    "cockroach: Magnet": lambda run: (run().dragged, run(w=1).heaped > 0.9),
    "cockroach: Moving": lambda run: (run().error > 10, run(hunger_threshold=0.9).error < 3),
    "cockroach: Paper": lambda run: (run().error < 1e-9, run(w=1).error > 1e-9),
    "glowworm: All optima": lambda run: (run().held >= 3, run(sensor_range=0.5).arrived < 0.3),
    "glowworm: Hollows": lambda run: (run().groups >= 7, run(sensor_range=0.1).typical_error > 10),
    "glowworm: One herd": lambda run: (run().arrived > 0.5, run(sensor_range=2).arrived < 0.3),
    "glowworm: Rings": lambda run: (
        run().groups >= 6 and run().arrived < 0.2 and run().typical_error < 0.2,
        run(sensor_range=0.5).typical_error > 0.2,
    ),
    "glowworm: Moving": lambda run: (run().arrived < 0.3, run(rho=1).typical_error < run().typical_error),
    "glowworm: Paper": lambda run: (run().arrived < 0.95, run(step=0.1).arrived > run().arrived),
    "cuckoo: Long flights": lambda run: (
        np.median(flights := run().flights) < 0.1 and 0 < np.mean(flights > 0.5) < 0.1 and run().typical_error < 3,
        run(alpha=0.01).typical_error > 2 * run().typical_error,
    ),
    "cuckoo: Needle": lambda run: (run().arrived > 0.5, run(alpha=0.01).arrived <= 0.1),
    "cuckoo: Discovery": lambda run: (run().held == 4, run(pa=0).arrived < 0.5),
    "cuckoo: Rings": lambda run: (
        run().typical_error < 0.05 and run().arrived < 0.25,
        run(alpha=0.01).distances.mean() > run().distances.mean(),
    ),
    "cuckoo: Moving": lambda run: (run().error < 0.1, run(pa=1).typical_error < run().typical_error / 10),
    "cuckoo: Paper": lambda run: (np.median(run().flights) < 0.005, run(pa=1).typical_error > 3 * run().typical_error),
    "classics: Flock": lambda run: (run().arrived > 0.9, run(w=1.1).arrived < 0.3),
    "classics: Loners": lambda run: (np.array_equal(run().x, run(iterations=1).x), run(c2=1.5).error < 0.5),
    "classics: Homesick": lambda run: (run().heaped < 0.5, run(c1=0).heaped > 0.9),
    "classics: Moving": lambda run: (run().error > 50, run(w=0.75).error < 0.1),
    "compare: Three ways": lambda run: (
        run("a").heaped > 0.5 and run("b").held >= 3 and run("c").tries.is_on_wall.mean() > 0.1,
        run("b", sensor_range=0.5).arrived < 0.3,
    ),
    "compare: Against luck": lambda run: (
        run("a").error < run("b").error / 100,
        run("a", step=0).error > run("a").error,
    ),
    "compare: Magnet": lambda run: (
        run("a").dragged and run("b").heaped > 0.9,
        np.array_equal(run("a", w=1).x, run("b").x),
    ),
    "compare: Flights": lambda run: (run("a").arrived > 0.5 and run("b").arrived <= 0.1, run("b", pa=1).arrived > 0.5),
    "compare: Premature convergence": lambda run: (
        run("a").heaped == 1 and not run("a").tries.is_new[300:].any() and run("b").tries.is_new[300:].sum() > 20,
        np.array_equal(run("a", w=0.9).x, run("b").x),
    ),
    "compare: Moving": lambda run: (
        run("a").error > 10 and run("b").error < 3,
        run("a", hunger_threshold=0.9).error < 3,
    ),
    "compare: Rings": lambda run: (
        run("a").heaped > 0.9 and run("c").heaped < 0.5 and run("b").heaped < 0.75,
        run("a", step=6).heaped < 0.9,
    ),
}


@pytest.mark.parametrize("name", SCENES)
def test_what_a_scene_s_sentence_says_happens_on_nine_seeds_in_ten(name):
    counts = np.sum([CLAIMS[name](runs(SCENES[name], seed)) for seed in SEEDS], axis=0)
    print(f"{name}: {counts} of {len(SEEDS)}")
    assert counts.min() >= 0.9 * len(SEEDS)


@pytest.mark.parametrize("name", SCENES)
def test_it_happens_on_the_scene_s_own_seed(name):
    assert all(CLAIMS[name](runs(SCENES[name], SCENES[name].subject.seed)))


def test_without_hunger_the_heap_is_often_in_the_wrong_hollow():
    assert np.mean([runs(SCENES["cockroach: Hunger"], seed)(hunger_threshold=1).error > 0.5 for seed in SEEDS]) >= 0.3


def test_a_swarm_that_converges_too_soon_is_mostly_in_a_wrong_hollow():
    assert np.mean([runs(SCENES["compare: Premature convergence"], seed)("a").error > 0.5 for seed in SEEDS]) > 0.7


def test_the_cheat_looks_brilliant_only_while_the_optimum_is_at_the_origin():
    (cheat,) = (scene for scene in scenes_of("invent") if scene.name == "Cheat")
    for seed in SEEDS:
        run = runs(cheat, seed)
        assert run().error < 0.001
        assert run().arrived == 1
        assert np.array_equal(run(shift="5,5").x, run().x)


@pytest.mark.parametrize("page", PAGES)
def test_a_page_has_a_few_short_scenes_that_cover_the_three_landscapes(page):
    scenes = scenes_of(page)
    assert 4 <= len({scene.name for scene in scenes}) == len(scenes) <= 7
    assert all(len(scene.note) <= 150 for scene in scenes)
    assert {scene.subject.place.landscape for scene in scenes} >= {"easom", "schaffer_f6", "rastrigin"}
    for run in runs_of(scenes[0].subject).values():
        assert run.population <= 40
        assert run.run().nit <= 60
