"""A visitor who acts again before the server's answer has come."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.visiting import choose, expect_run_finished, link, player

_DELAYABLE = """window.unread = null;
window.WebSocket = class extends WebSocket {
  addEventListener(type, listener, options) {
    const delayable = (event) => {
      if (!unread) return listener(event);
      unread.push(() => listener(event));
      window.lastAnswer = performance.now();
    };
    super.addEventListener(type, type === "message" ? delayable : listener, options);
  }
};"""


@pytest.fixture
def page(new_page):
    page = new_page(reduced_motion="reduce")
    page.add_init_script(_DELAYABLE)
    return page


def button(page, name):
    return page.get_by_role("button", name=name, exact=True).first


@contextmanager
def answer_delayed(page):
    """The server finishes its answer to what is done inside. The browser reads it only after `read_answers`."""
    expect_run_finished(page)
    page.evaluate("unread ??= []; window.lastAnswer = Infinity")
    yield
    page.wait_for_function("performance.now() > lastAnswer + 500")


def read_answers(page):
    page.evaluate("() => { const all = unread; unread = null; all.forEach((read) => read()); }")


def test_a_scene_keeps_its_method_and_landscape_and_the_old_ones_can_be_chosen_again(page, app_url):
    page.goto(f"{app_url}/cockroach")
    expect(player(page)).to_be_visible()
    with answer_delayed(page):
        page.get_by_text("Overshoot", exact=True).click()
    with answer_delayed(page):
        page.get_by_role("button", name="Projector").click()
    read_answers(page)
    expect(page).to_have_url(re.compile("size=large"))
    assert link(page).items() >= {"method": "cso", "landscape": "schaffer_f6"}.items()
    expect(player(page)).to_contain_class("large")
    choose(page.get_by_role("combobox", name="Landscape"), "Easom")
    expect(page).to_have_url(re.compile("landscape=easom"))


def test_the_panel_that_goes_is_the_one_that_was_removed(page, app_url):
    page.goto(f"{app_url}/compare?evaluations=200")
    page.get_by_role("button", name="Methods").click()
    expect(button(page, "Remove C")).to_be_visible()
    with answer_delayed(page):
        button(page, "Remove A").click()
    with answer_delayed(page):
        page.get_by_role("button", name="Projector").click()
    read_answers(page)
    expect(page).to_have_url(re.compile("size=large"))
    assert link(page).items() >= {"panels": "2", "a.method": "gso", "b.method": "cs"}.items()


def test_every_click_on_a_stepper_counts(page, app_url):
    page.goto(f"{app_url}/cuckoo?population=20&iterations=2")
    page.get_by_role("button", name="Settings").click()
    expect(button(page, "+")).to_be_visible()
    for click in [button(page, "+").click] * 3 + [page.get_by_role("button", name="Projector").click]:
        with answer_delayed(page):
            click()
    read_answers(page)
    expect(page).to_have_url(re.compile("size=large"))
    assert link(page)["population"] == "50"


def test_a_list_whose_choices_have_changed_reports_none_of_its_old_ones(page, app_url):
    page.goto(f"{app_url}/tune?iterations=2&repeats=1")
    expect(page.get_by_role("button", name="Download CSV")).to_be_attached()
    with answer_delayed(page):
        choose(page.get_by_role("combobox", name="Method"), "Glowworm swarm")
    with answer_delayed(page):
        page.get_by_text("Parameter map").click()
    read_answers(page)
    expect(page).to_have_url(re.compile("view=map"))
    assert link(page).items() >= {"method": "gso", "dial": "sensor_range"}.items()


def test_a_menu_that_has_closed_sets_nothing(page, app_url):
    page.goto(f"{app_url}/hunt?seed=1")
    page.get_by_role("button", name="Settings").click()
    expect(page.get_by_role("textbox", name="Seed")).to_be_visible()
    for name in ("New hunt", "Projector"):
        with answer_delayed(page):
            page.get_by_role("button", name=name).click()
    read_answers(page)
    expect(page).to_have_url(re.compile("size=large"))
    assert link(page)["seed"] == "2"
