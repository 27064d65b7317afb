"""Windows' event loop is CPython's real one here. Only the proactor under it, which needs Windows, is a stand-in."""

import asyncio
import errno
import gc
import socket
from asyncio.proactor_events import BaseProactorEventLoop
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import Mock

import pytest

from swarm.server import accepting
from tests.browser.server import HOST


def windows_error(number):
    error = OSError(errno.EINVAL, f"WinError {number}")
    error.winerror = number
    return error


class Proactor:
    """Each `accept` ends in the next of the outcomes, which is an error or a socket. After the last, it waits."""

    def __init__(self, outcomes):
        self._outcomes = outcomes
        self.close = self._stop_serving = Mock()

    def set_loop(self, loop):
        self._loop = loop

    def select(self, timeout):
        assert timeout is not None, "The server has stopped accepting."
        return []

    def recv_into(self, *_):
        return self._loop.create_future()

    def accept(self, listener):
        future = self._loop.create_future()

        async def accept_coro():  # the real one also has a task that waits for the future
            await future

        self._loop.create_task(accept_coro())
        if self._outcomes and isinstance(self._outcomes[0], OSError):
            future.set_exception(self._outcomes.pop(0))
        elif self._outcomes:
            future.set_result((self._outcomes.pop(0), (HOST, 1)))
        return future


def serve_one_visitor_after(errors):
    """Run a server whose first accepts end in these errors, until the next visitor has been served."""

    async def serve():
        accepting.keep_accepting(loop)
        served = asyncio.Event()
        protocol = Mock(asyncio.Protocol, connection_made=lambda transport: (transport.close(), served.set()))
        async with await loop.create_server(lambda: protocol, sock=socket.create_server((HOST, 0))):
            await served.wait()

    ours, theirs = socket.socketpair()
    loop = BaseProactorEventLoop(Proactor([*errors, ours]))
    errors.clear()
    with ours, theirs, asyncio.Runner(loop_factory=lambda: loop) as runner:
        runner.run(serve())
    gc.collect()  # a task reports its error when it is collected


@pytest.mark.parametrize(
    ("make_error", "warnings"),
    [(lambda: windows_error(64), 0), (ConnectionResetError, 0), (lambda: windows_error(10055), 2)],
    ids=["the phone has gone", "it has reset the connection", "no buffers are left"],
)
def test_the_server_goes_on_after_a_failed_accept(make_error, warnings, caplog, monkeypatch):
    monkeypatch.setattr(accepting, "_PAUSE_SECONDS", 0)
    with ThreadPoolExecutor(1) as thread:  # Playwright's event loop may be running in this one
        thread.submit(serve_one_visitor_after, [make_error(), make_error()]).result()
    assert [record.levelname for record in caplog.records] == ["WARNING"] * warnings
