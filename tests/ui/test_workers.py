"""The pages' use of worker processes."""

from swarm.film.cache import is_filmed, packed_payload
from swarm.scenario.run import scenario_from
from swarm.ui.player.payloads import payload_for
from swarm.workers.pool import BACKGROUND
from tests.ui.app import notices, open_page, press
from tests.workers.jobs import die


def test_in_a_busy_room_a_worker_makes_the_very_same_payload(monkeypatch):
    scenario = scenario_from({"method": "gso", "formula": "x² + |y|", "seed": 4321})
    monkeypatch.setattr("swarm.ui.player.payloads._is_busy", lambda: True)
    helped = payload_for(scenario, large=True)
    assert not is_filmed(scenario, light=False)
    assert helped == packed_payload(scenario, {"large": True})


def test_a_run_that_kills_every_worker_is_a_notice(monkeypatch):
    monkeypatch.setattr("swarm.ui.player.payloads._is_busy", lambda: True)
    monkeypatch.setattr("swarm.ui.player.payloads.packed_payload", die)
    assert "given up" in notices(open_page("cuckoo", seed="4322"))[0]


def in_the_background(monkeypatch):
    """The jobs that are sent there from now on."""
    jobs, submit = [], BACKGROUND.submit
    monkeypatch.setattr(BACKGROUND, "submit", lambda *job: jobs.append(job) or submit(*job))
    return jobs


def test_a_study_gives_way_and_is_a_notice_if_it_kills_every_worker(monkeypatch):
    jobs = in_the_background(monkeypatch)
    monkeypatch.setattr("swarm.ui.studies.running.outcome_of", die)
    assert "given up" in notices(open_page("tune", seed="432300"))[0]
    assert jobs


def test_a_rerun_gives_way_and_is_a_notice_if_it_kills_every_worker(monkeypatch):
    jobs = in_the_background(monkeypatch)
    monkeypatch.setattr("swarm.ui.papers.rerun.run_job", die)
    app = open_page("papers", paper="icso", table="2", row="1")
    press(app, "Rerun this row now")
    assert "given up" in notices(app)[0]
    assert jobs
