from types import SimpleNamespace

import numpy as np
import pytest

from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import Outcome, repeated
from swarm.ui.studies import running


@pytest.fixture
def kept_of(monkeypatch):
    """Run a study whose every run improved so many times, and say which outcomes are known afterwards."""

    def kept_of(runs, improvements):
        history = np.zeros(improvements)
        outcome = Outcome(1, 0.0, 1, 0.0, 0, history, history)
        monkeypatch.setattr(running, "run_many", lambda _, jobs, **__: ([outcome] * len(job) for job in jobs))
        scenarios = repeated(scenario_from({"iterations": 1}), runs)
        assert len(running.run_study(SimpleNamespace(scenarios=lambda: scenarios))) == runs
        return [bool(running.cached_outcomes([scenario])) for scenario in scenarios]

    running._cache.clear()
    yield kept_of
    running._cache.clear()


def test_the_outcomes_kept_take_at_most_96_megabytes_and_the_oldest_go_first(kept_of):
    assert kept_of(runs=120, improvements=2**16) == [False] * 25 + [True] * 95  # each a little over a megabyte


def test_even_an_outcome_with_no_history_has_a_weight():
    assert running._cache.getsizeof(Outcome(1, 0.0, 1, 0.0, 0, np.zeros(0), np.zeros(0))) >= 1000
