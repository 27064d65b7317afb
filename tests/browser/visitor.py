"""A visitor without a browser, who speaks Streamlit's protocol. Thirty of them cost next to nothing."""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from urllib.parse import parse_qsl, urlencode

from streamlit.components.v2.bidi_component.main import _make_trigger_id
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect


def header(packed):
    return json.loads(packed[4 : 4 + int.from_bytes(packed[:4], "little")])


def add_edit(widget_states, player_id, serial, values):
    """What Streamlit's page sends when the player reports an edit."""
    edits = [{"serial": serial, "values": {name: str(value) for name, value in values.items()}}]
    trigger = widget_states.widgets.add(id=_make_trigger_id(player_id, "events"))
    trigger.json_trigger_value = json.dumps([{"event": "edit", "value": edits}])


def live_socket(url, origin=None, **options):
    origin = origin or "/".join(url.split("/")[:3])
    address = f"{url.replace('http', 'ws', 1)}/api/live"
    return connect(address, origin=origin, max_size=None, compression=None, proxy=None, ping_interval=None, **options)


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
        self._player_id, self._page_hash, self._serial = "", "", 0
        self._hashes = {}
        self.payload = b""
        self.faults = []
        self.upload_addresses = 0

    @property
    def link(self):
        return dict(parse_qsl(self._query))

    @property
    def page(self):
        return self._hashes[self._page_hash]

    async def follow_link_to(self, page):
        message = BackMsg()
        message.rerun_script.page_script_hash = next(key for key, name in self._hashes.items() if name == page)
        await self._socket.send(message.SerializeToString())

    async def ask(self, **edit):
        """With an edit, as when a slider is let go."""
        message = BackMsg()
        message.rerun_script.page_name, message.rerun_script.query_string = self._page, self._query
        message.rerun_script.page_script_hash = self._page_hash
        if edit:
            self._serial += 1
            add_edit(message.rerun_script.widget_states, self._player_id, self._serial, edit)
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
            if message.HasField("navigation"):
                self._page_hash = message.navigation.page_script_hash
                self._hashes = {page.page_script_hash: page.url_pathname for page in message.navigation.app_pages}
            if message.HasField("page_info_changed"):
                self._query = message.page_info_changed.query_string
            self.upload_addresses += len(message.file_urls_response.file_urls)
            element = message.delta.new_element
            self._note(element)
            if text and text.encode() in element.SerializeToString():
                return True

    def _note(self, element):
        if element.HasField("bidi_component"):
            self._player_id, self.payload = element.bidi_component.id, element.bidi_component.bytes
        elif element.HasField("exception") or 'class="notice"' in element.html.body:
            self.faults.append(str(element))


def in_own_thread(coroutine, seconds=90):
    """Playwright's event loop may be running in this one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, asyncio.wait_for(coroutine, seconds)).result()
