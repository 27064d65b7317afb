"""The cloud of places that other luck would have given."""

import numpy as np
import pytest

from swarm.algorithms import METHODS
from swarm.film.what_if import cloud, frames_at
from swarm.scenario.run import scenario_from


def test_a_cockroach_s_cloud_is_the_line_to_step_times_its_leader():
    scenario = scenario_from({"method": "cso", "landscape": "sphere", "step": 0.5})
    start, chase = scenario.run(record=True).trace[:2]
    for step in (0.5, 1):
        shares = (cloud(scenario, (1, "Chase", 0), {"step": step}, 200) - start.x[0]) / (chase.phase.p[0] - start.x[0])
        np.testing.assert_allclose(shares[:, 0], shares[:, 1])
        assert 0 < shares.min() < 0.05 < 0.95 * step < shares.max() < step


def test_a_glowworm_s_cloud_is_its_choices_by_their_odds():
    scenario = scenario_from({"method": "gso", "landscape": "himmelblau"})
    look = scenario.run(record=True).trace[2]
    creature = int(np.flatnonzero(look.phase.neighbours == 3)[0])
    places = cloud(scenario, (1, "Look", creature), {}, 1000)
    picked = (places == look.x[look.phase.chosen[creature]]).all(axis=1).mean()
    assert len(np.unique(places, axis=0)) <= 3
    assert picked == pytest.approx(look.phase.gap[creature] / look.phase.total_gap[creature], abs=0.05)
    assert 1 < len(np.unique(cloud(scenario, (1, "Move", creature), {}, 300), axis=0)) <= 3
    assert cloud(scenario, (1, "Glow", creature), {}, 9) is None


def test_a_cuckoo_s_cloud_has_a_heavier_tail_than_a_gaussian_flight_s():
    def tail(flight):
        scenario = scenario_from({"method": "cs", "landscape": "sphere", "alpha": 0.001, "flight": flight})
        lengths = np.linalg.norm(cloud(scenario, (1, "Flight", 0), {}, 1000) - scenario.search().swarm.x[0], axis=1)
        return np.quantile(lengths, 0.995) / np.median(lengths)

    assert tail("levy") > 2 * tail("gaussian")


@pytest.mark.parametrize("method", METHODS)
def test_clouds_change_nothing_in_the_run(method):
    scenario = scenario_from({"method": method, "landscape": "rastrigin", "population": 8, "iterations": 4})
    real = [frame for frame in scenario.run(record=True).trace if frame.iteration == 3]
    assert any([cloud(scenario, (3, frame.phase.name, 0), {}, 5) is not None for frame in real])  # noqa: C419
    assert [frame.x.tolist() for frame in frames_at(scenario, 3, {})[1:]] == [frame.x.tolist() for frame in real]
