"""A network on loopback that is slow, or falls silent."""

import asyncio
import threading
from contextlib import contextmanager, suppress
from time import monotonic
from urllib.parse import urlsplit

from tests.browser.server import HOST

SLOW_SECONDS = 0.3  # each way


class Network:
    def __init__(self, target, delay):
        self.delay, self.url = delay, ""
        self._port = urlsplit(target).port
        self._open = threading.Event()
        self._open.set()
        self._cuts = 0
        self.bytes_per_second, self.bytes_carried = 0, 0  # with no limit, at first
        self._busy_until = 0

    @contextmanager
    def silence(self, then_cut=False):
        """Nothing gets through. Nothing is lost either, unless the waiting connections are then cut."""
        self._open.clear()
        try:
            yield
        finally:
            self._cuts += then_cut
            self._open.set()

    async def _wait_for_room(self, size):
        """All connections share one line."""
        self.bytes_carried += size
        if self.bytes_per_second:
            # The slack makes up for sleeps that end late.
            self._busy_until = max(self._busy_until, monotonic() - 0.01) + size / self.bytes_per_second
            await asyncio.sleep(self._busy_until - monotonic())

    async def _carry(self, reader, writer):
        under_way = asyncio.Queue()

        async def deliver():
            while True:
                due, data, cuts = await under_way.get()
                await asyncio.sleep(due - monotonic())
                while not self._open.is_set():
                    await asyncio.sleep(0.02)
                if not data or cuts != self._cuts:
                    return writer.close()
                writer.write(data)

        delivering = asyncio.create_task(deliver())
        with suppress(OSError):
            while data := await reader.read(2**13 if self.bytes_per_second else 2**20):
                await self._wait_for_room(len(data))
                under_way.put_nowait((monotonic() + self.delay, data, self._cuts))
        under_way.put_nowait((0, b"", self._cuts))
        await delivering

    async def _connect(self, reader, writer):
        writers = [writer]
        try:
            with suppress(OSError, asyncio.CancelledError):
                answers, questions = await asyncio.open_connection(HOST, self._port)
                writers.append(questions)
                await asyncio.gather(self._carry(reader, questions), self._carry(answers, writer))
        finally:
            for each in writers:
                each.transport.abort()


@contextmanager
def network_to(target, delay=0.0):
    """The app is at its `url`."""
    network, listening, over = Network(target, delay), threading.Event(), threading.Event()

    async def serve():
        server = await asyncio.start_server(network._connect, HOST, 0)
        network.url = target.replace(f":{network._port}", f":{server.sockets[0].getsockname()[1]}")
        listening.set()
        await asyncio.to_thread(over.wait)
        server.close()

    thread = threading.Thread(target=asyncio.run, args=(serve(),), daemon=True)
    thread.start()
    listening.wait()
    try:
        yield network
    finally:
        over.set()
        thread.join()
