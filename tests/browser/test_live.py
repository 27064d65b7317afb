"""Sliders that the swarm follows while they are held."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.hands import ANIMATED, PHONE, Finger, button, hold, point_on, scrub_to, type_into
from tests.browser.server import WITH_AND_WITHOUT_NGINX, course_site, free_port, nginx, proxied, serve
from tests.browser.visiting import expect_settled, link, opened, player, run_of, shared_link, slider

BOTH_HOSTS = True


def assert_follows(page, name, field, *shares):
    """Holds a slider, and leaves it held."""
    before = link(page)
    hold(slider(page, name), *shares)
    value = slider(page, name).input_value()
    assert value != before[field]
    expect(player(page)).to_have_attribute("data-run", run_of(before | {field: value}))
    assert link(page) == before
    return value


def test_a_drag_shows_the_whole_run_and_one_move_and_leaves_the_viewer_in_place(new_page, app_url):
    page = opened(new_page(), f"{app_url}/cockroach?method=icso")
    scrub_to(player(page), 37)
    player(page).press("+")
    player(page).press("b")
    chosen = page.locator(".inspector header").inner_text()
    value = assert_follows(page, "Stride", "step", 0.3, 0.7)
    expect(player(page)).to_contain_text("before the drag")
    expect(page.locator(".equation")).to_contain_text(f"{value}·")
    page.mouse.up()
    assert link(page)["step"] == value
    expect_settled(page)
    expect(player(page)).to_contain_text("previous run")
    expect(player(page)).to_have_attribute("data-frame", "37")
    expect(page.get_by_label("Zoom", exact=True)).to_have_text("2×")
    assert page.locator(".inspector header").inner_text() == chosen


@pytest.mark.app_only
def test_a_value_seen_before_asks_for_nothing_and_playing_goes_on_afterwards(new_page, app_url):
    page = new_page(**ANIMATED)
    sent = []
    page.on("websocket", lambda socket: "line" in socket.url and socket.on("framesent", sent.append))
    opened(page, f"{app_url}/cuckoo?method=cs&iterations=200")
    knob = slider(page, "Discovery")
    hold(knob, 0.5)
    for share in (0.5, 0.6, 0.5, 0.6):
        page.mouse.move(*point_on(knob, share))
        expect(player(page)).to_have_attribute("data-run", run_of(link(page) | {"pa": knob.input_value()}))
    assert sum('"option":"pa"' in message for message in sent) == 2
    page.mouse.up()
    expect(page.get_by_role("button", name="Pause")).to_be_visible()


@pytest.mark.parametrize(
    ("path", "name", "field"),
    [
        ("compare?evaluations=400", "B · Luciferin decay", "b.rho"),
        pytest.param("tune?repeats=1&iterations=9", "Stride", "step", marks=pytest.mark.long),
        ("tune?repeats=1&iterations=9&dial=population", "Population", "population"),
    ],
)
def test_compare_and_tune_are_live(new_page, app_url, path, name, field):
    page = opened(new_page(), f"{app_url}/{path}")
    if path.startswith("compare"):
        button(page, "Sliders of B").click()
    value = assert_follows(page, name, field, 0.2, 0.8)
    page.mouse.up()
    expect_settled(page)
    assert link(page)[field] == value


def test_a_lesson_s_slider_is_live(new_page, app_url):
    page = new_page()
    page.goto(f"{app_url}/lessons?lesson=stride")
    page.get_by_role("radio").last.click()
    page.get_by_role("button", name="Lock in").click()
    expect(page.locator(".knob")).to_have_count(1)
    hold(slider(page, "Stride"), 0.2, 0.6)
    expect(player(page)).to_contain_text("before the drag")


def test_the_optimum_is_live_and_the_sliders_come_along_into_fullscreen(new_page, app_url):
    page = opened(new_page(), f"{app_url}/cuckoo?method=cs&landscape=sphere")
    page.locator(".handle").hover()
    page.mouse.down()
    page.mouse.move(500, 300, steps=3)
    expect(player(page)).to_contain_text("before the drag")
    page.mouse.up()
    assert link(page)["shift"] != "0,0"
    expect_settled(page)

    page.get_by_role("button", name="Fullscreen").click()
    assert_follows(page, "Discovery", "pa", 0.2, 0.8)
    page.mouse.up()
    expect_settled(page)
    assert player(page).evaluate("(it) => it.matches(':fullscreen')")


def test_a_change_from_here_on_is_marked_linked_and_removable(new_page, app_url):
    page = opened(new_page(), f"{app_url}/cockroach?method=icso&hunger_threshold=1")
    plain = player(page).get_attribute("data-run")
    scrub_to(player(page), 19 * 4)
    page.get_by_role("button", name="From here on").click()
    slider(page, "Hunger threshold").press("Home")
    expect(player(page)).to_contain_text("tₕ 0 from iteration 20")
    expect(page.locator(".playhead").get_by_role("img", name="From iteration 20: tₕ → 0")).to_be_visible()
    assert link(page).items() >= {"changes": "20:hunger_threshold=0", "hunger_threshold": "1"}.items()
    expect_settled(page)
    expect(page.locator(".chart .change-mark")).to_have_count(1)
    expect(page.locator(".chips button")).to_have_count(4)
    player(page).press("Home")
    expect(slider(page, "Hunger threshold")).to_have_value("1")
    page.get_by_role("button", name="Remove the change").click()
    expect(player(page)).to_have_attribute("data-run", plain)
    assert "changes" not in link(page)


def test_an_option_that_acts_only_at_the_start_says_so(new_page, app_url):
    page = opened(new_page(), f"{app_url}/glowworm?method=gso")
    page.get_by_role("button", name="From here on").click()
    player(page).get_by_text("More", exact=True).click()
    expect(page.locator("[data-option=l0] .note")).to_contain_text("Acts only at the start")


@pytest.mark.app_only
def test_share_and_take_away_agree_with_a_key_pressed_just_before(new_page, app_url):
    page = opened(new_page(), f"{app_url}/cuckoo?method=cs&pa=0.5")
    slider(page, "Discovery").press("End")
    page.get_by_role("button", name="Share").click()
    assert "pa=1&" in shared_link(page)
    page.keyboard.press("Escape")
    slider(page, "Discovery").press("Home")
    page.keyboard.press("t")
    page.get_by_role("dialog").get_by_text("Python", exact=True).click()
    page.get_by_role("button", name="Make the file").click()
    expect(page.get_by_role("dialog").locator("code")).to_contain_text("'pa': 0.0")


def test_a_typed_value_is_exact_and_a_bad_one_leaves_the_last_good_run_and_link(new_page, app_url):
    page = opened(new_page(), f"{app_url}/cuckoo?method=cs")
    box = page.get_by_role("textbox", name="Exact value of Discovery")
    type_into(box, "0,12345")
    good = run_of(link(page) | {"pa": "0.12345"})
    expect(player(page)).to_have_attribute("data-run", good)
    type_into(box, "7")
    expect(page.get_by_role("alert")).to_contain_text("pa must be a number from 0 to 1, not 7")
    expect(box).to_have_value("7")
    expect(page).to_have_url(re.compile("pa=0.12345"))
    expect(player(page)).to_have_attribute("data-run", good)


def test_on_a_phone_a_finger_drags_with_the_terrain_in_sight(new_page, app_url):
    page = opened(new_page(**PHONE), f"{app_url}/cockroach?method=icso&step=3")
    for part in (page.locator(".plot"), slider(page, "Stride"), slider(page, "Hunger threshold")):
        expect(part).to_be_in_viewport(ratio=1)
    finger = Finger(page)
    finger.touch(*(point_on(slider(page, "Stride"), share) for share in (0.5, 0.7, 0.9)))
    expect(player(page)).to_contain_text("before the drag")
    assert link(page)["step"] == "3"
    finger.lift()
    expect(page).to_have_url(re.compile("step=5"))
    player(page).get_by_text("More", exact=True).click()
    slider(page, "Migration speed").scroll_into_view_if_needed()
    expect(page.locator(".plot")).to_be_in_viewport(ratio=1)


@pytest.mark.long
@WITH_AND_WITHOUT_NGINX
def test_it_is_live_under_a_base_path_and_survives_a_restart(new_page, behind_nginx):
    port, page = free_port(), new_page()
    with course_site(port, behind_nginx) as url:
        with serve(base="/course/swarms", port=port):
            opened(page, f"{url}/course/swarms/cuckoo?method=cs&seed=7")
            expect(page.get_by_role("link", name="Glowworms")).to_be_visible()  # though this is its first visit
            assert_follows(page, "Discovery", "pa", 0.2, 0.8)
            page.mouse.up()
            expect_settled(page)
        expect(page.get_by_text("CONNECTING")).to_be_visible()
        type_into(page.get_by_role("textbox", name="Exact value of Flight scale"), "1.5")
        wanted = link(page)
        assert (wanted["alpha"], wanted["seed"]) == ("1.5", "7")
        with serve(base="/course/swarms", port=port):
            expect(player(page)).to_have_attribute("data-run", run_of(wanted), timeout=60_000)
            expect_settled(page)
            assert link(page) == wanted
            assert_follows(page, "Discovery", "pa", 0.8, 0.4)


@pytest.mark.long
@pytest.mark.app_only
def test_it_is_live_behind_a_proxy_that_strips_a_prefix(new_page, app_url):
    with nginx(proxied("/lab/", f"{app_url}/")) as url:
        assert_follows(opened(new_page(), f"{url}/lab/cuckoo?method=cs"), "Discovery", "pa", 0.2, 0.8)


@pytest.mark.app_only
def test_where_the_socket_is_not_passed_on_the_player_says_so(page, app_url):
    page.add_init_script(
        """window.WebSocket = class extends WebSocket {
          constructor(address, ...rest) { super(String(address).replace("/api/", "/lost/"), ...rest); }
        };"""
    )
    page.goto(f"{app_url}/cuckoo")
    expect(page.get_by_text("There is no live connection.")).to_be_visible()


@pytest.mark.app_only
def test_a_release_in_compare_sends_only_the_film_that_changed(new_page, app_url):
    page, received = new_page(), []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: received.append(len(frame))))
    opened(page, f"{app_url}/compare?panels=3&a.method=gso&b.method=gso&c.method=gso&a.rho=0.1&c.rho=0.9")
    all_three = max(received)
    button(page, "Sliders of B").click()
    assert_follows(page, "B · Luciferin decay", "b.rho", 0.5, 0.7)
    received.clear()
    page.mouse.up()
    expect_settled(page)
    assert 0.2 * all_three < max(received) < 0.5 * all_three
