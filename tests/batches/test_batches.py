"""Every run of a batch is the single run, bit for bit."""

import tracemalloc
from dataclasses import dataclass, replace

import numpy as np
import pytest

from swarm.algorithms import METHODS
from swarm.algorithms.cockroach import Cso
from swarm.batches.batch import batch_varying_options
from swarm.batches.grouping import batch_capacity, endings_of
from swarm.core.changes import check_changes
from swarm.scenario.run import LANDSCAPE, TYPED, Scenario, scenario_from
from tests.algorithms.by_hand import MOVES

BATCHED = ["cso", "mcso", "icso", "sccso", "gso", "cs", "pso", "rule"]
FORMULAS = [
    "sqrt(x) - y^2",
    "1/x + ln(y)",
    "exp(exp(x y))",
    "0x + 3",
    "sqrt(-1 - x^2)",
    "abs(x)^1.5 + tan(y)",
    "floor(x)",
]
RULES = [*MOVES, "x + a*rand^9*(anywhere - x)*t^2 + sin(b)*min(v, c)", "best + abs(x)^a*randn/9"]


def any_value(parameter, run, luck):
    if parameter.kind == "text":
        return str(luck.choice(RULES))
    if parameter.kind in ("switch", "choice"):
        return luck.choice(parameter.choices or [True, True, False]).item()
    low, high = parameter.slider_range(run.place.width, run.population)
    return float(luck.choice([low, high, *luck.uniform(low, high, 4)]))


def random_runs(id, luck):
    """One scenario with a few seeds, and a few values of one or two options."""
    place = {"landscape": str(luck.choice([name for name in LANDSCAPE.choices if name != TYPED]))}
    if luck.random() < 0.4:
        place = {"formula": str(luck.choice(FORMULAS)), "box": str(luck.choice(["5", "0,2", "-3,9,0,1"])), "shift": 0.3}
    size = int(luck.choice([METHODS[id].smallest_population, 5, 12, 33]))
    run = scenario_from({"method": id, "population": size, "iterations": int(luck.integers(1, 12)), **place})
    declared = run.method.parameters()

    def drawn(names):
        return {name: any_value(declared[name], run, luck) for name in names}

    run = replace(run, method=replace(run.method, **drawn(declared)))
    if luck.random() < 0.5:
        run = replace(run, budget=int(luck.choice([luck.integers(1, 14 * size), size * luck.integers(1, 9)])))
    if luck.random() < 0.5:
        later = [name for name, p in declared.items() if not p.at_start]
        changes = {int(when): drawn(luck.choice(later, 2).tolist()) for when in luck.integers(1, 6, 2)}
        if luck.random() < 0.5 and not run.place.build().fixed:
            changes.setdefault(int(luck.integers(1, 8)), {})["shift"] = luck.uniform(-0.05, 0.05, 2).tolist()
        run = replace(run, changes=check_changes(changes, type(run.method)))
    swept = luck.choice([name for name, p in declared.items() if p.kind == "number"], 2).tolist()
    methods = [replace(run.method, **drawn(swept)) for _ in range(luck.integers(1, 5))]
    seeds = luck.integers(2**32, size=luck.integers(1, 5)).tolist()
    return [replace(run, method=method, seed=seed) for seed in seeds for method in methods]


def assert_as_if_alone(runs):
    endings = dict(endings_of(runs))
    assert sorted(endings) == list(range(len(runs)))
    for index, run in enumerate(runs):
        alone = run.run()
        for part in ("history", "nfev_history", "population", "x"):
            assert getattr(endings[index], part).tobytes() == getattr(alone, part).tobytes(), (part, run)


@pytest.mark.parametrize("id", BATCHED)
def test_random_batches_equal_their_single_runs(id):
    luck = np.random.default_rng(BATCHED.index(id))
    for _ in range(40):
        assert_as_if_alone(random_runs(id, luck))


@pytest.mark.parametrize("id", BATCHED)
def test_these_methods_never_run_alone(id, monkeypatch):
    run = scenario_from({"method": id, "iterations": 2})
    methods = [replace(run.method, **{name: 0.5}) for name in batch_varying_options(run.method)]
    monkeypatch.setattr(Scenario, "run", None)
    runs = [replace(run, method=method, seed=seed) for method in methods for seed in (1, 2)]
    assert len(list(endings_of(runs))) == len(runs)


def test_any_mixture_of_methods_noise_and_dimensions_comes_back_in_its_order():
    places = [{"landscape": "quartic"}, {"landscape": "ackley", "dim": 9}, {"landscape": "ackley"}]
    fields = [{"method": id, "population": 5, "iterations": 2} | place for id in METHODS for place in places]
    assert_as_if_alone([scenario_from(each | {"seed": seed}, watched=False) for seed in (4, 2, 2) for each in fields])


def test_a_subclass_need_not_know_about_batches():
    @dataclass(frozen=True)
    class Centred(Cso):
        def chase_aim(self, swarm, stride):
            return 1, swarm.x + stride - swarm.x.mean()

    run = replace(scenario_from({"iterations": 3}), method=Centred())
    assert_as_if_alone([replace(run, seed=seed) for seed in range(4)])


@pytest.mark.parametrize("population", [100, 300])
def test_more_runs_take_no_more_memory(population):
    run = scenario_from({"method": "gso", "population": population, "iterations": 1})

    def peak(count):
        tracemalloc.start()
        for _ in endings_of([replace(run, seed=seed) for seed in range(count)]):
            pass
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    enough = batch_capacity(run)
    assert peak(6 * enough) < 1.5 * peak(enough)
