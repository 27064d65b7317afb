"""Typed formulas and the presenting options, on every page that has settings."""

import pytest

from swarm.views.host import is_local
from tests.ui.app import controls, details, edit, films, items, link, notices, open_page, press

QUICK = {"cuckoo": {}, "compare": {"evaluations": "200"}, "tune": {"iterations": "3", "repeats": "1"}}


@pytest.mark.parametrize("page", QUICK)
def test_a_wrong_formula_is_pointed_at_and_the_last_good_landscape_stays(page):
    app = open_page(page, **QUICK[page])
    edit(app, landscape="formula")
    edit(app, formula="(x-1)^2+(y+2)^2")
    good = films(app)
    edit(app, formula="x+*y")
    assert "x+▶*y" in notices(app)[0]
    assert (films(app), link(app)["formula"]) == (good, "(x-1)^2+(y+2)^2")
    assert items(app)["f(x, y) ="]["value"] == "x+*y"


@pytest.mark.parametrize("formula", ["sqrt(-1)", "1/x", "0"])
def test_studies_cope_with_a_formula_that_has_no_optimum(formula):
    race = open_page("compare", formula=formula, goal="highest", evaluations="100")
    press(race, "Was that luck?")
    assert "Median value" in race.table[0].value
    open_page("tune", formula=formula, iterations="2")
    app = open_page("tune", formula=formula, view="map", across="chase", iterations="2", repeats="1")
    assert [label for _, label in items(app)["Outcome"]["options"]] == ["Median value", "Final spread"]


def test_leaving_a_linked_formula_and_coming_back_keeps_it():
    app = open_page("cuckoo", formula="x+y")
    edit(app, landscape="easom")
    assert link(app)["landscape"] == "easom"
    edit(app, landscape="formula")
    assert link(app)["formula"] == "x+y"


def test_hidden_controls_are_gone_and_keep_their_values_through_a_reset():
    app = open_page("cockroach", w="0.9", step="3", hide="w,seed,more,landscape", size="large")
    assert list(controls(app)) == ["step", "visual", "hunger_threshold"]
    assert {item["kind"] for item in items(app).values()}.isdisjoint({"number", "scenes"})
    assert details(app)["large"]
    press(app, "Reset")
    assert link(app).items() >= {"w": "0.9", "step": "2", "size": "large", "hide": "w,seed,more,landscape"}.items()


def test_a_misspelt_control_gets_a_suggestion():
    assert "Did you mean &#x27;step&#x27;" in notices(open_page("cockroach", hide="stepp"))[0]


@pytest.mark.parametrize(
    ("host", "local"),
    [("localhost", True), ("127.0.0.1", True), ("[::1]", True), ("0.0.0.0", True), ("lab.example", False)],
)
def test_a_link_to_this_computer_only_is_recognised(host, local):
    assert is_local(f"http://{host}:8501/cuckoo?seed=1") == local
