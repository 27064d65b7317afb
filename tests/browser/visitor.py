"""A visitor without a browser, who speaks Streamlit's protocol. Thirty of them cost next to nothing."""

from contextlib import asynccontextmanager
from urllib.parse import parse_qsl, urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect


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
        self._sliders = {}
        self._moved = {}
        self.payload = b""
        self.faults = []

    @property
    def link(self):
        return dict(parse_qsl(self._query))

    async def ask(self):
        message = BackMsg()
        message.rerun_script.page_name, message.rerun_script.query_string = self._page, self._query
        for id, value in self._moved.items():
            message.rerun_script.widget_states.widgets.add(id=id).double_array_value.data.append(value)
        await self._socket.send(message.SerializeToString())

    async def slide(self, name, share):
        """Lets go of a slider at this share of its length, and returns its value."""
        slider = next(slider for id, slider in self._sliders.items() if id.endswith(f"{self._page}-{name}"))
        self._moved[slider.id] = round(slider.min + share * (slider.max - slider.min), 3)
        await self.ask()
        return self._moved[slider.id]

    async def until(self, text=None):
        """Reads on to an element that holds this text, or else to the end of the page. Says whether one did."""
        while True:
            message = ForwardMsg.FromString(await self._socket.recv())
            if message.HasField("script_finished"):
                return False
            if message.HasField("page_info_changed"):
                self._query = message.page_info_changed.query_string
            element = message.delta.new_element
            self._note(element)
            if text and text.encode() in element.SerializeToString():
                return True

    def _note(self, element):
        if element.HasField("slider"):
            self._sliders[element.slider.id] = element.slider
        elif element.HasField("bidi_component"):
            self.payload = element.bidi_component.bytes
        elif element.HasField("exception") or 'class="notice"' in element.html.body:
            self.faults.append(str(element))
