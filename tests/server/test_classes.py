"""A class's sockets, on a server that has nothing else."""

import json
from contextlib import ExitStack
from functools import partial
from socket import create_server
from threading import Thread

import pytest
import uvicorn
from starlette.applications import Starlette
from starlette.routing import WebSocketRoute
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from swarm.classroom.register import Register
from swarm.server import classes
from swarm.server.classes import Hub, Phone, Teacher
from tests.browser.server import HOST
from tests.classroom.samples import KEY, STRIDE, student

PATIENCE_SECONDS = 30


@pytest.fixture
def dial():
    """Opens a socket, and says its greeting."""
    hub = Hub(Register())
    routes = [WebSocketRoute(f"/{kind.__name__}", partial(hub.serve, kind)) for kind in (Phone, Teacher)]
    server = uvicorn.Server(uvicorn.Config(Starlette(routes=routes), log_config=None, ws="websockets-sansio"))
    with create_server((HOST, 0)) as listening, ExitStack() as opened:
        address = f"{HOST}:{listening.getsockname()[1]}"
        thread = Thread(target=server.run, args=([listening],))
        thread.start()

        def open_socket(path, origin=f"http://{address}", **greeting):
            socket = opened.enter_context(connect(f"ws://{address}/{path}", origin=origin, proxy=None))
            if greeting:
                socket.send(json.dumps(greeting))
            return socket

        yield open_socket
        opened.close()
        server.should_exit = True
        thread.join()


def until(socket, wanted=bool):
    while not wanted(news := json.loads(socket.recv(PATIENCE_SECONDS))):
        pass
    return news


def farewell(socket):
    with pytest.raises(ConnectionClosed) as closed:
        until(socket, lambda _: False)
    return closed.value.rcvd.code, closed.value.rcvd.reason


def opened_class(dial, key=KEY):
    teacher = dial("Teacher", key=key)
    teacher.send(json.dumps({"kind": "open", "link": STRIDE, "source": ""}))
    return teacher, until(teacher, lambda news: news["rounds"])


def test_an_answer_reaches_its_teacher_and_its_student_s_other_tab_but_no_other_class(dial):
    (teacher, ours), (other, _) = opened_class(dial), opened_class(dial, "cd" * 16)
    phone, tab = (dial("Phone", code=ours["code"], student=student(1)) for _ in range(2))
    phone.send(json.dumps({"round": until(phone)["round"]["id"], "serial": 1, "text": "answer=2"}))
    assert until(tab, lambda news: news["round"]["serial"])["round"]["text"] == "answer=2"
    assert until(teacher, lambda news: news["answered"])["joined"] == 1
    other.send(json.dumps({"kind": "open", "link": "lesson=none", "source": ""}))
    theirs = until(other, lambda news: "problem" in news)
    assert (theirs["joined"], theirs["answered"], theirs["problem"]) == (0, 0, "There is no lesson 'none'.")
    teacher.send(json.dumps({"kind": "end"}))
    assert farewell(phone) == (4410, "This class has ended.")


@pytest.mark.parametrize(
    ("messages", "reason"),
    [
        (['{"kind": "step", "step": "show"}'], "An answer must be"),
        (["[" * 9000], "JSON object"),
        (["x" * 16_385], "at most 16,384 bytes"),
    ],
    ids=["steering", "nonsense", "size"],
)
def test_a_phone_can_only_answer(dial, messages, reason):
    _, news = opened_class(dial)
    phone = dial("Phone", code=news["code"], student=student(1))
    for message in messages:
        phone.send(message)
    assert reason in farewell(phone)[1]
    assert until(dial("Teacher", key=KEY))["stamp"] == news["stamp"]


def test_a_flood_is_refused(dial, monkeypatch):
    monkeypatch.setattr("swarm.server.sockets.monotonic", lambda: 0)
    phone = dial("Phone", code=opened_class(dial)[1]["code"], student=student(1))
    for _ in range(50):
        phone.send('{"serial": 1, "text": ""}')
    assert farewell(phone)[1] == "At most 50 messages a second."


def test_strangers_and_a_full_server_are_told_why(dial, monkeypatch):
    assert farewell(dial("Phone", code="BCDFGH", student=student(1))) == (
        4404,
        "There is no class with this code just now.",
    )
    assert "hexadecimal" in farewell(dial("Teacher", key="BCDFGH"))[1]
    with pytest.raises(InvalidStatus):
        dial("Teacher", origin="http://elsewhere.test")
    monkeypatch.setattr(classes, "MAX_SOCKETS", 0)
    assert "0 phones at once" in farewell(dial("Phone"))[1]
