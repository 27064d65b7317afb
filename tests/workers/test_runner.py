import time
from contextlib import closing
from pathlib import Path

import pytest

from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import outcome_of, repeated
from swarm.workers.runner import run_many


def test_results_do_not_depend_on_the_workers_or_the_batches():
    scenarios = repeated(scenario_from({"iterations": 5}), 9)
    alone = [scenario.run().fun + 1 for scenario in scenarios]
    for workers, batch in [(1, 1), (2, 1), (2, 4)]:
        assert [run.error for run in run_many(outcome_of, scenarios, workers=workers, batch=batch)] == alone


def test_closing_stops_the_work_and_leaves_the_workers_usable(tmp_path):
    def leave_mark(path):
        time.sleep(0.02)
        Path(path).touch()

    with closing(run_many(leave_mark, [tmp_path / str(i) for i in range(2000)], workers=2)) as running:
        next(running)
    assert len(list(tmp_path.iterdir())) < 2000
    assert list(run_many(abs, [-1, -2], workers=2)) == [1, 2]


def test_an_error_in_a_job_reaches_the_caller():
    with pytest.raises(ValueError, match="invalid literal"):
        list(run_many(int, ["1", "x"], workers=2))
