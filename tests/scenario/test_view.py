"""The link fields that keep a view."""

import pytest

from swarm.classroom.homework import read_homework
from swarm.scenario.commands import apply, set_command
from swarm.scenario.link_repair import repair_query
from swarm.scenario.links import query_of, repair_link, run_fields_of
from swarm.scenario.settings import settings_from_link
from swarm.views.forms import FORMS
from swarm.views.pages import PAGES
from swarm.views.visit import Visit

VIEW = {
    "at": "30",
    "phase": "Chase",
    "creature": "7",
    "look": "3d",
    "angle": "-30,40",
    "zoom": "3,2,0.5",
    "curve": "spread",
}


def player_data(page, **link):
    visit = Visit()
    visit.open(page, link)
    return next(block.data for block in PAGES[page](visit) if "live" in getattr(block, "data", ()))


def test_a_view_changes_no_run_outlasts_an_edit_and_goes_with_its_scene():
    plain, settings = (settings_from_link(FORMS["cockroach"], link) for link in ({}, VIEW | {"caption": "Look"}))
    assert (settings.value, settings.problems, settings.link_without_view) == (plain.value, [], plain.link)
    assert run_fields_of(repair_link(query_of(settings.link))) == run_fields_of(repair_link(query_of(plain.link)))
    assert apply(settings, set_command(step="3")).link.items() >= VIEW.items()
    assert apply(settings, {"kind": "scene", "name": "Magnet"}).presentation.view == {}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("at", "-1"),
        ("at", "1.5"),
        ("creature", "0"),
        ("look", "side"),
        ("zoom", "1,2"),
        ("zoom", "1,2,0"),
        ("angle", "nan,1"),
        ("caption", "x" * 301),
    ],
)
def test_a_bad_field_is_named_and_left_out(name, text):
    settings = settings_from_link(FORMS["compare"], {name: text, "panel": "b"})
    (problem,) = settings.problems
    assert problem.startswith(f"In the link: {name} ")
    assert settings.presentation.view == {"panel": "b"}


@pytest.mark.parametrize("caption", ["100%done + 5%20", "Where? (And why.)", "a&amp;b #1 <b>"])
def test_a_caption_comes_through_a_link_as_it_was_written(caption):
    assert repair_query(query_of({"caption": caption})).fields == {"caption": caption}
    assert player_data("glowworm", caption=caption)["note"] == caption


def test_hiding_the_strips_keeps_back_strips_bands_and_verdicts_but_no_slider():
    shown, hidden = (player_data("cuckoo", **link)["live"] for link in ({}, {"hide": "strips"}))
    assert ("effects" in shown, "effects" in hidden) == (True, False)
    assert [len(each["panels"][0]["controls"]) for each in (shown, hidden)] == [len(shown["panels"][0]["controls"])] * 2


def test_a_rule_that_is_handed_in_with_its_view_counts_as_one_without():
    links = [
        settings_from_link(FORMS["invent"], {"move": "x + rand"} | view).link
        for view in ({}, VIEW | {"caption": "My rule"})
    ]
    plain, with_view = (read_homework(f"lab.html#/invent?{query_of(link)}") for link in links)
    assert (with_view.problems, len(with_view.groups)) == ([], 1)
    assert [each.answers for each in with_view.groups.values()] == [each.answers for each in plain.groups.values()]
