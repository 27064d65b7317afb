"""The socket over which a held slider gets its pictures, with no rerun of the page. Anyone may knock."""

import asyncio
import logging
from collections import deque
from contextlib import suppress
from hashlib import sha256
from time import monotonic
from urllib.parse import urlsplit

from cachetools import LRUCache
from starlette.status import WS_1008_POLICY_VIOLATION, WS_1009_MESSAGE_TOO_BIG, WS_1013_TRY_AGAIN_LATER
from starlette.websockets import WebSocket, WebSocketDisconnect

from swarm.server.answers import answer, problem
from swarm.workers.hurry import TooSlowError, in_a_hurry
from swarm.workers.pool import submit
from swarm.workers.process import WorkerLostError

MOST_SOCKETS = 400
MOST_BYTES = 16_384  # of a message
MOST_MESSAGES = 200  # a second
MOST_WAITING = 8  # unanswered messages on one socket; the player never has more than six
_CACHED_BYTES = 32 * 2**20

_answers: LRUCache[bytes, bytes] = LRUCache(_CACHED_BYTES, getsizeof=lambda reply: len(reply) + 500)
_sockets: set[WebSocket] = set()


async def live(socket: WebSocket) -> None:
    """Every message gets one answer, in order. A socket has one job at a time, so all visitors take turns."""
    if not _is_our_own_page(socket):
        return await socket.close(WS_1008_POLICY_VIOLATION)
    await socket.accept()
    if len(_sockets) >= MOST_SOCKETS:
        return await socket.close(WS_1013_TRY_AGAIN_LATER, f"At most {MOST_SOCKETS} visitors can drag at once.")
    _sockets.add(socket)
    waiting: asyncio.Queue[str] = asyncio.Queue()
    answering = asyncio.create_task(_answer_each(socket, waiting))
    try:
        with suppress(WebSocketDisconnect):
            await _listen(socket, waiting)
    finally:
        _sockets.discard(socket)
        answering.cancel()


def _is_our_own_page(socket: WebSocket) -> bool:
    """A page can set none of these headers. A proxy passes on the visitor's host in one of the two."""
    with suppress(ValueError):
        origin = urlsplit(socket.headers.get("origin", "")).netloc.lower()
        return bool(origin) and origin in (
            socket.headers.get(name, "").lower() for name in ("host", "x-forwarded-host")
        )
    return False


async def _listen(socket: WebSocket, waiting: asyncio.Queue[str]) -> None:
    arrivals: deque[float] = deque(maxlen=MOST_MESSAGES + 1)
    while (event := await socket.receive())["type"] == "websocket.receive":
        message = event.get("text") or (event.get("bytes") or b"").decode(errors="replace")
        arrivals.append(monotonic())
        if len(message.encode()) > MOST_BYTES:
            return await socket.close(WS_1009_MESSAGE_TOO_BIG, f"A message may have at most {MOST_BYTES:,} bytes.")
        if len(arrivals) > MOST_MESSAGES and arrivals[-1] - arrivals[0] < 1:
            return await socket.close(WS_1008_POLICY_VIOLATION, f"At most {MOST_MESSAGES} messages a second.")
        if waiting.qsize() >= MOST_WAITING:
            return await socket.close(WS_1008_POLICY_VIOLATION, f"At most {MOST_WAITING} messages may wait.")
        waiting.put_nowait(message)
    return None


async def _answer_each(socket: WebSocket, waiting: asyncio.Queue[str]) -> None:
    while True:
        message = await waiting.get()
        reply = await _reply(message) if waiting.empty() else b""  # the slider has moved on, so only the last matters
        try:
            await socket.send_bytes(reply)
        except (WebSocketDisconnect, RuntimeError):  # it has closed meanwhile
            return


async def _reply(message: str) -> bytes:
    key = sha256(message.encode()).digest()
    if key in _answers:
        return _answers[key]
    reply: bytes
    try:
        try:
            reply = await asyncio.wrap_future(submit(in_a_hurry, answer, message, urgent=True))
        except TooSlowError:
            reply = await asyncio.wrap_future(submit(answer, message, urgent=False))
    except WorkerLostError as error:
        return problem(str(error))
    except Exception:  # the slider must not wait for ever
        logging.getLogger(__name__).exception("No answer to %s", message)
        return problem("That run could not be shown. The server's terminal says why.")
    _answers[key] = reply
    return reply
