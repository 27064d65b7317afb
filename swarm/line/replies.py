"""What the answers to all topics share: error messages, and work that several requests wait for."""

import asyncio
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any, TypeVar

from swarm.film.packing import pack

Output = TypeVar("Output")


def problem(message: str) -> bytes:
    """Pack an error message as a reply to the player."""
    return pack({"problem": message.encode(errors="replace").decode()})


@dataclass
class _SharedJob:
    """A submitted job's future, and the number of requests that wait for it."""

    future: Future[Any]
    waiting: int = 0


_in_progress: dict[Hashable, _SharedJob] = {}  # only the event loop touches it


async def shared(key: Hashable, submit: Callable[[], Future[Output]], keep: Callable[[Output], object]) -> Output:
    """Wait for the job with this key, and `submit` it first unless another request has done so.

    Once nobody waits for it, it leaves the queue. If it has begun by then, `keep` still gets its result for a cache.
    """

    def keep_result(future: Future[Output]) -> None:
        if not future.cancelled() and not future.exception():
            keep(future.result())

    if key not in _in_progress:
        _in_progress[key] = _SharedJob(submit())
        _in_progress[key].future.add_done_callback(keep_result)
    job = _in_progress[key]
    job.waiting += 1
    try:
        result: Output = await asyncio.shield(asyncio.wrap_future(job.future))
    finally:
        job.waiting -= 1
        if not job.waiting:
            _in_progress.pop(key).future.cancel()
    return result
