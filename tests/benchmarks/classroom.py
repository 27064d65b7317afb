"""Thirty visitors for ten minutes, then a hundred for one. Each drags a slider for one second in five."""

import asyncio
import os
from contextlib import suppress
from random import Random
from time import monotonic, sleep

import numpy as np
import psutil

from swarm.core.fields import as_text
from swarm.core.parameters import tidy
from tests.benchmarks.figure import Figure
from tests.browser.server import STREAMLIT_RUN, process_at, serve
from tests.browser.visitor import header, line_to, visit

SECONDS = float(os.environ.get("CLASSROOM_SECONDS", "600"))
PAGES = ("cockroach", "glowworm", "cuckoo")
LEAST_GAP = 1 / 60  # a browser reports a pointer once a frame


class Survey:
    """Asks for one step after another, as `assets/player/effects/survey.js` does."""

    def __init__(self, line):
        self.line, self.asking = line, None

    def ask(self, live, edit, requested=False):
        sliders = [each["name"] for each in live["panels"][0]["controls"] if each["strip"]]
        self.inquiry = {"fields": live["fields"] | edit, "before": live["fields"], "sliders": sliders}
        self.inquiry |= {"asks": live["effects"]["asks"], "requested": requested}
        self.sentence, self.coarse = asyncio.Future(), asyncio.Future()  # the times at which they come
        self.asking = asyncio.create_task(self.ask_each_step())

    async def stop(self):
        if self.asking and self.asking.cancel():
            await self.line.send("effects", self.inquiry | {"step": None})

    async def ask_each_step(self):
        step = 0
        while step is not None:
            found = header(await self.line.ask("effects", self.inquiry | {"step": step}))
            for wait, has_come in ((self.sentence, True), (self.coarse, all(found["strips"].values()))):
                if has_come and not wait.done():
                    wait.set_result(monotonic())
            step = found["next"]


class Room:
    """Its visitors speak the sockets' protocols as the player does, but remember no answers."""

    def __init__(self, url, strips=True):
        self.url, self.strips = url, strips
        self.waits = []  # for each picture
        self.releases = []
        self.pictures = []  # in each drag
        self.sentences = []
        self.coarse_strips = []  # for visitors who stop and wait for them
        self.faults = []

    async def student(self, number, drags, pause):
        luck = Random(number)
        async with visit(self.url, PAGES[number % len(PAGES)]) as visitor, line_to(self.url) as line:
            await visitor.until()
            await asyncio.sleep(luck.uniform(0, pause + 1))
            survey, long_pause = Survey(line), luck.randrange(drags)
            for turn in range(drags):
                began, live = monotonic(), visitor.show["live"]
                await survey.stop()
                edit = await self.drag(line, live, luck)
                let_go = monotonic()
                if self.strips:
                    survey.ask(live, edit)
                await visitor.ask(**edit)
                await visitor.until("page_player")
                await line.ask("films", visitor.digests)
                self.releases.append(monotonic() - let_go)
                await visitor.until()
                if not visitor.link.items() >= edit.items():
                    self.faults.append(f"{edit} is not in the link")
                if self.strips:
                    self.sentences.append(await survey.sentence - let_go)
                if self.strips and turn == long_pause:
                    self.coarse_strips.append(await survey.coarse - let_go)
                await asyncio.sleep(began + 1 + pause * luck.uniform(0.5, 1.5) - monotonic())
            await survey.stop()
            self.faults += visitor.faults

    async def drag(self, line, live, luck):
        control = luck.choice([each for each in live["panels"][0]["controls"] if each["prominent"] and "low" in each])
        name, low, step = control["name"], control["low"], control["step"]
        start, end = ((value - low) / step for value in (float(control["value"]), luck.uniform(low, control["high"])))
        question = {"fields": live["fields"], "option": name, "iteration": luck.randint(1, 30), "creature": 3}
        began, edit, pictures = monotonic(), None, 0
        while (asked := monotonic()) < began + 1:
            value = {name: as_text(tidy(low + step * round(start + (end - start) * (asked - began))))}
            if value != edit:
                edit = value
                reply = await line.ask("preview", question | {"edit": edit})
                self.waits.append(monotonic() - asked)
                pictures += 1
                if reply[4:].startswith(b'{"problem"'):
                    self.faults.append(header(reply))
            await asyncio.sleep(asked + LEAST_GAP - monotonic())
        self.pictures.append(pictures)
        return edit


def megabytes(server):
    """Of the server and its workers, with shared pages counted for each."""
    total = 0
    for process in (server, *server.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


async def alone(url):
    room = Room(url)
    for page in range(len(PAGES)):
        await room.student(300 + page, drags=6, pause=0.3)
    return room


async def together(url, visitors, seconds, first=None, strips=True):
    room, server, memory = Room(url, strips), process_at(url), []
    students = asyncio.gather(
        *(room.student((first or visitors) + n, round(seconds / 5), pause=4) for n in range(visitors))
    )
    while not students.done():
        memory.append(megabytes(server))
        await asyncio.wait([students], timeout=2)
    await students
    return room, memory


async def challenge_seconds(url, first):
    """The median wait for the score of a challenge over many seeds, at values that no cache holds."""
    waits = []
    async with visit(url, "lessons", lesson="hunger") as visitor:
        await visitor.until()
        await visitor.send({"kind": "predict", "choice": 0}, {"kind": "step", "step": 3}, stored={})
        await visitor.until()
        for turn in range(first, first + 7):
            began = monotonic()
            await visitor.ask(hunger_threshold=f"0.5{turn}")
            assert await visitor.until("Measured over seeds")
            waits.append(monotonic() - began)
            await visitor.until()
    return np.median(waits)


async def challenge_beside_large_strips(url):
    idle = await challenge_seconds(url, 10)
    async with visit(url, "glowworm", population=1000, iterations=100) as visitor, line_to(url) as line:
        await visitor.until()
        survey = Survey(line)
        survey.ask(visitor.show["live"], {}, requested=True)
        await asyncio.sleep(3)
        busy = await challenge_seconds(url, 20)
        assert not survey.asking.done()
        await survey.stop()
    return Figure("A challenge beside large strips / alone", busy / idle, f"{busy:.2f} / {idle:.2f} s", at_most=3)


def measure():
    with serve(STREAMLIT_RUN) as url:
        sleep(10)  # the server is making the opening scenes' strips
        yield asyncio.run(challenge_beside_large_strips(url))
    with serve(STREAMLIT_RUN) as url:
        lone = asyncio.run(asyncio.wait_for(alone(url), 120))
        room, memory = asyncio.run(asyncio.wait_for(together(url, 30, SECONDS), 60 + 2 * SECONDS))
        # It must last as long. In a short run, the quiet while visitors arrive and leave would flatter it.
        plain = asyncio.run(together(url, 30, SECONDS, first=600, strips=False))[0].waits
        crowd, _ = asyncio.run(asyncio.wait_for(together(url, 100, SECONDS / 10), 60 + SECONDS))
    yield Figure(
        "30: errors", len(room.faults), f"in {len(room.pictures):,} drags, {len(room.waits):,} pictures", at_most=0
    )
    busy, quiet, packed = (1000 * np.percentile(each.waits, [95, 50]) for each in (room, lone, crowd))
    basis = f"{busy[0]:.0f} / {quiet[0]:.0f} ms; medians {busy[1]:.0f} / {quiet[1]:.0f} ms"
    basis += (
        f"; releases {1000 * np.percentile(room.releases, 95):.0f} / {1000 * np.percentile(lone.releases, 95):.0f} ms"
    )
    yield Figure("30: 95th-percentile wait / a lone visitor's", busy[0] / quiet[0], basis, at_most=5)
    basis = f"{1000 * np.mean(room.waits):.0f} / {1000 * np.mean(plain):.0f} ms"
    yield Figure("30: mean wait / that with no strips", np.mean(room.waits) / np.mean(plain), basis, at_most=1.1)
    basis = f"median {np.median(room.sentences):.2f} s"
    yield Figure("30: longest wait for the sentence, in s", max(room.sentences), basis, at_most=5)
    basis = f"median {np.median(room.coarse_strips):.1f} s"
    yield Figure("30: longest pause before coarse strips, in s", max(room.coarse_strips), basis, at_most=15)
    quarters = [part.max() for part in np.array_split(memory, 4)]
    yield Figure("30: most memory, in GB", max(memory) / 1000, at_most=1.5)
    basis = f"{', '.join(f'{most:.0f}' for most in quarters)} MB"
    yield Figure("30: memory in the last quarter / most before", quarters[3] / max(quarters[:3]), basis, at_most=1.05)
    yield Figure("100: errors", len(crowd.faults), f"in {len(crowd.pictures):,} drags", at_most=0)
    basis = f"95th-percentile wait {packed[0]:.0f} ms, longest {max(crowd.waits):.1f} s"
    yield Figure("100: fewest pictures in a drag", min(crowd.pictures), basis, at_least=1)
