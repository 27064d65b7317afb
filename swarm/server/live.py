"""The sockets over which a player gets pictures and strips, with no rerun of the page. Anyone may knock."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from math import inf
from time import monotonic
from typing import Any

from cachetools import LRUCache
from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.websockets import WebSocket, WebSocketDisconnect

from swarm.server.answers import answer, problem
from swarm.server.sockets import admit, messages_from
from swarm.workers.hurry import TooSlowError, in_a_hurry
from swarm.workers.pool import submit
from swarm.workers.process import WorkerLostError

MOST_SOCKETS = 400
MOST_BYTES = 16_384  # of a message
MOST_MESSAGES = 200  # a second
MOST_WAITING = 8  # unanswered messages on one socket; the player never has more than six
_CROWD, _RECENT_SECONDS = 4, 3
_CACHED_BYTES = 32 * 2**20

_answers: LRUCache[bytes, bytes] = LRUCache(_CACHED_BYTES, getsizeof=lambda reply: len(reply) + 500)


@dataclass
class _Question:
    message: str
    overtaken: asyncio.Future[None] = field(default_factory=asyncio.Future)  # done once a later one has come


class ReplyEndpoint:
    """Every message gets one answer, in order. A socket has one question at a time, so all visitors take turns."""

    def __init__(self, reply: Callable[[str], Awaitable[bytes]], *, interrupts: bool = False) -> None:
        """If a message `interrupts`, the one that is being worked on is given up for it."""
        self._reply, self._interrupts = reply, interrupts
        self._sockets: dict[WebSocket, float] = {}  # when each last asked

    def is_crowded(self) -> bool:
        return sum(monotonic() - asked < _RECENT_SECONDS for asked in self._sockets.values()) >= _CROWD

    async def serve(self, socket: WebSocket) -> None:
        is_full = len(self._sockets) >= MOST_SOCKETS
        if not await admit(socket, f"At most {MOST_SOCKETS} visitors can drag at once." * is_full):
            return
        self._sockets[socket] = -inf
        waiting: asyncio.Queue[_Question] = asyncio.Queue()
        answering = asyncio.create_task(self._answer_each(socket, waiting))
        try:
            with suppress(WebSocketDisconnect):
                await _listen(socket, waiting)
        finally:
            del self._sockets[socket]
            answering.cancel()

    async def _answer_each(self, socket: WebSocket, waiting: asyncio.Queue[_Question]) -> None:
        while True:
            question = await waiting.get()
            self._sockets[socket] = monotonic()
            reply = await self._answer(question) if waiting.empty() else b""  # only the last matters
            try:
                await socket.send_bytes(reply)
            except (WebSocketDisconnect, RuntimeError):  # it has closed meanwhile
                return

    async def _answer(self, question: _Question) -> bytes:
        if not self._interrupts:
            return await self._guarded(question.message)
        working = asyncio.create_task(self._guarded(question.message))
        either: list[asyncio.Future[Any]] = [working, question.overtaken]
        try:
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            return working.result() if working.done() else b""
        finally:
            working.cancel()

    async def _guarded(self, message: str) -> bytes:
        try:
            return await self._reply(message)
        except WorkerLostError as error:
            return problem(str(error))
        except Exception:  # the slider must not wait for ever
            logging.getLogger(__name__).exception("No answer to %s", message)
            return problem("That run could not be shown. The server's terminal says why.")


async def _listen(socket: WebSocket, waiting: asyncio.Queue[_Question]) -> None:
    latest = _Question("")
    async for message in messages_from(socket, MOST_BYTES, MOST_MESSAGES):
        if waiting.qsize() >= MOST_WAITING:
            return await socket.close(WS_1008_POLICY_VIOLATION, f"At most {MOST_WAITING} messages may wait.")
        latest.overtaken.set_result(None)
        waiting.put_nowait(latest := _Question(message))
    return None


async def preview_reply(message: str) -> bytes:
    key = sha256(message.encode()).digest()
    if key in _answers:
        return _answers[key]
    reply: bytes
    try:
        reply = await asyncio.wrap_future(submit(in_a_hurry, answer, message, urgent=True))
    except TooSlowError:
        reply = await asyncio.wrap_future(submit(answer, message, urgent=False))
    _answers[key] = reply
    return reply
