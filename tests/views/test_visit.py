"""The owner of a visitor's settings, without Streamlit."""

from urllib.parse import urlencode

import pytest

from swarm.scenario.commands import set_command
from swarm.scenario.links import query_of
from swarm.views.visit import Visit

COPY = {"kind": "copy", "name": "a."}


def arrived(page, **link):
    visit = Visit()
    visit.begin_run(page, urlencode(link), None)
    return visit


def report(visit, *commands):
    """As the browser makes it from the last answer."""
    numbered = [
        {"form": visit.settings.form.name, "serial": serial, **command}
        for serial, command in enumerate(commands, visit.applied + 1)
    ]
    link = query_of(visit.settings.link)
    return {"page": visit.page, "link": link, "opening": visit.opening, "applied": visit.applied, "commands": numbered}


def back_to(visit):
    """The command that the browser would send on coming back to this entry in its history."""
    return {"kind": "open", "page": visit.page, "link": query_of(visit.settings.link), "opening": visit.opening}


def test_a_command_that_comes_again_is_applied_once():
    visit = arrived("compare", panels="2")
    sent = report(visit, COPY)
    for _ in range(2):
        visit.begin_run("compare", "panels=2", sent)
    assert (visit.settings.link["panels"], visit.applied) == ("3", 1)


def test_a_new_session_goes_on_from_the_browser_s_report_and_not_from_the_first_link():
    lost = arrived("compare", panels="2")
    lost.begin_run("compare", "", report(lost, set_command(seed="7")))
    sent, visit = report(lost, COPY), Visit()
    visit.begin_run("compare", "panels=2", sent)
    assert visit.settings.link.items() >= {"panels": "3", "seed": "7"}.items()
    assert (visit.applied, visit.opening) == (2, lost.opening)


def test_an_edit_that_arrives_with_the_next_page_counts_and_back_does_not_undo_it():
    visit = arrived("cuckoo")
    entry = back_to(visit)
    visit.begin_run("glowworm", "", report(visit, set_command(pa="0.6"), set_command(size="large")))
    assert (visit.settings.link["method"], visit.settings.link["size"]) == ("gso", "large")
    visit.begin_run("cuckoo", "", report(visit, entry))
    assert visit.settings.link.items() >= {"pa": "0.6", "size": "large"}.items()


def test_back_past_another_link_gives_the_earlier_one_with_the_display_as_it_is_now():
    visit = arrived("cuckoo", pa="0.6", size="large")
    entry = back_to(visit)
    visit.open("cuckoo", {"seed": "9"})
    visit.set(size=None)
    visit.take(entry)
    assert (visit.settings.link["pa"], visit.settings.link["seed"], visit.settings.presentation.large) == (
        "0.6",
        "1",
        False,
    )


def test_a_chosen_landscape_follows_once_but_not_over_a_link_s_own_or_after_a_scene():
    def landscape_on(page, **link):
        visit.open(page, link)
        return visit.settings.link["landscape"]

    visit = arrived("cockroach")
    visit.set(landscape="ackley")
    assert (landscape_on("glowworm"), visit.settings.scene) == ("ackley", None)
    assert landscape_on("cuckoo", landscape="sphere") == landscape_on("cuckoo") == "sphere"
    visit.set(landscape="formula")
    visit.set(formula="x+y")
    assert (landscape_on("cockroach"), visit.settings.link["formula"]) == ("formula", "x+y")
    visit.take({"kind": "scene", "name": "Gather", "form": "cockroach"})
    assert landscape_on("compare") == "himmelblau"


@pytest.mark.parametrize("page_comes_first", [False, True])
def test_back_finds_a_page_as_it_was_left_whichever_of_its_two_requests_comes_first(page_comes_first):
    visit = arrived("glowworm", landscape="himmelblau", box="-5,11")
    entry = back_to(visit)
    visit.begin_run("cuckoo", "", None)
    visit.set(landscape="ackley")
    if page_comes_first:
        visit.begin_run("glowworm", "", None)
    visit.begin_run("glowworm", "", report(visit, entry))
    assert visit.settings.link.items() >= {"landscape": "himmelblau", "box": "-5,11"}.items()

    visit.begin_run("cockroach", "", None)
    entry = back_to(visit)
    visit.begin_run("cuckoo", "", None)
    visit.begin_run("cockroach", "", report(visit, entry))
    assert visit.settings.link["landscape"] == "ackley"
