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
from tests.classroom.samples import HUNT, KEY, STRIDE, student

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
            socket = opened.enter_context(connect(f"ws://{address}/{path}", origin=origin, proxy=None, max_queue=None))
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
    teacher.send(json.dumps({"kind": "end", "round": ours["rounds"][0]["id"]}))
    assert farewell(phone) == (4410, "This class has ended.")


@pytest.mark.parametrize(
    "command",
    [
        {"kind": "step", "step": "show"},
        {"kind": "clear"},
        {"kind": "end"},
        {"kind": "open", "link": HUNT, "source": ""},
    ],
    ids=lambda command: command["kind"],
)
def test_a_command_for_a_round_that_is_over_is_refused_with_the_reason(dial, command):
    teacher, news = opened_class(dial)
    first = {"round": news["rounds"][0]["id"]}
    for each in ({"kind": "step", "step": "show"}, {"kind": "step", "step": "again"}, command):
        teacher.send(json.dumps(each | first))
    news = until(teacher, lambda news: "problem" in news)
    assert "moved on" in news["problem"]
    assert [each["status"] for each in news["rounds"]] == ["shown", "open"]


def test_a_try_costs_the_teacher_as_many_bytes_late_in_a_hunt_as_early(dial, monkeypatch):
    monkeypatch.setattr(Teacher, "send_pause_seconds", 0)
    teacher = dial("Teacher", key=KEY)
    teacher.send(json.dumps({"kind": "open", "link": "level=bowl&evaluations=40", "source": ""}))
    news = until(teacher, lambda news: news["rounds"])
    phone, sizes = dial("Phone", code=news["code"], student=student(1)), []
    for count in range(1, 41):
        text = "tries=" + ";".join(["1.234,5.678"] * count)
        phone.send(json.dumps({"round": news["rounds"][0]["id"], "serial": count, "text": text}))
        sizes.append(len(json.dumps(until(teacher, lambda news: "5.678" in str(news)))))
    assert max(sizes) < sizes[1] + 50


def test_a_phone_is_told_its_code_s_plain_spelling_before_it_is_counted(dial):
    _, news = opened_class(dial)
    assert farewell(dial("Phone", code="ｇ８６ ５７ｖ", student=student(1))) == (4301, news["code"])
    assert until(dial("Teacher", key=KEY))["joined"] == 0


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
