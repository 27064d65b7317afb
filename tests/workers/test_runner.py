from contextlib import closing

import psutil
import pytest

from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import outcome_of, repeated
from swarm.workers.pool import Pool
from swarm.workers.runner import run_many
from tests.workers.jobs import PATIENCE_SECONDS, begun, held, wait_until

ONE, TWO = Pool(1, idle_seconds=5), Pool(2, idle_seconds=5)


def test_results_do_not_depend_on_the_workers():
    scenarios = repeated(scenario_from({"iterations": 5}), 9)
    alone = [scenario.run().fun + 1 for scenario in scenarios]
    for pool in (ONE, TWO):
        assert [run.error for run in run_many(outcome_of, scenarios, pool=pool)] == alone


def last_first(path):
    if path.name == "last":
        path.with_name("go").touch()
    return held(path)


def test_results_keep_their_order_when_a_later_one_is_ready_first(tmp_path):
    names = ["slow", "free", "last"]
    assert list(run_many(last_first, [tmp_path / name for name in names], pool=TWO)) == names


def test_the_caller_hears_while_it_waits(tmp_path):
    assert list(run_many(held, [tmp_path / "slow"], pool=ONE, waiting=(tmp_path / "go").touch)) == ["slow"]


def test_closing_stops_the_work_and_leaves_other_peoples_alone(tmp_path):
    other = TWO.submit(held, tmp_path / "other")
    with closing(run_many(held, [tmp_path / name for name in ["free", *"abcdef"]], pool=TWO)) as running:
        next(running)
        wait_until(lambda: len(begun(tmp_path)) == 3)
    (tmp_path / "go").touch()
    assert other.result(PATIENCE_SECONDS) == "other"
    assert list(run_many(abs, range(-50, 0), pool=TWO)) == list(range(50, 0, -1))
    assert [name for name, _ in begun(tmp_path)] == ["a", "free", "other"]


def test_a_single_job_waits_only_for_the_job_in_hand(tmp_path):
    running = run_many(held, [tmp_path / name for name in ["free", *"abcdef"]], pool=ONE)
    next(running)
    single = ONE.submit(begun, tmp_path)
    (tmp_path / "go").touch()
    assert {name for name, _ in single.result(PATIENCE_SECONDS)} <= {"free", "a"}
    assert list(running) == list("abcdef")


def test_a_killed_workers_runs_are_made_again_and_no_others(tmp_path):
    running = run_many(held, [tmp_path / name for name in ["free", *"abc"]], pool=TWO)
    next(running)
    wait_until(lambda: len(begun(tmp_path)) == 3)
    psutil.Process(dict(begun(tmp_path))["a"]).kill()
    (tmp_path / "go").touch()
    assert list(running) == list("abc")
    assert [name for name, _ in begun(tmp_path)] == ["a", "a", "b", "c", "free"]


def test_an_error_in_a_job_reaches_the_caller():
    with pytest.raises(ValueError, match="invalid literal"):
        list(run_many(int, ["1", "x"], pool=TWO))
