"""Firefox delays a socket for up to a minute after failed handshakes, so none is tried while the server is away."""

import pytest
from playwright.sync_api import expect

from tests.browser.hands import PHONE, button, hold
from tests.browser.server import WITH_AND_WITHOUT_NGINX, course_site, free_port, serve
from tests.browser.teaching import expect_count, joined, vote
from tests.browser.visiting import opened, slider

BASE = "/course/swarms"


@pytest.mark.long
@WITH_AND_WITHOUT_NGINX
def test_every_socket_waits_until_the_server_answers_and_then_comes_back(new_page, behind_nginx):
    port, sockets = free_port(), []
    teacher, phone, visitor = new_page(), new_page(**PHONE), new_page()
    with course_site(port, behind_nginx) as url:
        with serve(base=BASE, port=port):
            teacher.goto(f"{url}{BASE}/classroom?lesson=needle")
            vote(joined(teacher, phone), 0)
            expect_count(teacher, 1, 1)
            opened(visitor, f"{url}{BASE}/cuckoo?iterations=3")
            hold(slider(visitor, "Discovery"), 0.2, 0.8)
            visitor.mouse.up()
            for page in (teacher, phone, visitor):
                page.on("websocket", lambda socket: sockets.append(socket.url.rpartition("/")[2]))
        for _ in range(3):  # Streamlit's own attempts, which take longer than ours
            visitor.wait_for_event("request", lambda request: request.url.endswith("host-config"))
        assert sockets == []
        with serve(base=BASE, port=port):
            vote(phone, 2)
            button(teacher, "Show answers").click()
            expect(teacher.get_by_test_id("class-tally")).to_have_attribute("data-votes", "0,0,1")
            while "line" not in sockets:
                visitor.wait_for_event("websocket")
            assert {"stream", "teacher", "class"} <= set(sockets)
