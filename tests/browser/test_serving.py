"""The app at other addresses than its own, and the files that browsers keep."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.hands import PHONE, next_frames
from tests.browser.server import HOST, IN_THE_ROOM, from_the_manual, nginx, proxied, serve, serve_files
from tests.browser.visiting import LAYOUT_SHIFTS, go_to, player, shared_link
from tests.check import ROOT
from tests.extent import long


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


@pytest.mark.long
def test_it_plays_under_a_base_path_behind_the_manuals_proxy(page, under_a_path):
    server = under_a_path.removesuffix("/course/swarms")
    with nginx(from_the_manual("nginx").replace("http://127.0.0.1:8501", server)) as url:
        assert_plays(page, f"{url}/course/swarms")


@pytest.mark.long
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


def assert_copies_its_link(page, app):
    app.get_by_role("button", name="Share").click()
    app.get_by_role("button", name="Copy the link").click()
    expect(app.get_by_role("button", name="Copied")).to_be_attached()
    link = shared_link(app)
    page.goto("data:text/html,<textarea></textarea>")
    page.get_by_role("textbox").press("ControlOrMeta+v")
    expect(page.get_by_role("textbox")).to_have_value(link)


def test_a_link_is_copied_on_plain_http(page, app_url):
    page.goto(f"{app_url.replace(HOST, IN_THE_ROOM)}/cuckoo?iterations=2")
    expect(player(page)).to_be_visible()
    assert not page.evaluate("isSecureContext")
    assert_copies_its_link(page, page)


@pytest.mark.long
def test_in_another_sites_page_an_upload_is_offered_in_its_own_tab(page, app_url):
    example = "https://example.edu/course/swarms"
    frame = from_the_manual("html", example).replace(example, app_url.replace(HOST, IN_THE_ROOM))
    page.goto(serve_files(frame))
    app = page.frame_locator("iframe")
    with page.context.expect_page() as opened:
        app.get_by_role("link", name="Open the app in its own tab").click()
    expect(app.get_by_test_id("stFileUploaderDropzone")).to_be_hidden()
    lesson = next((ROOT / "assets").rglob("*needle.toml"))
    opened.value.locator("input[type=file]").set_input_files(lesson)
    expect(opened.value).to_have_url(re.compile("lesson="))


@pytest.mark.parametrize("path", ["cuckoo", *long("lessons?lesson=magnet", "")])
def test_a_first_visit_shows_something_without_streamlit_and_then_nothing_jumps(new_page, network, path):
    page = new_page(LAYOUT_SHIFTS, **PHONE)
    network.delay = 0.05
    page.route("**/js/index.*.js", lambda route: route.abort(), times=1)
    page.goto(f"{network.url}/{path}")
    expect(page.get_by_role("status")).to_contain_text("Swarm Lab")
    page.reload()
    expect(page.locator(".plot[aria-busy]").first).to_be_visible()
    next_frames(page)
    assert page.evaluate("layoutShift") <= 0.1
    assert page.evaluate("performance.getEntriesByType('resource').length") < 45
