"""The live socket on a real server."""

import asyncio
import json
from contextlib import AsyncExitStack
from unittest.mock import AsyncMock

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from swarm.film.payload import make_film
from swarm.line.previews import answer
from swarm.scenario.run import scenario_from
from swarm.server import live
from tests.browser.server import serve
from tests.browser.visitor import header, in_own_thread, line_to, live_socket, visit

QUESTION = {"fields": {"method": "cs"}, "edit": {"pa": "0.6"}, "option": "pa", "iteration": 3}


@pytest.fixture(scope="module")
def url():
    with serve() as address:
        yield address


async def ask(line, **changes):
    return header(await line.ask("preview", QUESTION | changes))


def test_a_bad_value_gets_a_link_s_message_and_the_socket_goes_on(url):
    async def talk():
        async with line_to(url) as line:
            return await ask(line, edit={"pa": "7"}), await ask(line)

    bad, good = in_own_thread(talk())
    assert bad == {"problem": "pa must be a number from 0 to 1, not 7."}
    assert good["overviews"][0]["id"] == make_film(scenario_from({"method": "cs", "pa": 0.6}))["id"]


@pytest.mark.parametrize(
    ("message", "problem"),
    [
        ("", "JSON object"),
        ("[" * 9000, "JSON object"),
        ('{"fields": {"seed": 1}, "edit": {}}', "as text"),
        (json.dumps(QUESTION | {"option": "step"}), "option must be one of"),
        (json.dumps(QUESTION | {"iteration": 1e9}), "from 1 to 1,000"),
        (json.dumps(QUESTION | {"edit": {"population": "1000", "iterations": "1000"}}), "at most 100,000"),
        (json.dumps(QUESTION | {"edit": {"dim": "9"}}), "no setting 'dim'"),
        (json.dumps(QUESTION | {"edit": {"formula": "\ud800"}}), ""),
    ],
    ids=range(8),
)
def test_a_bad_message_is_refused_in_words(message, problem):
    assert problem in header(answer(message))["problem"]


def test_only_the_dragged_panel_of_a_comparison_is_made_again():
    question = {
        "fields": {"panels": "3", "evaluations": "200"},
        "edit": {"c.pa": "0.6"},
        "option": "c.pa",
        "iteration": 1,
    }
    assert [each is not None for each in header(answer(json.dumps(question)))["overviews"]] == [False, False, True]


@pytest.mark.parametrize("origin", ["http://127.0.0.1:1", "http://localhost", "null"])
def test_another_origin_is_refused(url, origin):
    async def knock():
        async with live_socket(url, origin):
            pass

    with pytest.raises(InvalidStatus, match="403"):
        in_own_thread(knock())


@pytest.mark.parametrize(
    ("messages", "patient", "reason"),
    [
        (["x" * (live.MAX_MESSAGE_BYTES + 1)], False, "at most 16,384 bytes"),
        (['1 films ["not offered"]', *(f'{n} films ["nor this"]' for n in range(2, 99))], False, "may wait"),
        (["1 drop "] * 3000, True, "messages a second"),
        (["{}"], False, "its channel and its topic"),
    ],
    ids=["size", "in flight", "rate", "form"],
)
def test_past_a_limit_the_socket_closes_and_names_it(url, messages, patient, reason):
    async def talk():
        async with live_socket(url) as socket:
            for message in messages:
                await socket.send(message)
                if patient:
                    await socket.recv()
            while True:
                await socket.recv()

    with pytest.raises(ConnectionClosed, match=reason):
        in_own_thread(talk())


def test_a_question_that_is_overtaken_gets_an_empty_answer_and_the_last_a_whole_one(url):
    async def talk():
        async with line_to(url) as line:
            questions = [{"fields": {"iterations": "1000", "seed": str(seed)}, "edit": {}} for seed in range(6)]
            return await asyncio.gather(*[await line.send("preview", question) for question in questions])

    *earlier, last = in_own_thread(talk())
    assert b"" in earlier
    assert header(last)["overviews"][0]["id"] == make_film(scenario_from({"iterations": 1000, "seed": 5}))["id"]


def test_the_largest_runs_do_not_hold_up_another_visitor(url):
    async def talk():
        async with AsyncExitStack() as stack:
            for seed in range(6):
                large = {"method": "afsa", "population": "1000", "iterations": "100", "seed": str(seed)}
                line = await stack.enter_async_context(line_to(url))
                heavy = await line.send("preview", {"fields": large, "edit": {}})
            async with line_to(url) as line:
                assert "overviews" in await ask(line, edit={"pa": "0.123"})
            assert not heavy.done()

    in_own_thread(talk())


def test_a_huge_message_is_refused_by_its_announced_length(url):
    async def talk(megabytes):
        async with live_socket(url) as socket:
            socket.transport.write(b"\x81\xff" + (megabytes * 10**6).to_bytes(8, "big") + b"mask")  # and no more
            await socket.recv()

    for megabytes in (3, 190):
        with pytest.raises(ConnectionClosed, match="1009"):
            in_own_thread(talk(megabytes), seconds=20)


def test_a_film_may_be_longer_than_any_message_that_comes_in(url):
    async def film():
        async with visit(url, "cuckoo", population=1000, iterations=30) as visitor, line_to(url) as line:
            await visitor.until()
            return len(await line.ask("films", visitor.digests)), visitor.faults

    size, faults = in_own_thread(film())
    assert (size > 2_000_000, faults) == (True, [])


def test_a_full_server_gives_its_reason(monkeypatch):
    monkeypatch.setattr(live, "MAX_SOCKETS", 0)
    socket = AsyncMock(headers={"origin": "http://lab.test", "host": "lab.test"})
    in_own_thread(live.serve_line(socket))
    socket.close.assert_awaited_once_with(1013, "At most 0 visitors can watch at once.")
