"""A visitor who acts again before the server's answer has come."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.hands import LAPTOP, button, choose, drag, hold, point_on, type_into
from tests.browser.proxy import SLOW_SECONDS
from tests.browser.visiting import expect_answered, expect_settled, go_to, link, opened, player, run_of, slider

BOTH_HOSTS = True


@pytest.fixture
def slow(new_page, network):
    """Opens a path, and only then slows the network."""

    def open_path(path, fake_clock=False):
        # A clock is set for a whole profile, and these options get the page a profile of its own.
        page = new_page(**LAPTOP, **({"timezone_id": "UTC"} if fake_clock else {}))
        page.goto(f"{network.url}/{path}")
        expect_answered(page)
        expect(page.locator(".plot").first).to_be_visible()
        if fake_clock:
            # It empties the list of timings, in which our loader finds the page's address.
            timings = page.evaluate_handle("() => performance.getEntriesByType.bind(performance)")
            page.clock.install()
            page.evaluate("(real) => void (performance.getEntriesByType = real)", timings)
        network.delay = SLOW_SECONDS
        return page

    return open_path


def box(page, name):
    return page.get_by_role("textbox", name=name, exact=True)


def listed(page, name):
    return page.get_by_role("combobox", name=name, exact=True)


def test_the_last_scene_is_whole_and_a_list_agrees_with_the_run(slow):
    page = slow("cockroach")
    gather = link(page)
    for name in ("Magnet", "Cliques", "Gather"):
        button(page, name).click()
    expect_settled(page)
    assert link(page) == gather
    expect(button(page, "Gather")).to_have_attribute("aria-pressed", "true")

    # The page must survive a return to a film that it had before.
    button(page, "Settings").click()
    type_into(box(page, "Box from"), "-11")
    expect(page).to_have_url(re.compile("box=-11"))
    page.keyboard.press("Escape")
    button(page, "Gather").click()
    expect_settled(page)
    assert link(page) == gather

    button(page, "Overshoot").click()
    choose(listed(page, "Landscape"), "Himmelblau")
    expect_settled(page)
    assert link(page).items() >= {"method": "cso", "step": "6", "landscape": "himmelblau"}.items()
    expect(listed(page, "Landscape")).to_have_value("himmelblau")


def test_a_drag_goes_on_when_another_method_arrives(slow, network):
    page = slow("cockroach")
    knob = slider(page, "Stride")
    with network.silence():
        choose(listed(page, "Variant"), "(MCSO)")
        hold(knob, 0.2, 0.4)
        place = knob.bounding_box()
    expect(slider(page, "Hunger threshold")).to_have_count(0)
    assert knob.bounding_box() == place
    page.mouse.move(*point_on(knob, 0.8))
    value = knob.input_value()
    assert float(value) > 4
    expect(player(page)).to_have_attribute("data-run", run_of(link(page) | {"step": value}))
    page.mouse.up()
    expect_settled(page)
    assert link(page).items() >= {"method": "mcso", "step": value}.items()


def test_all_that_is_typed_and_clicked_in_settings_is_kept_through_a_stall(slow, network):
    page = slow("cuckoo?population=20&iterations=2&landscape=easom")
    with network.silence():
        for _ in range(3):
            button(page, "Settings").click()
        type_into(box(page, "Seed"), "7")
        type_into(box(page, "Box from"), "-11", then=None)
        type_into(box(page, "Box to"), "12,5", then="Tab")
        for _ in range(3):
            button(page, "+").first.click()
        type_into(box(page, "Iterations"), "1", then=None)
    expect(page).to_have_url(re.compile("seed=7"))
    page.keyboard.type("5")
    page.keyboard.press("Escape")
    expect(page).to_have_url(re.compile("iterations=15"))
    expect_settled(page)
    assert link(page).items() >= {"seed": "7", "box": "-11,12.5", "population": "50"}.items()


def test_a_doubtful_number_gets_a_message_and_stays_in_its_box(page, app_url):
    opened(page, f"{app_url}/cuckoo?iterations=2")
    button(page, "Settings").click()
    type_into(box(page, "Population (N)"), "1,000")
    expect(page.get_by_role("alert")).to_contain_text("not '1,000'")
    expect(box(page, "Population (N)")).to_have_value("1,000")
    assert link(page)["population"] == "40"


@pytest.mark.app_only
def test_a_panel_is_the_one_that_was_seen(slow, network):
    page = slow("compare?evaluations=200&panels=4")
    with network.silence():
        button(page, "Methods").click()
        button(page, "Remove A").click()
        button(page, "Remove C").click()
        page.keyboard.press("Escape")
        button(page, "Sliders of B").click()
        drag(slider(page, "B · Luciferin decay"), 0.5, 1)
    expect_settled(page)
    assert link(page).items() >= {"panels": "2", "a.method": "gso", "a.rho": "1", "b.method": "random"}.items()


def test_an_edit_is_kept_when_the_page_is_left_at_once_and_back_leads_to_it(slow, network):
    page = slow("cuckoo?iterations=2")
    with network.silence():
        choose(listed(page, "Variant"), "(AGSCCS")
        choose(listed(page, "Landscape"), "Ackley")
        button(page, "Projector").click()
        go_to(page, "Glowworms")
    expect(page).to_have_url(re.compile("/glowworm.*ackley.*size=large"))
    page.go_back()
    expect(page).to_have_url(re.compile("/cuckoo.*agsccs.*ackley.*iterations=2&.*size=large"))
    expect_settled(page)


def test_a_lesson_s_steps_and_sliders_keep_their_order(slow, network):
    page = slow("lessons?lesson=stride")
    page.get_by_role("radio").last.click()
    button(page, "Lock in and watch").dblclick()
    button(page, "Explain it").click()
    expect(button(page, "Try the challenge")).to_be_visible()
    with network.silence():
        drag(slider(page, "Stride"), 0.2, 0.65)
        button(page, "Try the challenge").click()
    expect(page.get_by_text("Not yet.")).to_be_visible()
    assert link(page)["step"] == "0.1"
    expect(slider(page, "Stride")).to_have_value("0.1")


def test_every_new_hunt_counts(slow, network):
    page = slow("hunt?seed=1")
    with network.silence():
        button(page, "New hunt").dblclick()
    expect(page.get_by_test_id("swarm-hunt")).to_have_attribute("data-hunt", "bowl-3-40")


@pytest.mark.app_only
def test_a_silent_network_is_named_and_nothing_is_lost_when_its_connections_drop(slow, network):
    page = slow("cuckoo?iterations=2", fake_clock=True)
    with network.silence(then_cut=True):
        choose(listed(page, "Landscape"), "Ackley")
        hold(slider(page, "Discovery"), 0.5, 1)
        page.clock.run_for(4500)
        expect(player(page)).to_contain_text("The engine is not answering.")
        page.mouse.up()
        page.clock.run_for(3000)
        expect(page.get_by_text("Your changes are kept")).to_be_visible()
    expect_settled(page)
    assert link(page).items() >= {"landscape": "ackley", "pa": "1"}.items()
    expect(page.get_by_text("not answering")).to_have_count(0)


@pytest.mark.app_only
def test_a_full_server_says_so(page, app_url):
    # The server's own refusal is tested with its socket.
    reason = "At most 1,000 visitors can watch at once."
    page.route_web_socket("**/api/line", lambda socket: socket.close(code=1013, reason=reason))
    page.goto(f"{app_url}/cuckoo?iterations=2")
    expect(page.get_by_text(reason)).to_be_visible()
