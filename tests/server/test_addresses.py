import sys

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from swarm.server.addresses import startup_message
from tests.browser.server import serve
from tests.server.sealed import IN_THE_ROOM


@pytest.mark.parametrize(
    ("command", "port_flag"),
    [
        ("swarm --address 0.0.0.0 --no-browser", "--port"),
        ("streamlit run app.py --server.address 0.0.0.0", "--server.port"),
    ],
)
def test_serving_a_room_prints_its_address_and_asks_no_other_host(tmp_path, command, port_flag):
    log = tmp_path / "log"
    with serve([sys.executable, "-m", "tests.server.sealed", log, *command.split()], port_flag=port_flag) as url:
        stream = f"{url.replace('http', 'ws')}/_stcore/stream"
        with pytest.raises(InvalidStatus), connect(stream, origin="http://elsewhere.test", proxy=None):
            pass
    assert "REACHED OUT" not in log.read_text()
    assert f"Students open http://{IN_THE_ROOM}:{url.rpartition(':')[2]}/\n" in log.read_text()


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"server.address": "127.0.0.1"}, "Only this computer can open it."),
        ({"server.address": "0.0.0.0"}, "network address was not found"),
        ({"server.address": "2001:db8::1", "server.baseUrlPath": "lab/"}, "open http://[2001:db8::1]:8501/lab/"),
        ({"server.address": "::", "browser.serverAddress": "room.test"}, "Students open http://room.test:8501/"),
    ],
)
def test_the_welcome_says_who_can_open_the_app(monkeypatch, options, said):
    usual = {"server.port": 8501, "server.baseUrlPath": "", "browser.serverAddress": "localhost"}
    monkeypatch.setattr("streamlit.get_option", (usual | options).get)
    monkeypatch.setattr("streamlit.net_util.get_internal_ip", lambda: "127.0.0.1")
    assert said in startup_message()
