"""A visitor without a browser, who speaks Streamlit's protocol. Thirty of them cost next to nothing."""

import asyncio
import json
from collections import defaultdict, deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from urllib.parse import parse_qsl, urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

OUTBOX = "page_outbox"


def header(packed):
    return json.loads(packed[4 : 4 + int.from_bytes(packed[:4], "little")])


def add_report(widget_states, outbox_id, answer, commands, **more):
    """What the browser sends with a rerun, once it has had this answer."""
    about = {"form": answer["form"], "panels": answer["panels"]}
    numbered = [about | {"serial": serial} | each for serial, each in enumerate(commands, answer["applied"] + 1)]
    report = {name: answer[name] for name in ("page", "link", "opening", "applied")} | {"commands": numbered} | more
    widget_states.widgets.add(id=outbox_id).json_value = json.dumps({"report": report})


def live_socket(url, origin=None, path="line", **options):
    origin = origin or "/".join(url.split("/")[:3])
    address = f"{url.replace('http', 'ws', 1)}/api/{path}"
    return connect(address, origin=origin, max_size=None, compression=None, proxy=None, ping_interval=None, **options)


class Line:
    """A tab's line to the engine. Each topic has one channel."""

    def __init__(self, socket):
        self._socket, self._owed = socket, defaultdict(deque)
        self.listening = asyncio.create_task(self._listen())

    async def send(self, topic, question):
        """Gives the future of its reply."""
        channel, reply = ("preview", "effects", "films").index(topic), asyncio.Future()
        self._owed[channel].append(reply)
        await self._socket.send(f"{channel} {topic} {json.dumps(question)}")
        return reply

    async def ask(self, topic, question):
        return await (await self.send(topic, question))

    async def _listen(self):
        async for reply in self._socket:
            if not (owed := self._owed[int.from_bytes(reply[:4], "little")].popleft()).cancelled():
                owed.set_result(reply[4:])


@asynccontextmanager
async def line_to(url):
    async with live_socket(url) as socket:
        line = Line(socket)
        try:
            yield line
        finally:
            line.listening.cancel()


@asynccontextmanager
async def visit(url, page, **link):
    """The page has been asked for, and is yet to be read."""
    address = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
    async with connect(address, max_size=None, compression=None, proxy=None, ping_interval=None) as socket:
        visitor = Visitor(socket, page, urlencode(link))
        await visitor.ask()
        yield visitor


class Visitor:
    def __init__(self, socket, page, query):
        self._socket, self._page, self._query = socket, page, query
        self._outbox_id, self._answer, self._unanswered = "", {}, []
        self._buttons = {}
        self.show = {}  # what the last player was sent
        self.faults = []
        self.upload_addresses = 0

    @property
    def link(self):
        return dict(parse_qsl(self._answer["link"]))

    @property
    def digests(self):
        return [film["digest"] for film in self.show["films"]]

    async def send(self, *commands, **report):
        self._unanswered += commands
        await self.ask(report=report)

    async def ask(self, pressing=None, report=None, **edit):
        """With an edit, as when a slider is let go, or with the label of one of Streamlit's buttons."""
        message = BackMsg()
        message.rerun_script.page_name, message.rerun_script.query_string = self._page, self._query
        if pressing:
            message.rerun_script.widget_states.widgets.add(id=self._buttons[pressing], trigger_value=True)
        if edit:
            self._unanswered.append({"kind": "set", "values": {name: str(value) for name, value in edit.items()}})
        if self._unanswered:
            add_report(
                message.rerun_script.widget_states, self._outbox_id, self._answer, self._unanswered, **report or {}
            )
        await self._socket.send(message.SerializeToString())

    async def ask_where_to_upload(self):
        message = BackMsg()
        message.file_urls_request.file_names.append("mine.toml")
        await self._socket.send(message.SerializeToString())

    async def until(self, text=None):
        """Reads on to an element that holds this text, or else to the end of the page. Says whether one did."""
        while True:
            message = ForwardMsg.FromString(await self._socket.recv())
            if message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return False
            self.upload_addresses += len(message.file_urls_response.file_urls)
            element = message.delta.new_element
            self._note(element)
            if text and text.encode() in element.SerializeToString():
                return True

    def _note(self, element):
        component = element.bidi_component
        if component.component_name == OUTBOX and not component.json:
            self._outbox_id = component.id
        elif component.component_name == OUTBOX:
            answer = json.loads(component.json)
            del self._unanswered[: answer["applied"] - self._answer.get("applied", 0)]
            self._answer = answer
        elif component.component_name == "page_player":
            self.show = json.loads(component.json)
        elif element.HasField("button"):
            self._buttons[element.button.label] = element.button.id
        elif element.HasField("exception") or 'class="notice"' in element.html.body:
            self.faults.append(str(element))


def in_own_thread(coroutine, seconds=90):
    """Playwright's event loop may be running in this one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, asyncio.wait_for(coroutine, seconds)).result()
