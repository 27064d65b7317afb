"""Takes a tab's questions and sends the replies. `assets/player/live/line.js` is the other end.

A question is the text "CHANNEL TOPIC JSON". Its reply is the channel's number in four bytes, and then packed data. Each
part of a player has a channel of its own, on which only the latest question matters. The topic "drop" only
supersedes. The line has no login, so every question is validated.
"""

import asyncio
import logging
import re
from collections import deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from swarm.jobs import Priority, Workers
from swarm.line.effects import effects_reply
from swarm.line.films import films_reply
from swarm.line.previews import preview_reply
from swarm.line.replies import problem
from swarm.line.seeds import seeds_reply

MAX_WAITING = 64  # unanswered questions on one line; the player never has more than six on a channel

_QUESTION = re.compile(r"([0-9]{1,9}) (preview|forecast|effects|films|seeds|drop) (.*)", re.DOTALL)
_REPLIES: dict[str, Callable[[str, Workers], Awaitable[bytes]]] = {
    "preview": preview_reply,
    "forecast": partial(preview_reply, priority=Priority.SHORT),  # of a value that the hand may reach next
    "effects": effects_reply,
    "films": films_reply,
    "seeds": seeds_reply,
}


@dataclass
class _Question:
    topic: str
    message: str
    superseded: asyncio.Future[None] = field(default_factory=asyncio.Future)  # done once a newer one has arrived


class Line:
    """Replies to every question, in order on each channel. One that a newer one has superseded gets an empty reply."""

    def __init__(self, workers: Workers, send: Callable[[bytes], Awaitable[object]]) -> None:
        self._workers, self._send = workers, send
        self._waiting: dict[int, deque[_Question]] = {}  # by channel; the first of each is being answered
        self._tasks: set[asyncio.Task[None]] = set()

    def receive(self, text: str) -> None:
        """Queue a question. Raises a ValueError if it has no channel and topic, or if too many are waiting."""
        if not (parts := _QUESTION.fullmatch(text)):
            raise ValueError("A message must start with its channel and its topic.")
        if sum(map(len, self._waiting.values())) >= MAX_WAITING:
            raise ValueError(f"At most {MAX_WAITING} messages may wait.")
        channel = int(parts[1])
        if channel in self._waiting:
            self._waiting[channel][-1].superseded.set_result(None)
        else:
            self._waiting[channel] = deque()
            self._tasks.add(task := asyncio.create_task(self._answer_each(channel)))
            task.add_done_callback(self._tasks.discard)
        self._waiting[channel].append(_Question(parts[2], parts[3]))

    def close(self) -> None:
        """Drop the work that is still queued for this line."""
        for task in self._tasks:
            task.cancel()

    async def _answer_each(self, channel: int) -> None:
        waiting = self._waiting[channel]
        while waiting:
            is_wanted = waiting[0].topic != "drop" and not waiting[0].superseded.done()
            reply = await self._answer(waiting[0]) if is_wanted else b""
            await self._send(channel.to_bytes(4, "little") + reply)
            waiting.popleft()
        del self._waiting[channel]

    async def _answer(self, question: _Question) -> bytes:
        """Compute the reply, or give up when a newer question arrives.

        A preview is always finished, because in a steady drag each would be superseded and none shown.
        """
        if question.topic == "preview":
            return await self._reply_or_error(question)
        working = asyncio.create_task(self._reply_or_error(question))
        either: list[asyncio.Future[Any]] = [working, question.superseded]
        try:
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            return working.result() if working.done() else b""
        finally:
            working.cancel()

    async def _reply_or_error(self, question: _Question) -> bytes:
        """Compute the reply, and turn any exception into an error message for the player."""
        try:
            return await _REPLIES[question.topic](question.message, self._workers)
        except ChildProcessError as error:  # the job's worker kept dying
            return problem(str(error))
        except Exception:  # the player must not wait for ever
            logging.getLogger(__name__).exception("No answer to %s", question.message)
            return problem("That run could not be shown. The server's terminal or the browser's console says why.")
