"""The work behind the strips is shared, and is dropped when nobody waits for it."""

import asyncio
import json
from concurrent.futures import Future
from unittest.mock import Mock

import pytest

from swarm.server import effects
from swarm.server.live import ReplyEndpoint
from tests.browser.visitor import header, in_own_thread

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
    assert cause in header(in_own_thread(effects.effects_reply(message)))["problem"]


def test_visitors_share_a_job_until_the_last_has_moved_on(monkeypatch):
    job = Future()
    pool = Mock(**{"submit.return_value": job})
    monkeypatch.setattr(effects, "_POOLS", [pool])

    async def leave_one_by_one():
        visitors = [asyncio.create_task(effects.effects_reply(json.dumps(QUESTION))) for _ in range(2)]
        while sum(each.waiting for each in effects._in_progress.values()) < 2:
            await asyncio.sleep(0.01)
        for visitor in visitors:
            assert not job.cancelled()
            visitor.cancel()
            await asyncio.wait([visitor])

    in_own_thread(leave_one_by_one())
    assert (pool.submit.call_count, job.cancelled(), effects._in_progress) == (1, True, {})


def test_a_new_question_does_not_wait_for_the_last():
    async def talk():
        incoming, outgoing, begun = asyncio.Queue(), asyncio.Queue(), asyncio.Event()

        async def reply(message):
            begun.set()
            return await asyncio.Future() if message == "endless" else b"quick"

        headers = {"origin": "http://lab.test", "host": "lab.test"}
        socket = Mock(headers=headers, accept=lambda: asyncio.sleep(0), receive=incoming.get, send_bytes=outgoing.put)
        serving = asyncio.create_task(ReplyEndpoint(reply, interrupts=True).serve(socket))
        for text in ("endless", "next"):
            incoming.put_nowait({"type": "websocket.receive", "text": text})
            await begun.wait()
        replies = [await outgoing.get(), await outgoing.get()]
        serving.cancel()
        return replies

    assert in_own_thread(talk(), seconds=10) == [b"", b"quick"]
