"""Thirty visitors move sliders for two minutes, while two of them also run one parameter map after another."""

import asyncio
from contextlib import suppress
from itertools import count
from random import Random
from time import monotonic

import numpy as np
import psutil

from swarm.film.cache import packed_payload
from swarm.scenario.run import scenario_from
from tests.benchmarks.figure import Figure
from tests.browser.server import process_at, serve
from tests.browser.visitor import visit

VISITORS, MAPPERS = 30, 2
SECONDS = 120
PAUSES = (2, 5)  # seconds between one visitor's moves
LONE_MOVES = 30  # on each page
SLIDERS = (("cockroach", "step"), ("glowworm", "rho"), ("cuckoo", "pa"))


class Room:
    def __init__(self, url):
        self.url = url
        self.waits = []
        self.faults = []
        self.received = []  # each link, and the hash of the run that came with it
        self.maps = 0

    async def student(self, number, pauses, goes_on):
        luck, (page, name) = Random(number), SLIDERS[number % len(SLIDERS)]
        async with visit(self.url, page, seed=number) as visitor:
            await visitor.until()
            while goes_on():
                await asyncio.sleep(luck.uniform(*pauses))
                began = monotonic()
                value = await visitor.slide(name, luck.random())
                await visitor.until("swarm_player")
                self.waits.append(monotonic() - began)
                await visitor.until()
                asked = {"method": visitor.link["method"], "seed": number, name: value}
                self.received.append((asked, hash(visitor.payload)))
            self.faults += visitor.faults

    async def mapper(self, number):
        for turn in count():
            async with visit(self.url, "tune", view="map", seed=10_000 * number + 10 * turn) as visitor:
                self.maps += await visitor.until("Download CSV")
                self.faults += visitor.faults

    def strangers_runs(self):
        details = {"movable": True, "exportable": True, "restart_on": "easom  lowest"}
        own = (packed_payload(scenario_from(asked), details) for asked, _ in self.received)
        return sum(hash(payload) != got for payload, (_, got) in zip(own, self.received, strict=True))


def megabytes(server):
    """Of the server and its workers, with shared pages counted for each."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


async def alone(url):
    room = Room(url)
    for page in range(len(SLIDERS)):
        await room.student(300 + page, (0.4, 0.6), lambda page=page: len(room.waits) < LONE_MOVES * (page + 1))
    return room


async def together(url):
    room, server, memory, end = Room(url), process_at(url), [], monotonic() + SECONDS
    mappers = [asyncio.create_task(room.mapper(number + 1)) for number in range(MAPPERS)]
    students = asyncio.gather(*(room.student(n, PAUSES, lambda: monotonic() < end) for n in range(VISITORS)))
    while monotonic() < end:
        memory.append(megabytes(server))
        await asyncio.sleep(2)
    await students
    for mapper in mappers:
        mapper.cancel()
        with suppress(asyncio.CancelledError):
            await mapper
    return room, memory


def measure():
    with serve() as url:
        lone = asyncio.run(asyncio.wait_for(alone(url), SECONDS))
        room, memory = asyncio.run(asyncio.wait_for(together(url), 2 * SECONDS))
    done = f"in {len(room.waits):,} slider moves and {room.maps} maps"
    yield Figure("Errors", len(room.faults), done, at_most=0)
    yield Figure("Runs that were not the visitor's own", room.strangers_runs(), at_most=0)
    busy, quiet = (1000 * np.percentile(each.waits, [95, 50]) for each in (room, lone))
    basis = f"{busy[0]:.0f} / {quiet[0]:.0f} ms; medians {busy[1]:.0f} / {quiet[1]:.0f} ms"
    yield Figure("95th-percentile wait / a lone visitor's", busy[0] / quiet[0], basis, at_most=5)
    quarters = [part.max() for part in np.array_split(memory, 4)]
    yield Figure("Most memory, in GB", max(memory) / 1000, at_most=1.5)
    basis = f"{', '.join(f'{most:.0f}' for most in quarters)} MB"
    yield Figure("Memory in the last quarter / the one before", quarters[3] / quarters[2], basis, at_most=1.05)
