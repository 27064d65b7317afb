"""Answers a player's requests for strips, bands and verdicts. Each request does one step of the work."""

import asyncio
import json
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any

from swarm.core.checks import refusal
from swarm.effects.samples import cache_results, compute_results
from swarm.effects.survey import STEPS, Job, Survey, survey_of
from swarm.film.packing import pack
from swarm.scenario.comparison import runs_of
from swarm.scenario.scenes import DEFAULT_METHOD, scenes_of
from swarm.server.answers import problem
from swarm.workers.pool import BACKGROUND, MEDIUM_PRIORITY, URGENT

_POOLS = (URGENT, MEDIUM_PRIORITY, BACKGROUND)  # by a job's priority
_CROWDED_DELAY_SECONDS = 3
_EXPECTED_FORMAT = "a JSON object with fields, asks, sliders, before, requested and step"


@dataclass
class _SharedJob:
    """A submitted job's future, and the number of requests that wait for it."""

    future: Future[list[Any]]
    waiting: int = 0


_in_progress: dict[Job, _SharedJob] = {}  # only the event loop touches it


async def effects_reply(message: str, is_crowded: Callable[[], bool] = lambda: False) -> bytes:
    """Run the requested step's jobs, and return the packed strips, bands and verdict so far, or an error message.

    While many visitors drag (`is_crowded`), their previews come first. All but the most urgent jobs then wait a few
    seconds, so only a visitor who pauses gets strips.
    """
    try:
        survey, jobs = await asyncio.to_thread(_parse_request, message)  # a typed formula may take a while to build
        crowded = is_crowded()
        if crowded and any(job.priority for job in jobs):
            await asyncio.sleep(_CROWDED_DELAY_SECONDS)
        await asyncio.gather(*(_run_shared(job, crowded) for job in jobs))
    except ValueError as error:
        return problem(str(error))
    return pack(survey.answer())


async def precompute_first_scenes() -> None:
    """Compute and cache the strips and bands of each page's first scene, so that the first visitor need not wait."""
    for scene in (scene for page in (*DEFAULT_METHOD, "compare") for scene in scenes_of(page)[:1]):
        sliders = [
            f"{letter}.{name}".lstrip(".")
            for letter, run in runs_of(scene.subject).items()
            for name, p in run.method.parameters().items()
            if p.prominent and p.kind == "number" and name not in run.method.idle_options
        ]
        survey = survey_of(scene.fields, {}, sliders)
        for job in survey.jobs(2):
            await _run_shared(job)


def _parse_request(message: str) -> tuple[Survey, list[Job]]:
    """Parse a request into its survey and the jobs left in the requested step. Raises ValueError if it is invalid."""
    try:
        request = json.loads(message)
        fields, asks, before, sliders = (request[part] for part in ("fields", "asks", "before", "sliders"))
        texts = [*fields.values(), *asks.values(), *({} if before is None else before).values(), *sliders]
        step, requested = request["step"], bool(request["requested"])
        if not all(isinstance(text, str) for text in texts):
            raise TypeError
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise refusal("The message", message, _EXPECTED_FORMAT) from None
    survey = survey_of(fields, asks, sliders, before, requested)
    return survey, survey.jobs(step) if step in STEPS else []


async def _run_shared(job: Job, crowded: bool = False) -> None:
    """Run the job in the pool for its priority, and wait for it. Its results go into the cache.

    Visitors who want the same job share it, and once none waits for it, it leaves the queue. If the server is
    `crowded`, an urgent job leaves the sliders' pool alone and goes to the front of the next pool's queue.
    """
    if job not in _in_progress:
        pool = _POOLS[min(max(job.priority, crowded), len(_POOLS) - 1)]
        future = pool.submit(compute_results, job.tasks, ahead=crowded and not job.priority)
        future.add_done_callback(partial(_cache_job_results, job))
        _in_progress[job] = _SharedJob(future)
    shared = _in_progress[job]
    shared.waiting += 1
    try:
        await asyncio.shield(asyncio.wrap_future(shared.future))
    finally:
        shared.waiting -= 1
        if not shared.waiting:
            _in_progress.pop(job).future.cancel()


def _cache_job_results(job: Job, future: Future[list[Any]]) -> None:
    """Cache a finished job's results, unless it failed or was cancelled."""
    if not future.cancelled() and not future.exception():
        cache_results(job.tasks, future.result())
