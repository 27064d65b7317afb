"""The pages' use of worker processes."""

import pytest

from swarm.workers.scheduler import BACKGROUND
from tests.ui.app import notices, open_page, press
from tests.workers.jobs import die


def test_a_study_is_a_notice_if_it_kills_every_worker(monkeypatch):
    monkeypatch.setattr("swarm.ui.running.outcomes_of", die)
    assert "given up" in notices(open_page("tune", view="map", seed="432300"))[0]


@pytest.mark.long
def test_a_rerun_gives_way_and_is_a_notice_if_it_kills_every_worker(monkeypatch):
    jobs, submit = [], BACKGROUND.submit
    monkeypatch.setattr(BACKGROUND, "submit", lambda *job, **turn: jobs.append(job) or submit(*job, **turn))
    monkeypatch.setattr("swarm.ui.papers.rerun.run_job", die)
    app = open_page("papers", paper="icso", table="2", row="1")
    press(app, "Rerun this row now")
    assert "given up" in notices(app)[0]
    assert jobs
