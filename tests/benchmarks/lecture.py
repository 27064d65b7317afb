"""Three hundred students answer within one second, again and again, while somebody drags a slider."""

import asyncio
import json
from contextlib import AsyncExitStack
from random import Random
from time import monotonic

import numpy as np

from tests.benchmarks.classroom import Room
from tests.benchmarks.figure import Figure
from tests.browser.server import STREAMLIT_RUN, serve
from tests.browser.visitor import line_to, live_socket, visit

STUDENTS, ROUNDS = 300, 10


async def until(socket, wanted):
    while not wanted(news := json.loads(await socket.recv())):
        pass
    return news


async def answer(phone, number, choice, delay, opened):
    """Says when it was sent."""
    asked = (await until(phone, lambda news: news["round"]["number"] == number))["round"]
    await opened.wait()
    await asyncio.sleep(delay)
    await phone.send(json.dumps({"round": asked["id"], "serial": 1, "text": f"answer={choice}"}))
    sent = monotonic()
    await until(phone, lambda news: news["round"]["serial"])
    return sent


async def step(teacher, name, news):
    await teacher.send(json.dumps({"kind": "step", "step": name, "round": news["rounds"][-1]["id"]}))
    return await until(teacher, lambda later: later["stamp"] != news["stamp"])


async def lecture(url):
    luck, idle, busy, lags, spans, miscounted = Random(0), Room(url), Room(url), [], [], 0
    async with AsyncExitStack() as stack:
        visitor = await stack.enter_async_context(visit(url, "cockroach"))
        await visitor.until()
        live, slider = visitor.show["live"], await stack.enter_async_context(line_to(url))
        teacher = await stack.enter_async_context(live_socket(url, path="teacher"))
        await teacher.send(json.dumps({"key": "ab" * 16}))
        await teacher.send(json.dumps({"kind": "open", "link": "lesson=stride", "source": ""}))
        news = await until(teacher, lambda news: news["rounds"])
        phones = [await stack.enter_async_context(live_socket(url, path="class")) for _ in range(STUDENTS)]
        for index, phone in enumerate(phones):
            await phone.send(json.dumps({"code": news["code"], "student": f"{index:016x}"}))
        await asyncio.sleep(15)  # the server is making the opening scenes' strips

        for number in range(1, ROUNDS + 1):
            choices, opened = [luck.randint(1, 4) for _ in phones], asyncio.Event()
            votes = asyncio.gather(
                *(
                    answer(*each, 0.9 * luck.random(), opened)
                    for each in zip(phones, [number] * STUDENTS, choices, strict=True)
                )
            )
            await idle.drag(slider, live, luck)
            opened.set()
            dragging = asyncio.create_task(busy.drag(slider, live, luck))
            kept = {}
            while len(kept) < STUDENTS:
                news = json.loads(await teacher.recv())
                kept |= news["rounds"][-1].get("answers", {})
            counted, sent = monotonic(), await votes
            await dragging
            lags.append(counted - max(sent))
            spans.append(max(sent) - min(sent))
            news = await step(teacher, "show", news)
            miscounted += sum(kept[f"{index:016x}"][1] != f"answer={choice}" for index, choice in enumerate(choices))
            news = await step(teacher, "again", news)
    return idle.waits, busy.waits, lags, spans, miscounted


def measure():
    with serve(STREAMLIT_RUN) as url:
        idle, busy, lags, spans, miscounted = asyncio.run(asyncio.wait_for(lecture(url), 180))
    yield Figure("Longest time in which all 300 answered, in s", max(spans), at_most=1)
    yield Figure("Answers miscounted", miscounted, f"of {STUDENTS * ROUNDS:,}", at_most=0)
    yield Figure("Longest wait for the teacher's full count, in s", max(lags), at_most=1)
    for name, summary in (("Mean", np.mean), ("95th-percentile", lambda waits: np.percentile(waits, 95))):
        basis = f"{1000 * summary(busy):.0f} / {1000 * summary(idle):.0f} ms"
        yield Figure(
            f"{name} wait of a slider meanwhile / its idle wait", summary(busy) / summary(idle), basis, at_most=2
        )
