"""Answers the messages of the lab file's page. `assets/lab/engine.js` lists them."""

import asyncio
import json
from base64 import b64decode
from collections.abc import Callable, Coroutine
from time import monotonic
from typing import Any

from swarm.jobs import Priority
from swarm.lab.drawing import Drawing
from swarm.lab.workers import TwoWorkers
from swarm.lessons.demo_files import read_demo
from swarm.lessons.files import read_lesson
from swarm.line.line import Line
from swarm.paths import PACKED
from swarm.studies.cache import Tally
from swarm.studies.outcomes import outcomes_of, split_into_chunks
from swarm.views.blocks import Download
from swarm.views.demo.shelf import Shelf
from swarm.views.host import Host
from swarm.views.lessons.course import Course
from swarm.views.visit import Visit

Send = Callable[[str, str | bytes], object]  # a message's kind, and its content

_PROGRESS_SECONDS = 0.5


class Engine:
    """One tab's visit, its line, and the studies that its page is waiting for."""

    def __init__(self, send: Send) -> None:
        self._send = send
        lessons = tuple(read_lesson(file.read_bytes()) for file in sorted(PACKED.glob("lesson-*.toml")))
        demos = json.loads(file.read_bytes()) if (file := PACKED / "demos.json").exists() else {}
        shelf = Shelf({id: read_demo(source.encode()) for id, source in demos.items()})
        self._visit = Visit(course=Course(packed=lessons), shelf=shelf)
        self._workers = TwoWorkers(lambda job: send("job", job))
        self._line = Line(self._workers, self._send_reply)
        self._studies: dict[Tally, asyncio.Task[None]] = {}
        self._downloads: dict[str, Download] = {}
        self._tasks: set[asyncio.Task[None]] = set()

    def receive(self, kind: str, content: Any) -> None:
        match kind:
            case "question":
                self._line.receive(content)
            case "report":
                self._take_report(**json.loads(content))
            case "download" if content in self._downloads:
                self._start(self._download(self._downloads[content]))
            case "helper":
                self._workers.helper_started()
            case "outcome":
                self._workers.helper_finished(content)

    async def _send_reply(self, reply: bytes) -> None:
        self._send("reply", reply)

    def _take_report(self, address: str, page: str, link: str, report: dict[str, Any] | None) -> None:
        """Apply the commands in a `Report` of `assets/page/outbox.js`, and draw the page that the address names."""
        for command in report["commands"] if report else ():
            if "content" in command:  # an uploaded file
                command["content"] = b64decode(command["content"])
        self._visit.host = Host(is_app=False, address=address)
        self._visit.begin_run(page, link, report)
        self._draw()

    def _draw(self) -> None:
        """Send the page, start the studies that it lacks, and stop those that it no longer shows."""
        while (drawing := Drawing(self._visit, self._workers, list(self._studies))).is_outdated:
            pass
        self._downloads = drawing.downloads
        self._send("page", json.dumps(drawing.page))
        for tally in self._studies.keys() - drawing.pending:
            if (task := self._studies.pop(tally)) is not asyncio.current_task():
                task.cancel()
        for tally in drawing.pending:
            if tally not in self._studies:
                self._studies[tally] = self._start(self._run_for_page(tally))

    async def _run_for_page(self, tally: Tally) -> None:
        drawn = monotonic()

        def show_progress() -> None:
            nonlocal drawn
            if tally.done == tally.total or monotonic() - drawn > _PROGRESS_SECONDS:
                self._draw()
                drawn = monotonic()

        await self._complete(tally, tally.priority(self._workers), show_progress)

    async def _download(self, download: Download) -> None:
        tally = Tally(download.study.scenarios() if download.study else [])
        await self._complete(tally, Priority.SHORT, lambda: None)
        self._send("file", json.dumps([download.file_name, download.content(tally.outcomes)]))

    async def _complete(self, tally: Tally, priority: Priority, after_each: Callable[[], None]) -> None:
        """Have the helper make the tally's missing runs, a chunk at a time."""
        for chunk in split_into_chunks(tally.missing, 1):
            tally.add(chunk, await asyncio.wrap_future(self._workers.submit(priority, outcomes_of, chunk)))
            after_each()

    def _start(self, work: Coroutine[None, None, None]) -> asyncio.Task[None]:
        """Run the work as a task, and tell the page if it fails."""

        def finish(task: asyncio.Task[None]) -> None:
            self._tasks.discard(task)
            if not task.cancelled() and (error := task.exception()):
                self._send("error", repr(error))

        self._tasks.add(task := asyncio.ensure_future(work))
        task.add_done_callback(finish)
        return task
