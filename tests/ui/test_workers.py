"""The pages' use of worker processes."""

from concurrent.futures import Future
from unittest.mock import Mock

import pytest

from swarm.scenario.run import scenario_from
from swarm.ui.player.payloads import payload_for
from swarm.ui.shell.waiting import Queue
from swarm.workers.pool import BACKGROUND
from tests.ui.app import notices, open_page, press
from tests.workers.jobs import by_a_steady_clock, die


def test_a_run_that_kills_every_worker_is_a_notice(monkeypatch):
    monkeypatch.setattr("swarm.ui.player.payloads.call_with_time_limit", die)
    assert "given up" in notices(open_page("cuckoo", seed="4322"))[0]


def test_only_a_slow_run_goes_to_the_background_workers(monkeypatch):
    jobs = in_the_background(monkeypatch)
    monkeypatch.setattr("swarm.ui.player.payloads.call_with_time_limit", by_a_steady_clock)
    payload_for(scenario_from({"method": "gso", "iterations": 1, "seed": 4321}))
    assert not jobs
    payload_for(scenario_from({"method": "gso", "iterations": 60, "seed": 4321}))
    assert len(jobs) == 1


def in_the_background(monkeypatch):
    """The jobs that are sent there from now on."""
    jobs, submit = [], BACKGROUND.submit
    monkeypatch.setattr(BACKGROUND, "submit", lambda *job: jobs.append(job) or submit(*job))
    return jobs


def test_a_study_gives_way_and_is_a_notice_if_it_kills_every_worker(monkeypatch):
    jobs = in_the_background(monkeypatch)
    monkeypatch.setattr("swarm.ui.studies.running.outcomes_of", die)
    assert "given up" in notices(open_page("tune", view="map", seed="432300"))[0]
    assert jobs


def test_a_rerun_gives_way_and_is_a_notice_if_it_kills_every_worker(monkeypatch):
    jobs = in_the_background(monkeypatch)
    monkeypatch.setattr("swarm.ui.papers.rerun.run_job", die)
    app = open_page("papers", paper="icso", table="2", row="1")
    press(app, "Rerun this row now")
    assert "given up" in notices(app)[0]
    assert jobs


def test_a_visitor_can_leave_a_large_run_and_its_turn_lasts_until_it_is_done(monkeypatch):
    def leave():
        raise InterruptedError

    monkeypatch.setattr("swarm.ui.shell.waiting.stop_if_rerun_requested", leave)
    queue, first, second, begun = Queue("runs"), Future(), Future(), []
    with pytest.raises(InterruptedError):
        queue.result_of(lambda: first)
    second.set_result(b"film")
    monkeypatch.setattr("streamlit.empty", lambda: Mock(info=lambda _: first.set_result(b"")))
    assert queue.result_of(lambda: begun.append(first.done()) or second) == b"film"
    assert begun == [True]
