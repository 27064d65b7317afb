"""What all our sockets share: whom they let in, and how much they listen to."""

from collections import deque
from collections.abc import AsyncIterator
from contextlib import suppress
from time import monotonic
from urllib.parse import urlsplit

from starlette.status import WS_1008_POLICY_VIOLATION, WS_1009_MESSAGE_TOO_BIG, WS_1013_TRY_AGAIN_LATER
from starlette.websockets import WebSocket


async def admit(socket: WebSocket, refusal: str = "") -> bool:
    """Only the app's own pages get in, and with a `refusal` they are told it and sent away."""
    if not _is_our_own_page(socket):
        await socket.close(WS_1008_POLICY_VIOLATION)
        return False
    await socket.accept()
    if refusal:
        await socket.close(WS_1013_TRY_AGAIN_LATER, refusal)
    return not refusal


def _is_our_own_page(socket: WebSocket) -> bool:
    """A page can set none of these headers. A proxy passes on the visitor's host in one of the two."""
    with suppress(ValueError):
        origin = urlsplit(socket.headers.get("origin", "")).netloc.lower()
        return bool(origin) and origin in (
            socket.headers.get(name, "").lower() for name in ("host", "x-forwarded-host")
        )
    return False


async def messages_from(socket: WebSocket, most_bytes: int, most_a_second: int) -> AsyncIterator[str]:
    """Until it closes, or is closed for passing a limit."""
    arrivals: deque[float] = deque(maxlen=most_a_second + 1)
    while (event := await socket.receive())["type"] == "websocket.receive":
        message = event.get("text") or (event.get("bytes") or b"").decode(errors="replace")
        arrivals.append(monotonic())
        if len(message.encode()) > most_bytes:
            await socket.close(WS_1009_MESSAGE_TOO_BIG, f"A message may have at most {most_bytes:,} bytes.")
            return
        if len(arrivals) > most_a_second and arrivals[-1] - arrivals[0] < 1:
            await socket.close(WS_1008_POLICY_VIOLATION, f"At most {most_a_second} messages a second.")
            return
        yield message
