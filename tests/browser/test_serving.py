"""The app at other addresses than its own, and the files that browsers keep."""

import pytest
from playwright.sync_api import expect

from tests.browser.server import nginx, proxied, serve
from tests.browser.visiting import go_to, player


def assert_plays(page, url):
    page.goto(f"{url}/cuckoo?iterations=9")
    expect(player(page)).to_have_attribute("data-frames", "19")
    expect(page.locator(".screen")).to_have_css("border-radius", "12px")
    go_to(page, "Home")
    expect(player(page)).to_have_count(3)
    page.reload()
    expect(player(page)).to_have_count(3)
    go_to(page, "Solar cell", menu="Papers")
    expect(page.locator(".swarm-player.solar")).to_be_visible()


@pytest.fixture(scope="module")
def under_a_path():
    with serve(base="/course/swarms") as url:
        yield url


def test_it_plays_under_a_base_path(page, under_a_path):
    assert_plays(page, under_a_path)


def test_it_plays_behind_a_proxy_that_strips_a_prefix(page, app_url):
    with nginx(proxied("/lab/", f"{app_url}/")) as url:
        assert_plays(page, f"{url}/lab")


def test_the_player_comes_as_files_to_keep_and_not_with_each_run(page, app_url):
    files, messages = [], []
    page.on("response", lambda response: "/files/" in response.url and files.append(response))
    page.on("websocket", lambda socket: socket.on("framereceived", messages.append))
    page.goto(f"{app_url}/cuckoo?iterations=1&population=2")
    expect(page.get_by_role("button", name="Check for a pull")).to_be_attached()
    expect(player(page)).to_be_visible()
    assert {file.headers["cache-control"] for file in files} == {"public, max-age=31536000, immutable"}
    assert max(map(len, messages)) < 20_000
