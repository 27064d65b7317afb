"""Answers the questions of a drag with previews. `assets/player/live/types.js` describes the messages."""

import asyncio
import json
from contextlib import suppress
from functools import partial
from hashlib import sha256

from cachetools import LRUCache

from swarm.core.checks import one_of, refusal
from swarm.core.fields import read_strictly
from swarm.core.parameters import Parameter
from swarm.core.run import Monitor
from swarm.film.building import Json
from swarm.film.packing import pack
from swarm.film.preview import overview, preview_move
from swarm.film.what_if import cloud
from swarm.jobs import CACHE_MEGABYTE, Priority, TooSlowError, Workers, call_with_time_limit
from swarm.line.replies import problem
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.run import ITERATIONS, POPULATION, Scenario

_EXPECTED_FORMAT = "a JSON object whose fields and edit hold link fields as text"
_CREATURE = Parameter("creature", 0, whole=True, high=POPULATION.high - 1)
_CLOUD_DRAWS = 160  # points in a cloud when no slider is being dragged
_CACHED_BYTES = 32 * CACHE_MEGABYTE

_cache: LRUCache[bytes, bytes] = LRUCache(_CACHED_BYTES, getsizeof=lambda reply: len(reply) + 500)


async def preview_reply(message: str, workers: Workers, priority: Priority = Priority.PICTURE) -> bytes:
    """Return a request's packed preview, from the cache or a worker. A slow run starts again as a long job."""
    key = sha256(message.encode()).digest()
    if key in _cache:
        return _cache[key]
    reply: bytes
    try:
        reply = await asyncio.wrap_future(workers.submit(priority, call_with_time_limit, answer, message))
    except TooSlowError:
        reply = await asyncio.wrap_future(workers.submit(Priority.LONG, answer, message))
    _cache[key] = reply
    return reply


def answer(message: str, monitor: Monitor | None = None) -> bytes:
    """Return the packed preview that a JSON request asks for, or a packed error message if the request is invalid.

    The request's fields are parsed like a link's, so a bad value gets the same error message.
    """
    try:
        return pack(_preview(_parse_request(message), monitor))
    except ValueError as error:
        return problem(str(error))


def _parse_request(message: str) -> Json:
    """Parse the JSON, and raise ValueError unless its `fields` and `edit` are objects with text values."""
    try:
        request = json.loads(message)
        if all(isinstance(text, str) for part in ("fields", "edit") for text in request[part].values()):
            return dict(request)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise refusal("The message", message, _EXPECTED_FORMAT)


def _preview(request: Json, monitor: Monitor | None) -> Json:
    """Compute the preview for a request's `fields` with its `edit` applied.

    A request that names a `phase` gets one agent's cloud of alternative destinations. One that names a dragged `option`
    gets that run's overview and the move that the option affects. Any other gets an overview of each run.
    """
    now = _scenarios_by_panel(request["fields"] | request["edit"])
    if "phase" in request:
        prefixed = {f"{letter}.".lstrip("."): run for letter, run in now.items()}
        run = prefixed[one_of("panel", request.get("panel"), prefixed)]
        phase = one_of("phase", request["phase"], [kind.name for kind in run.method.phases])
        moment = ITERATIONS.check(request.get("iteration")), phase, _CREATURE.check(request.get("creature"))
        return {"cloud": cloud(run, moment, {}, _CLOUD_DRAWS, monitor)}
    overview_of = partial(overview, monitor=monitor, with_behaviour=bool(request.get("behaviour")))
    if request.get("option") is None:
        return {"overviews": [overview_of(run, len(now)) for run in now.values()], "move": None}

    options = [f"{letter}.{name}".lstrip(".") for letter, run in now.items() for name in run.method.options]
    letter, _, option = one_of("option", request["option"], options).rpartition(".")
    iteration = ITERATIONS.check(request.get("iteration"))
    creature = None if request.get("creature") is None else _CREATURE.check(request["creature"])
    before = _scenario_before_drag(request["fields"], letter, now[letter])
    overviews = [overview_of(run, option=option) if each == letter else None for each, run in now.items()]
    if request.get("whole_run"):
        return {"overviews": overviews, "move": None}
    return {"overviews": overviews} | preview_move(before, now[letter], option, iteration, creature, monitor)


def _scenario_before_drag(fields: dict[str, str], letter: str, now: Scenario) -> Scenario:
    """The scenario of panel `letter` before the drag, or `now` if that one is invalid or has another method."""
    with suppress(ValueError, KeyError):  # the drag may be correcting an invalid value
        if (before := _scenarios_by_panel(fields)[letter]).method.id == now.method.id:
            return before
    return now


def _scenarios_by_panel(fields: dict[str, str]) -> dict[str, Scenario]:
    """Parse link fields into scenarios, keyed by panel letter ("" for a single run)."""
    return runs_of(read_strictly(read_subject, fields))
