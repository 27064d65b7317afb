"""What all our sockets share: the origin check, and the limits on the size and rate of messages."""

from collections import deque
from collections.abc import AsyncIterator
from contextlib import suppress
from time import monotonic
from urllib.parse import urlsplit

from starlette.status import WS_1008_POLICY_VIOLATION, WS_1009_MESSAGE_TOO_BIG, WS_1013_TRY_AGAIN_LATER
from starlette.websockets import WebSocket


async def admit(socket: WebSocket, refusal: str = "") -> bool:
    """Accept a socket that comes from one of the app's own pages, close any other, and return whether it is open.

    With a `refusal`, even our own page's socket is closed, with that text as the reason.
    """
    if not _is_same_origin(socket):
        await socket.close(WS_1008_POLICY_VIOLATION)
        return False
    await socket.accept()
    if refusal:
        await socket.close(WS_1013_TRY_AGAIN_LATER, refusal)
    return not refusal


def _is_same_origin(socket: WebSocket) -> bool:
    """Whether the Origin header matches Host or X-Forwarded-Host.

    A page can set none of these headers, and a proxy passes on the visitor's host in one of the last two.
    """
    with suppress(ValueError):
        origin = urlsplit(socket.headers.get("origin", "")).netloc.lower()
        return bool(origin) and origin in (
            socket.headers.get(name, "").lower() for name in ("host", "x-forwarded-host")
        )
    return False


async def messages_from(socket: WebSocket, max_bytes: int, max_per_second: int) -> AsyncIterator[str]:
    """Yield the socket's messages as text until it closes. Close it if they are too large or too frequent."""
    arrivals: deque[float] = deque(maxlen=max_per_second + 1)
    while (event := await socket.receive())["type"] == "websocket.receive":
        message = event.get("text") or (event.get("bytes") or b"").decode(errors="replace")
        arrivals.append(monotonic())
        if len(message.encode()) > max_bytes:
            await socket.close(WS_1009_MESSAGE_TOO_BIG, f"A message may have at most {max_bytes:,} bytes.")
            return
        if len(arrivals) > max_per_second and arrivals[-1] - arrivals[0] < 1:
            await socket.close(WS_1008_POLICY_VIOLATION, f"At most {max_per_second} messages a second.")
            return
        yield message
