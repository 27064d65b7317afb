import numpy as np
import pytest

from swarm.jobs import Priority
from swarm.scenario.run import scenario_from
from swarm.studies import cache
from swarm.studies.outcomes import Outcome, repeated
from swarm.workers.scheduler import Visitor


@pytest.fixture(autouse=True)
def _empty_cache():
    cache._cache.clear()
    yield
    cache._cache.clear()


def outcome(improvements=0):
    return Outcome(1, 0.0, 1, 0.0, 0, np.zeros(improvements), np.zeros(improvements))


def test_the_outcomes_kept_take_at_most_96_megabytes_and_the_oldest_go_first():
    scenarios = repeated(scenario_from({"iterations": 1}), 120)
    tally = cache.Tally(scenarios)
    tally.add(scenarios, [outcome(2**16)] * 120)  # each a little over a megabyte
    assert len(tally.outcomes) == 120
    assert cache.Tally(scenarios).missing == scenarios[:25]


def test_even_an_outcome_with_no_history_has_a_weight():
    assert cache._cache.getsizeof(outcome()) >= 1000


def test_a_run_that_two_panels_share_is_made_once_and_outcomes_stop_at_the_first_gap():
    first, second = repeated(scenario_from({}), 2)
    tally = cache.Tally([first, first, second, first])
    assert tally.missing == [first, second]
    tally.add([first], [outcome()])
    assert (len(tally.outcomes), tally.done, tally.total) == (2, 1, 2)


@pytest.mark.parametrize(("seconds", "priority"), [(0.01, Priority.SHORT), (1, Priority.LONG)])
def test_a_short_study_goes_before_a_long_one(monkeypatch, seconds, priority):
    monkeypatch.setattr(cache, "estimate_seconds_per_run", lambda _: seconds)
    assert cache.Tally(repeated(scenario_from({}), 20)).priority(Visitor()) == priority
