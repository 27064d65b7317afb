"""Ctrl-C ends the server and its workers, whatever the visitors do."""

import asyncio
import signal
import sys

import psutil
import pytest

from tests.browser.server import PATIENCE_SECONDS, process_at, serve
from tests.browser.visitor import in_own_thread, visit


@pytest.mark.long
@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process.")
def test_ctrl_c_ends_the_server_while_a_visitor_has_stopped_reading():
    async def stall_and_interrupt(url):
        server = process_at(url)
        async with visit(url, "cuckoo", population=200, iterations=200) as reader:
            await reader.until()
            async with visit(url, "cuckoo", population=200, iterations=200) as stalled:
                await stalled.until()
                stalled._socket.transport.pause_reading()
                # The reader gets the same films, and so tells us when more has been sent than the system can buffer.
                sent = seed = 0
                while sent < 20_000_000:
                    seed += 1
                    await asyncio.gather(stalled.ask(seed=seed), reader.ask(seed=seed))
                    await reader.until()
                    sent += len(reader.payload)
                processes = [server, *server.children(recursive=True)]
                server.send_signal(signal.SIGINT)
                _, left = await asyncio.to_thread(psutil.wait_procs, processes, PATIENCE_SECONDS / 4)
                stalled._socket.transport.abort()
                return [each for each in left if each.status() != psutil.STATUS_ZOMBIE]

    with serve() as url:
        assert in_own_thread(stall_and_interrupt(url)) == []
