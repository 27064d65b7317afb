"""The line's channels, and the films that it carries."""

import asyncio
import json
from dataclasses import replace
from itertools import count

import pytest

from swarm.film.payload import make_squeezed_film
from swarm.jobs import TIME_LIMIT_SECONDS, Priority, TooSlowError, call_with_time_limit
from swarm.line import films
from swarm.line.line import Line
from swarm.scenario.run import scenario_from
from swarm.workers.process import WorkerLostError
from tests.browser.visitor import header, in_own_thread
from tests.line.workers import HeldWorkers


@pytest.fixture(autouse=True)
def _no_films(monkeypatch):
    monkeypatch.setattr(films, "_films", type(films._films)(films._films.maxsize, len))


def asking_for(*seeds):
    return json.dumps([films.offer_run(replace(scenario_from({}), seed=seed))["digest"] for seed in seeds])


def talk(conversation):
    """Runs it with a line, its workers, and a function that gives the next reply with its channel."""

    async def run():
        workers, sent = HeldWorkers(), asyncio.Queue()

        async def reply():
            data = await sent.get()
            return int.from_bytes(data[:4], "little"), data[4:]

        line = Line(workers, sent.put)
        await conversation(line, workers, reply)
        line.close()

    in_own_thread(run(), seconds=20)


def test_a_slow_channel_holds_up_no_other_and_its_work_is_dropped_for_a_newer_question():
    async def conversation(line, workers, reply):
        line.receive(f"7 films {asking_for(1)}")
        slow = await workers.until(1)
        line.receive(f"8 films {asking_for(2)}")
        (await workers.until(2)).set_result(b"two")
        channel, data = await reply()
        assert (channel, b"two" in data) == (8, True)
        line.receive("7 drop ")
        assert [await reply(), await reply()] == [(7, b""), (7, b"")]
        while not slow.cancelled():
            await asyncio.sleep(0.001)

    talk(conversation)


def test_a_film_is_made_once_for_all_and_only_a_slow_one_becomes_a_long_job():
    async def conversation(line, workers, reply):
        for channel in (1, 2):
            line.receive(f"{channel} films {asking_for(3)}")
        (await workers.until(1)).set_exception(TooSlowError())
        (await workers.until(2)).set_result(b"film")
        replies = [await reply(), await reply()]
        line.receive(f"3 films {asking_for(3)}")
        assert all(b"film\0" in data for _, data in [*replies, await reply()])
        assert workers.priorities == [Priority.PICTURE, Priority.LONG]

    talk(conversation)


def test_a_film_that_is_asked_for_before_a_restarted_server_has_offered_it_still_comes():
    async def conversation(line, _, reply):
        line.receive('1 films ["late"]')
        await asyncio.sleep(0.01)
        films.offer_finished("late", b"at last")
        assert b"at last" in (await reply())[1]

    talk(conversation)


def test_a_run_that_kills_every_worker_and_a_bad_question_get_a_message():
    async def conversation(line, workers, reply):
        line.receive(f"1 films {asking_for(4)}")
        (await workers.until(1)).set_exception(WorkerLostError())
        assert "given up" in header((await reply())[1])["problem"]
        line.receive('1 films {"a": 1}')
        assert "a JSON list of at most 4 digests" in header((await reply())[1])["problem"]

    talk(conversation)


def test_all_films_kept_fit_in_64_mb():
    for number in range(70):
        films.offer_finished(str(number), bytes(2**20))
    assert len(films._films) == 64


def test_the_time_limit_stops_a_long_run_and_not_a_short_one(monkeypatch):
    def film(iterations):
        monkeypatch.setattr("swarm.jobs.process_time", count(step=TIME_LIMIT_SECONDS / 20).__next__)
        return call_with_time_limit(make_squeezed_film, scenario_from({"method": "gso", "iterations": iterations}))

    assert film(1)
    with pytest.raises(TooSlowError):
        film(60)
