"""Keeps the server listening on Windows.

There, asyncio closes the listening socket for good after any error in `accept`, even if a phone has merely reset its
connection (python/cpython#93821). Its other event loop has no such fault, but serves only 512 sockets on Windows.
"""

import asyncio
import logging
from asyncio.proactor_events import BaseProactorEventLoop
from socket import socket
from typing import Any

_ERROR_NETNAME_DELETED = 64  # how Windows reports a reset during `accept`
_PAUSE_SECONDS = 1


def keep_accepting(loop: asyncio.AbstractEventLoop) -> None:
    """Make Windows' event loop accept the next connection after one has failed. Other loops do so already."""
    if not isinstance(loop, BaseProactorEventLoop):
        return
    proactor = vars(loop)["_proactor"]
    accept = proactor.accept

    async def next_connection(listener: socket) -> Any:
        while True:
            try:
                return await accept(listener)
            except OSError as error:
                if listener.fileno() == -1:  # the server has closed it
                    raise
                if _visitor_has_gone(error):
                    await asyncio.sleep(0)
                else:
                    logging.getLogger(__name__).warning("A connection could not be accepted: %s", error)
                    await asyncio.sleep(_PAUSE_SECONDS)

    proactor.accept = lambda listener: loop.create_task(next_connection(listener))
    loop.set_exception_handler(_report_unless_from_accept)


def _visitor_has_gone(error: OSError) -> bool:
    return isinstance(error, ConnectionError) or getattr(error, "winerror", None) == _ERROR_NETNAME_DELETED


def _report_unless_from_accept(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """Report an error as usual, except the copy of a failed `accept` that a task of asyncio's own is left with."""
    task = context.get("future")
    if not (isinstance(task, asyncio.Task) and getattr(task.get_coro(), "__name__", "") == "accept_coro"):
        loop.default_exception_handler(context)
