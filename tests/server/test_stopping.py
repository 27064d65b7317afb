"""Ctrl-C ends the server and its workers, whatever the visitors do."""

import asyncio
import json
import signal
import sys

import psutil
import pytest

from tests.browser.server import PATIENCE_SECONDS, process_at, serve
from tests.browser.visitor import in_own_thread, line_to, live_socket, visit


@pytest.mark.long
@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process.")
def test_ctrl_c_ends_the_server_while_a_visitor_has_stopped_reading():
    async def stall_and_interrupt(url):
        server = process_at(url)
        async with visit(url, "cuckoo", population=200, iterations=200) as reader, line_to(url) as line:
            await reader.until()
            async with live_socket(url) as stalled:
                stalled.transport.pause_reading()
                # The reader gets the same film, and so tells us when more has been sent than the system can buffer.
                sent = channel = 0
                while sent < 20_000_000:
                    await stalled.send(f"{(channel := channel + 1)} films {json.dumps(reader.digests)}")
                    sent += len(await line.ask("films", reader.digests))
                processes = [server, *server.children(recursive=True)]
                server.send_signal(signal.SIGINT)
                _, left = await asyncio.to_thread(psutil.wait_procs, processes, PATIENCE_SECONDS / 4)
                stalled.transport.abort()
                line.listening.cancel()
                return [each for each in left if each.status() != psutil.STATUS_ZOMBIE]

    with serve() as url:
        assert in_own_thread(stall_and_interrupt(url)) == []
