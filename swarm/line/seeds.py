"""Answers the looks that show many seeds. `assets/player/behaviour/types.js` describes the messages."""

import asyncio
import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from threading import Lock
from typing import Any

from cachetools import LRUCache

from swarm.core.checks import refusal
from swarm.core.fields import read_strictly
from swarm.effects.samples import SEEDS
from swarm.effects.survey import is_light
from swarm.film.building import Json
from swarm.film.footprints import count_footprints, duration_of, footprints_json, summed
from swarm.film.packing import pack
from swarm.film.preview import overview
from swarm.jobs import CACHE_MEGABYTE, Priority, Workers
from swarm.line.replies import problem, shared
from swarm.scenario.comparison import read_subject, runs_of
from swarm.scenario.run import SEED, Scenario
from swarm.studies.outcomes import repeated

_EXPECTED_FORMAT = "a JSON object with fields as text, and a look that is footprints or seeds"
_TILES = 9
_CACHED_BYTES = 16 * CACHE_MEGABYTE

Make = Callable[[Scenario], Any]

_cache: LRUCache[tuple[Make, Scenario], tuple[Any, int]] = LRUCache(_CACHED_BYTES, getsizeof=lambda entry: entry[1])
_lock = Lock()


async def seeds_reply(message: str, workers: Workers) -> bytes:
    """Return, for each panel, the packed footprints of twenty seeds or the paths of nine, or else an error message."""
    try:
        look, runs = await asyncio.to_thread(_parse_request, message)  # a typed formula may take a while to build
        panel = _twenty_footprints if look == "footprints" else _nine_seeds
        return pack({"panels": await asyncio.gather(*(panel(run, workers) for run in runs))})
    except ValueError as error:
        return problem(str(error))


def first_of_nine(seed: int) -> int:
    """The seeds come in fixed sets, 1 to 9 and so on, so that opening one of them leaves the set as it is."""
    return min(seed - max(0, seed - 1) % _TILES, int(SEED.high) + 1 - _TILES)


async def _twenty_footprints(run: Scenario, workers: Workers) -> Json:
    """They are the seeds of the strips and the bands, whatever the visitor's own is."""
    runs = repeated(replace(run, seed=1), SEEDS)
    counts = await asyncio.gather(*(_made(count_footprints, each, workers) for each in runs))
    return {"seeds": SEEDS} | footprints_json(await asyncio.to_thread(summed, counts), duration_of(run))


async def _nine_seeds(run: Scenario, workers: Workers) -> list[Json]:
    runs = repeated(replace(run, seed=first_of_nine(run.seed)), _TILES)
    return list(await asyncio.gather(*(_made(_tile, each, workers) for each in runs)))


def _tile(run: Scenario) -> Json:
    whole = overview(run)
    return {"seed": run.seed, "frames": whole["frames"], "held": whole["held"]}


async def _made(make: Make, run: Scenario, workers: Workers) -> Any:
    """What `make` gives for the run, from the cache or a worker. One run a job lets a drag cancel the rest soon."""

    def keep(result: Any) -> None:
        size = 2500 + len(pack(result))
        with _lock:
            if size <= _CACHED_BYTES:
                _cache[make, run] = result, size

    with _lock:
        if (make, run) in _cache:
            return _cache[make, run][0]
    priority = Priority.SHORT if is_light(run) else Priority.LONG
    return await shared((make, run), partial(workers.submit, priority, make, run), keep)


def _parse_request(message: str) -> tuple[str, list[Scenario]]:
    try:
        request = json.loads(message)
        look, fields = request["look"], request["fields"]
        if look not in ("footprints", "seeds") or not all(isinstance(text, str) for text in fields.values()):
            raise TypeError
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise refusal("The message", message, _EXPECTED_FORMAT) from None
    return look, list(runs_of(read_strictly(read_subject, fields)).values())
