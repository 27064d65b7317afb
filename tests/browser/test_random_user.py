"""Random series of edits, at once and on a slow network. The quick run has one, on the slow network."""

import logging

import pytest
from playwright.sync_api import expect

from tests import extent
from tests.browser.hands import LAPTOP, button
from tests.browser.proxy import SLOW_SECONDS
from tests.browser.random_user import RandomUser
from tests.browser.visiting import expect_answered, expect_settled, link, player

BOTH_HOSTS = True
WITH_STRIPS = True
SEEDS = range(20 if extent.ALL else 1)
ACTIONS = 12

_CONTROLS = """(all) => all.map((it) => {
  const row = it.closest("[data-option]");
  const panel = it.closest(".drawer") ? `${"abcd"[row.dataset.panel]}.` : "";
  return [row ? panel + row.dataset.option : it.ariaLabel, it.type === "checkbox" ? String(it.checked) : it.value];
})"""
_FIELDS = {
    "Variant": "method",
    "Landscape": "landscape",
    "Level": "level",
    "Population (N)": "population",
    "Iterations": "iterations",
    "Evaluations": "evaluations",
    "Seed": "seed",
    "Box from": "box[0]",
    "Box to": "box[1]",
    "Shift in x": "shift[0]",
    "Shift in y": "shift[1]",
}


def with_parts(fields):
    return fields | {f"{name}[{i}]": part for name in fields for i, part in enumerate(fields[name].split(","))}


def assert_all_agree(user):
    page = user.page
    expect_answered(page)
    expect(page.locator(".notice[role=alert], [data-testid=stException]")).to_have_count(0)
    fields = with_parts(link(page))
    assert page.url.partition("?")[0].endswith(user.here)
    # An option that the method lacks waits out of sight for one that has it.
    wanted = {name: text for name, text in user.fields.items() if name in fields} | user.display
    assert {name: fields.get(name) for name in wanted} == wanted
    if user.here == "hunt":
        board = page.get_by_test_id("swarm-hunt")
        expect(board).to_have_attribute("data-hunt", f"bowl-{fields['seed']}-40")
        expect(board).to_have_attribute("data-left", str(left := max(0, 40 - user.tries.get(fields["seed"], 0))))
        expect(page.get_by_text("You and the swarms")).to_have_count(int(not left))
    else:
        expect_settled(page)
    button(user.toolbar, "Settings").click()
    boxes = user.toolbar.locator("select, [type=text]").or_(user.stage.locator(".exact, [role=switch]"))
    shown = {_FIELDS.get(name, name): value for name, value in boxes.evaluate_all(_CONTROLS)}
    assert shown == {name: fields.get(name) for name in shown}
    expect(button(user.toolbar, "Projector")).to_have_attribute("aria-pressed", str("size" in fields).lower())
    page.keyboard.press("Escape")


@pytest.mark.parametrize("delay", [*extent.long(0), SLOW_SECONDS], ids=["fast", "slow"])
@pytest.mark.parametrize("seed", SEEDS)
def test_every_last_edit_is_in_force(new_page, app_url, network, seed, delay):
    user = RandomUser(new_page(**LAPTOP), seed)
    network.delay = 0
    user.page.goto(f"{network.url}/{user.here}")
    user.arrive()
    network.delay = delay
    try:
        for _ in range(ACTIONS):
            user.act()
        assert_all_agree(user)
        network.delay = 0
        for page in sorted(user.wanted.keys() - {user.here}, key=lambda page: (page != "hunt", page)):
            user.change_page(page)
            assert_all_agree(user)
    finally:
        logging.getLogger("browser").warning("\n".join(user.log))

    fresh = new_page(**LAPTOP)
    fresh.goto(user.page.url.replace(network.url, app_url))
    expect_answered(fresh)
    assert link(fresh) == link(user.page)
    if user.here != "hunt":
        expect(player(fresh)).to_have_attribute("data-run", player(user.page).get_attribute("data-run"))
