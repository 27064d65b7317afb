"""The sockets over which a player gets previews and strips, with no rerun of the page.

These sockets have no login, so every message is validated.
"""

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
from swarm.workers.pool import submit
from swarm.workers.process import WorkerLostError
from swarm.workers.time_limit import TooSlowError, call_with_time_limit

MAX_SOCKETS = 400
MAX_MESSAGE_BYTES = 16_384  # of a message
MAX_MESSAGES_PER_SECOND = 200
MAX_WAITING = 8  # unanswered messages on one socket; the player never has more than six
_CROWDED_SOCKETS, _RECENT_SECONDS = 4, 3
_CACHED_BYTES = 32 * 2**20

_preview_cache: LRUCache[bytes, bytes] = LRUCache(_CACHED_BYTES, getsizeof=lambda reply: len(reply) + 500)


@dataclass
class _Request:
    message: str
    superseded: asyncio.Future[None] = field(default_factory=asyncio.Future)  # done once a newer request has arrived


class ReplyEndpoint:
    """A WebSocket endpoint that sends one reply to every message, in order.

    It works on one request per socket at a time, so all visitors take turns. A request that a newer one has superseded
    while it waited gets an empty reply.
    """

    def __init__(self, reply: Callable[[str], Awaitable[bytes]], *, interrupts: bool = False) -> None:
        """`reply` computes the reply to a message. With `interrupts`, a new message cancels the one in progress."""
        self._reply, self._interrupts = reply, interrupts
        self._sockets: dict[WebSocket, float] = {}  # the time of each socket's last request

    def is_crowded(self) -> bool:
        """Whether several sockets have made a request in the last few seconds."""
        return sum(monotonic() - asked < _RECENT_SECONDS for asked in self._sockets.values()) >= _CROWDED_SOCKETS

    async def serve(self, socket: WebSocket) -> None:
        """Reply to one socket's messages until it closes. Refuse it if the endpoint is full."""
        is_full = len(self._sockets) >= MAX_SOCKETS
        if not await admit(socket, f"At most {MAX_SOCKETS} visitors can drag at once." if is_full else ""):
            return
        self._sockets[socket] = -inf
        waiting: asyncio.Queue[_Request] = asyncio.Queue()
        answering = asyncio.create_task(self._answer_each(socket, waiting))
        try:
            with suppress(WebSocketDisconnect):
                await _queue_requests(socket, waiting)
        finally:
            del self._sockets[socket]
            answering.cancel()

    async def _answer_each(self, socket: WebSocket, waiting: asyncio.Queue[_Request]) -> None:
        """Send a reply to each queued request in turn. Only the newest is computed, and the others get empty ones."""
        while True:
            request = await waiting.get()
            self._sockets[socket] = monotonic()
            reply = await self._answer(request) if waiting.empty() else b""
            try:
                await socket.send_bytes(reply)
            except (WebSocketDisconnect, RuntimeError):  # the socket has closed meanwhile
                return

    async def _answer(self, request: _Request) -> bytes:
        """Compute the reply. With `interrupts`, give up and return an empty one when a newer request arrives."""
        if not self._interrupts:
            return await self._reply_or_error(request.message)
        working = asyncio.create_task(self._reply_or_error(request.message))
        either: list[asyncio.Future[Any]] = [working, request.superseded]
        try:
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            return working.result() if working.done() else b""
        finally:
            working.cancel()

    async def _reply_or_error(self, message: str) -> bytes:
        """Compute the reply, and turn any exception into an error message for the player."""
        try:
            return await self._reply(message)
        except WorkerLostError as error:
            return problem(str(error))
        except Exception:  # the slider must not wait for ever
            logging.getLogger(__name__).exception("No answer to %s", message)
            return problem("That run could not be shown. The server's terminal says why.")


async def _queue_requests(socket: WebSocket, waiting: asyncio.Queue[_Request]) -> None:
    """Queue each incoming message, and mark the one before it as superseded. Close the socket if too many wait."""
    latest = _Request("")
    async for message in messages_from(socket, MAX_MESSAGE_BYTES, MAX_MESSAGES_PER_SECOND):
        if waiting.qsize() >= MAX_WAITING:
            return await socket.close(WS_1008_POLICY_VIOLATION, f"At most {MAX_WAITING} messages may wait.")
        latest.superseded.set_result(None)
        waiting.put_nowait(latest := _Request(message))
    return None


async def preview_reply(message: str) -> bytes:
    """Return the packed preview for a request, from the cache or from a worker.

    The urgent pool tries first. A run that proves too slow there starts again in the background pool.
    """
    key = sha256(message.encode()).digest()
    if key in _preview_cache:
        return _preview_cache[key]
    reply: bytes
    try:
        reply = await asyncio.wrap_future(submit(call_with_time_limit, answer, message, urgent=True))
    except TooSlowError:
        reply = await asyncio.wrap_future(submit(answer, message, urgent=False))
    _preview_cache[key] = reply
    return reply
