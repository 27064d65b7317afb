"""Answers a player's requests for strips, bands and verdicts. Each request does one step of the work."""

import asyncio
import json
from functools import partial

from swarm.core.checks import refusal
from swarm.effects.samples import Task, cache_results, compute_results
from swarm.effects.survey import STEPS, Job, Survey, survey_of
from swarm.film.packing import pack
from swarm.jobs import Priority, Workers
from swarm.line.replies import problem, shared

# In a crowd: how long a visitor must pause to get strips, and how long verdicts are collected for one batch.
_PAUSE_SECONDS, _COLLECTING_SECONDS = 8, 1.5
_EXPECTED_FORMAT = "a JSON object with fields, asks, sliders, before, requested and step"

_collecting: list[tuple[dict[Task, None], asyncio.Task[None]]] = []  # at most one batch, with the work that runs it


async def effects_reply(message: str, workers: Workers) -> bytes:
    """Run the requested step's jobs, and return the packed strips, bands and verdict so far, or an error message.

    While many visitors drag, their previews come first. Only a visitor who pauses then gets strips, and all visitors'
    verdicts are computed together, which halves their cost.
    """
    try:
        survey, jobs = await asyncio.to_thread(_parse_request, message)  # a typed formula may take a while to build
        is_crowded = workers.is_crowded()
        if is_crowded and any(job.priority >= Priority.SKETCH for job in jobs):
            await _pause_while_crowded(workers)
        run = _run_with_others if is_crowded and all(job.priority == Priority.VERDICT for job in jobs) else run_job
        await asyncio.gather(*(run(job, workers) for job in jobs))
    except ValueError as error:
        return problem(str(error))
    return pack(survey.answer())


async def run_job(job: Job, workers: Workers) -> None:
    """Have the job's results computed and cached. Visitors who want the same job share it."""
    submit = partial(workers.submit, job.priority, compute_results, job.tasks)
    await shared(job, submit, partial(cache_results, job.tasks))


async def _pause_while_crowded(workers: Workers) -> None:
    for _ in range(_PAUSE_SECONDS):
        if workers.is_crowded():
            await asyncio.sleep(1)


async def _run_with_others(job: Job, workers: Workers) -> None:
    """Add the job's tasks to the batch that is being collected, or start one, and wait for that."""

    async def run_soon(tasks: dict[Task, None]) -> None:
        try:
            await asyncio.sleep(_COLLECTING_SECONDS)
        finally:
            _collecting.clear()
        await run_job(Job(tuple(tasks), job.priority), workers)

    if not _collecting:
        collected: dict[Task, None] = {}
        _collecting.append((collected, asyncio.create_task(run_soon(collected))))
    [(collected, running)] = _collecting
    collected |= dict.fromkeys(job.tasks)
    await asyncio.shield(running)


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
