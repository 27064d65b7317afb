"""The work behind the strips is shared, and is dropped when nobody waits for it."""

import asyncio
import json

import pytest

from swarm.line import effects, replies
from tests.browser.visitor import header, in_own_thread
from tests.line.workers import HeldWorkers

QUESTION = {"fields": {"w": "0.4321"}, "asks": {}, "sliders": ["step"], "before": None, "requested": False, "step": 1}


@pytest.mark.parametrize(
    ("message", "cause"),
    [
        ("[]", "must be a JSON object"),
        (json.dumps(QUESTION | {"before": []}), "must be a JSON object"),
        (json.dumps(QUESTION | {"sliders": [3]}), "must be a JSON object"),
        (json.dumps(QUESTION | {"sliders": ["pa"]}), "slider must be"),
        (json.dumps(QUESTION | {"fields": {"w": "much"}}), "w must be"),
    ],
)
def test_a_bad_question_is_told_why(message, cause):
    assert cause in header(in_own_thread(effects.effects_reply(message, HeldWorkers())))["problem"]


def test_visitors_share_a_job_until_the_last_has_moved_on():
    workers = HeldWorkers()

    async def leave_one_by_one():
        visitors = [asyncio.create_task(effects.effects_reply(json.dumps(QUESTION), workers)) for _ in range(2)]
        while sum(each.waiting for each in replies._in_progress.values()) < 2:
            await asyncio.sleep(0.01)
        for visitor in visitors:
            assert not workers.jobs[0].cancelled()
            visitor.cancel()
            await asyncio.wait([visitor])

    in_own_thread(leave_one_by_one())
    assert ([job.cancelled() for job in workers.jobs], replies._in_progress) == ([True], {})


def test_in_a_crowd_several_visitors_verdicts_are_one_job(monkeypatch):
    workers = HeldWorkers()
    monkeypatch.setattr(effects, "_COLLECTING_SECONDS", 0)
    monkeypatch.setattr(effects, "cache_results", lambda tasks, _: cached.extend(tasks))
    edits = [{"before": {"w": "0.111"}, "fields": {"w": w}, "step": 0} for w in ("0.222", "0.333")]
    jobs, cached = [effects._parse_request(json.dumps(QUESTION | edit))[1][0] for edit in edits], []

    async def together():
        visitors = asyncio.gather(*(effects._run_with_others(job, workers) for job in jobs))
        (await workers.until(1)).set_result([])
        await visitors

    in_own_thread(together())
    assert (len(workers.jobs), {task.run.method.options["w"] for task in cached}) == (1, {0.111, 0.222, 0.333})
