"""The socket that carries a tab's line to the engine."""

from contextlib import suppress

from starlette.status import WS_1008_POLICY_VIOLATION
from starlette.websockets import WebSocket, WebSocketDisconnect

from swarm.line.line import Line
from swarm.server.sockets import admit, messages_from
from swarm.workers.scheduler import Visitor

MAX_SOCKETS = 1000
MAX_MESSAGE_BYTES = 16_384
MAX_MESSAGES_PER_SECOND = 200

_lines: set[Line] = set()


async def serve_line(socket: WebSocket) -> None:
    """Reply to one socket's questions until it closes. Refuse it if the server is full."""

    async def send(reply: bytes) -> None:
        with suppress(WebSocketDisconnect, RuntimeError):  # the socket has closed meanwhile
            await socket.send_bytes(reply)

    is_full = len(_lines) >= MAX_SOCKETS
    if not await admit(socket, f"At most {MAX_SOCKETS:,} visitors can watch at once." if is_full else ""):
        return
    _lines.add(line := Line(Visitor(), send))
    try:
        with suppress(WebSocketDisconnect):
            async for message in messages_from(socket, MAX_MESSAGE_BYTES, MAX_MESSAGES_PER_SECOND):
                line.receive(message)
    except ValueError as error:
        await socket.close(WS_1008_POLICY_VIOLATION, str(error))
    finally:
        _lines.remove(line)
        line.close()
