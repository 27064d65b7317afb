"""A page offers a film and sends only its digest. The player asks for those that it lacks, and a worker makes them."""

import asyncio
import json
from collections.abc import Callable
from functools import partial
from threading import Lock

import numpy as np
from cachetools import LRUCache

from swarm.core.checks import refusal
from swarm.film.building import Json
from swarm.film.packing import digest, pack
from swarm.film.payload import make_squeezed_film
from swarm.jobs import CACHE_MEGABYTE, Priority, TooSlowError, Workers, call_with_time_limit
from swarm.line.replies import problem, shared
from swarm.scenario.comparison import LETTERS
from swarm.scenario.run import Scenario

Recipe = Callable[..., bytes]  # makes a compressed film, and takes a `monitor`

_OFFERS = 5000
_CACHED_BYTES = 64 * CACHE_MEGABYTE
_POLL_SECONDS = 0.2

# Both are keyed by digest, and shared by all visitors.
_recipes: LRUCache[str, Recipe] = LRUCache(_OFFERS)
_films: LRUCache[str, bytes] = LRUCache(_CACHED_BYTES, getsizeof=len)
_lock = Lock()


def offer_run(run: Scenario) -> Json:
    """Offer the film of a run, and return its entry for a player's data."""
    return offer(digest(run.method.id, run), partial(make_squeezed_film, run))


def offer(name: str, recipe: Recipe) -> Json:
    """Offer the film that `recipe` makes, under a digest of all that determines it. Return its entry."""
    with _lock:
        _recipes[name] = recipe
    return {"digest": name}


def offer_finished(name: str, squeezed: bytes) -> Json:
    """Offer a compressed film that the page has had to make itself. Return its entry."""
    _keep(name, squeezed)
    return {"digest": name}


def recipe_of(name: str) -> Recipe | None:
    with _lock:
        return _recipes.get(name)


async def films_reply(message: str, workers: Workers) -> bytes:
    """Return the packed, compressed films whose digests the message lists, or an error message."""
    try:
        names = json.loads(message)
    except (ValueError, RecursionError):
        names = None
    if not (isinstance(names, list) and len(names) <= len(LETTERS) and all(isinstance(name, str) for name in names)):
        return problem(str(refusal("The message", message, f"a JSON list of at most {len(LETTERS)} digests")))
    films = await asyncio.gather(*(_film(name, workers) for name in names))
    return pack({"films": [np.frombuffer(film, np.uint8) for film in films]})


async def _film(name: str, workers: Workers) -> bytes:
    """Take a film from the cache, or have it made. A run that proves too slow starts again as a long job."""
    # After a restart of the server, the line may be back before the page has run again and renewed its offer.
    while not (_cached(name) or recipe_of(name)):
        await asyncio.sleep(_POLL_SECONDS)
    if cached := _cached(name):
        return cached
    recipe = recipe_of(name)
    assert recipe
    keep = partial(_keep, name)
    try:
        return await shared(name, lambda: workers.submit(Priority.PICTURE, call_with_time_limit, recipe), keep)
    except TooSlowError:
        return await shared((name, Priority.LONG), lambda: workers.submit(Priority.LONG, recipe), keep)


def _cached(name: str) -> bytes:
    with _lock:
        return _films.get(name, b"")


def _keep(name: str, squeezed: bytes) -> None:
    with _lock:
        if len(squeezed) <= _CACHED_BYTES:
            _films[name] = squeezed
