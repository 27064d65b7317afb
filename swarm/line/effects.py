"""Answers a player's requests for strips, bands and verdicts. Each request does one step of the work."""

import asyncio
import json
from functools import partial

from swarm.core.checks import refusal
from swarm.effects.samples import cache_results, compute_results
from swarm.effects.survey import STEPS, Job, Survey, survey_of
from swarm.film.packing import pack
from swarm.jobs import Priority, Workers
from swarm.line.replies import problem, shared

_CROWDED_DELAY_SECONDS = 3
_EXPECTED_FORMAT = "a JSON object with fields, asks, sliders, before, requested and step"


async def effects_reply(message: str, workers: Workers) -> bytes:
    """Run the requested step's jobs, and return the packed strips, bands and verdict so far, or an error message.

    While many visitors drag, their previews come first. Strips then wait a few seconds, so that only a visitor who
    pauses gets them.
    """
    try:
        survey, jobs = await asyncio.to_thread(_parse_request, message)  # a typed formula may take a while to build
        if workers.is_crowded() and any(job.priority >= Priority.SKETCH for job in jobs):
            await asyncio.sleep(_CROWDED_DELAY_SECONDS)
        await asyncio.gather(*(run_job(job, workers) for job in jobs))
    except ValueError as error:
        return problem(str(error))
    return pack(survey.answer())


async def run_job(job: Job, workers: Workers) -> None:
    """Have the job's results computed and cached. Visitors who want the same job share it."""
    submit = partial(workers.submit, job.priority, compute_results, job.tasks)
    await shared(job, submit, partial(cache_results, job.tasks))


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
