"""Answers a player's questions about many seeds, a step of the work at a time."""

import asyncio
import json
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any

from swarm.core.checks import refusal
from swarm.effects.samples import keep, make
from swarm.effects.survey import STEPS, Job, Survey, survey_of
from swarm.film.packing import pack
from swarm.scenario.comparison import runs_of
from swarm.scenario.scenes import DEFAULT_METHOD, scenes_of
from swarm.server.answers import problem
from swarm.workers.pool import BACKGROUND, PATIENT, URGENT

_POOLS = (URGENT, PATIENT, BACKGROUND)  # by a job's priority
_PAUSE_SECONDS = 3
_FORM = "a JSON object with fields, asks, sliders, before, requested and step"


@dataclass
class _UnderWay:
    future: Future[list[Any]]
    waiting: int = 0


_under_way: dict[Job, _UnderWay] = {}  # only the event loop touches it


async def effects_reply(message: str, is_crowded: Callable[[], bool] = lambda: False) -> bytes:
    """While a crowd drags, its pictures come first, and only a visitor who pauses gets strips."""
    try:
        survey, jobs = await asyncio.to_thread(_read, message)  # a typed formula may take a while to build
        crowded = is_crowded()
        if crowded and any(job.priority for job in jobs):
            await asyncio.sleep(_PAUSE_SECONDS)
        await asyncio.gather(*(_done(job, crowded) for job in jobs))
    except ValueError as error:
        return problem(str(error))
    return pack(survey.answer())


async def prepare_openings() -> None:
    """So that the first visitor's strips come with the first picture."""
    for scene in (scene for page in (*DEFAULT_METHOD, "compare") for scene in scenes_of(page)[:1]):
        sliders = [
            f"{letter}.{name}".lstrip(".")
            for letter, run in runs_of(scene.subject).items()
            for name, p in run.method.parameters().items()
            if p.prominent and p.kind == "number" and name not in run.method.idle_options
        ]
        survey = survey_of(scene.fields, {}, sliders)
        for job in survey.jobs(2):
            await _done(job)


def _read(message: str) -> tuple[Survey, list[Job]]:
    try:
        question = json.loads(message)
        fields, asks, before, sliders = (question[part] for part in ("fields", "asks", "before", "sliders"))
        texts = [*fields.values(), *asks.values(), *({} if before is None else before).values(), *sliders]
        step, requested = question["step"], bool(question["requested"])
        if not all(isinstance(text, str) for text in texts):
            raise TypeError
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise refusal("The message", message, _FORM) from None
    survey = survey_of(fields, asks, sliders, before, requested)
    return survey, survey.jobs(step) if step in STEPS else []


async def _done(job: Job, crowded: bool = False) -> None:
    """Visitors who want the same job share it. Once none does, it leaves the queue."""
    if job not in _under_way:
        pool = _POOLS[min(max(job.priority, crowded), len(_POOLS) - 1)]
        future = pool.submit(make, job.tasks, ahead=crowded and not job.priority)
        future.add_done_callback(partial(_keep, job))
        _under_way[job] = _UnderWay(future)
    shared = _under_way[job]
    shared.waiting += 1
    try:
        await asyncio.shield(asyncio.wrap_future(shared.future))
    finally:
        shared.waiting -= 1
        if not shared.waiting:
            _under_way.pop(job).future.cancel()


def _keep(job: Job, future: Future[list[Any]]) -> None:
    if not future.cancelled() and not future.exception():
        keep(job.tasks, future.result())
