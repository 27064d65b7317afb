import asyncio
import os
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import ModuleType

import psutil
import pytest

from swarm.film.payload import make_squeezed_film
from swarm.jobs import Priority
from swarm.scenario.run import scenario_from
from swarm.studies.outcomes import outcome_of
from swarm.workers.pool import Pool
from swarm.workers.process import WorkerLostError
from swarm.workers.scheduler import BACKGROUND, URGENT, Visitor
from tests.workers.jobs import PATIENCE_SECONDS, begun, die, die_in_mid_answer, held, modules, priority, wait_until

ONE = Pool(1, idle_seconds=5)


def done(function, *arguments, pool=ONE):
    return pool.submit(function, *arguments).result(PATIENCE_SECONDS)


def test_an_event_loop_can_wait_for_a_job():
    async def ask():
        return await asyncio.wrap_future(Visitor().submit(Priority.PICTURE, pow, 2, 5))

    with ThreadPoolExecutor(1) as thread:  # Playwright's event loop may be running in this one
        assert thread.submit(asyncio.run, ask()).result() == 32


def test_a_class_that_asks_at_once_shares_the_workers():
    with ThreadPoolExecutor(8) as visitors:
        processes = set(visitors.map(lambda _: done(os.getpid, pool=URGENT), range(200)))
    assert len(processes) <= URGENT.size


def test_jobs_are_served_in_turn_and_a_cancelled_one_not_at_all(tmp_path):
    ONE.submit(held, tmp_path / "first")
    unwanted = ONE.submit(held, tmp_path / "unwanted")
    later = [ONE.submit(time.perf_counter_ns) for _ in range(5)]
    assert unwanted.cancel()
    (tmp_path / "go").touch()
    times = [job.result(PATIENCE_SECONDS) for job in later]
    assert times == sorted(times)
    assert [name for name, _ in begun(tmp_path)] == ["first"]


def test_visitors_take_turns_and_a_more_urgent_job_goes_first(tmp_path):
    ONE.submit(held, tmp_path / "first")
    wait_until(lambda: begun(tmp_path))
    turns = [("greedy", 1), ("greedy", 1), ("greedy", 1), ("modest", 1), ("hurried", 0)]
    jobs = [(ONE.submit(time.perf_counter_ns, visitor=who, rank=rank), who) for who, rank in turns]
    (tmp_path / "go").touch()
    order = [who for _, who in sorted((job.result(PATIENCE_SECONDS), who) for job, who in jobs)]
    assert order == ["hurried", "greedy", "modest", "greedy", "greedy"]


def test_one_visitor_s_long_jobs_hold_up_nobody_else(tmp_path):
    greedy, other = Visitor(), Visitor()
    slow = [greedy.submit(Priority.LONG, held, tmp_path / str(i)) for i in range(3 * BACKGROUND.size)]
    wait_until(lambda: len(begun(tmp_path)) == BACKGROUND.size)
    assert [other.submit(each, abs, -1).result(PATIENCE_SECONDS) for each in Priority] == [1] * len(Priority)
    assert not any(job.done() for job in slow)
    (tmp_path / "go").touch()


def test_only_long_jobs_give_way_wholly():
    assert Visitor().submit(Priority.PICTURE, priority).result() == priority()
    assert Visitor().submit(Priority.LONG, priority).result() == getattr(psutil, "IDLE_PRIORITY_CLASS", 19)
    if sys.platform == "linux":
        assert Visitor().submit(Priority.LONG, os.sched_getscheduler, 0).result() == os.SCHED_IDLE


def test_a_pool_that_keeps_its_workers_starts_them_before_any_job():
    before = set(psutil.Process().children())
    Pool(1).start()
    wait_until(lambda: set(psutil.Process().children()) - before)


def test_an_idle_worker_ends_and_the_next_job_gets_another():
    pool = Pool(1, idle_seconds=0.05)
    first = done(os.getpid, pool=pool)
    wait_until(lambda: not psutil.pid_exists(first))
    assert done(abs, -1, pool=pool) == 1


def test_a_worker_killed_while_idle_or_in_mid_answer_loses_nothing(tmp_path):
    psutil.Process(done(os.getpid)).kill()
    assert done(die_in_mid_answer, tmp_path / "mark") == bytes(400_000)


def test_a_job_that_kills_every_worker_fails_alone():
    deadly, innocent = ONE.submit(die), ONE.submit(abs, -1)
    assert isinstance(deadly.exception(PATIENCE_SECONDS), WorkerLostError)
    assert innocent.result(PATIENCE_SECONDS) == 1


@pytest.mark.parametrize("job", [(id, threading.Lock()), (threading.Lock,)])
def test_what_cannot_be_sent_either_way_is_the_jobs_error(job):
    with pytest.raises(TypeError, match="cannot pickle"):
        done(*job)


def test_a_job_may_print():
    assert done(os.write, 1, b"a remark\n") == 9


def test_a_worker_is_lean_and_does_not_run_the_page(tmp_path, monkeypatch):
    page = ModuleType("__main__")
    page.__file__ = str(tmp_path / "page.py")
    (tmp_path / "page.py").write_text("raise SystemExit")
    monkeypatch.setitem(sys.modules, "__main__", page)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    pool, scenario = Pool(1, idle_seconds=5), scenario_from({"iterations": 2})
    done(make_squeezed_film, scenario, pool=pool)
    done(outcome_of, scenario, pool=pool)
    assert not done(modules, pool=pool) & {"streamlit", "matplotlib", "pandas", "joblib"}
    assert done(os.getenv, "OPENBLAS_NUM_THREADS", pool=pool) == "1"
