"""Workers whose jobs wait until a test finishes them."""

import asyncio
from concurrent.futures import Future


class HeldWorkers:
    def __init__(self):
        self.jobs, self.priorities = [], []

    def submit(self, priority, *_):
        self.priorities.append(priority)
        self.jobs.append(Future())
        return self.jobs[-1]

    def is_crowded(self):
        return False

    async def until(self, count):
        """Waits until so many jobs have been submitted, and gives the last."""
        while len(self.jobs) < count:
            await asyncio.sleep(0.001)
        return self.jobs[count - 1]
