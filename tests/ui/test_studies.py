"""The Compare and Tune pages, without a browser."""

import pytest

from swarm.algorithms import METHODS
from tests.extent import every
from tests.ui.app import controls, items, link, notices, open_page, press, send


def captions(app):
    return " ".join(caption.value for caption in app.caption)


def test_a_study_past_the_limit_is_refused_with_its_estimate_and_its_command():
    app = open_page("tune", view="map", population="100", iterations="1000", repeats="50")
    assert "minutes" in notices(app)[0]
    assert any(code.value.startswith('swarm-lab study map "ends=v&method=mcso') for code in app.code)


def test_a_map_of_one_parameter_against_itself_is_explained():
    assert "two different parameters" in notices(open_page("tune", view="map", across="w", up="w"))[0]


@pytest.mark.parametrize("measure", ["success", "error", "evaluations", "spread", "optima"])
def test_every_measure_makes_a_map_even_of_switches(measure):
    app = open_page("tune", view="map", across="chase", up="dispersal_rule", measure=measure, iterations="3")
    assert len(items(app)["Click a cell to play a typical run from it, or choose it here"]["options"]) == 1 + 4


def test_the_optimum_cannot_be_shifted_out_of_the_box():
    app = open_page("cuckoo", shift="1,2")
    send(app, {"kind": "part", "name": "shift", "index": 0, "text": "9"})
    assert "must keep the optimum" in notices(app)[0]
    assert link(app)["shift"] == "1,2"


def test_the_origin_check_reports_a_flag():
    app = open_page("cockroach", landscape="sphere")
    press(app, "Check for a pull to the origin")
    assert "⚑ Flagged" in app.table[0].value["Verdict"].iloc[0]


@pytest.mark.parametrize(
    "method", every(4, ["acs", *(id for id, kind in METHODS.items() if kind.family == "classics")])
)
def test_a_rival_can_be_tuned_and_compared(method):
    tuned = open_page("tune", method=method, iterations="2", population="5", repeats="1")
    compared = open_page("compare", **{"b.method": method, "evaluations": "200"})
    for app in (tuned, compared):
        assert not notices(app)
        assert link(app).get("method", link(app).get("b.method")) == method
        assert list(controls(app, panel=app is compared)) != [] or method == "random"


def test_a_race_shows_its_twenty_seeds():
    app = open_page("compare", seed="5", panels="2", evaluations="80")
    press(app, "Was that luck?")
    assert any("Seeds 5 to 24" in text.value for text in app.markdown)
    runs = items(app)["Click a dot to replay that run, or choose it here"]["options"]
    assert [name for _, name in runs[1:21]] == [f"A (ICSO), seed {seed}" for seed in range(5, 25)]
    assert "Evaluations to target" in app.table[0].value
    assert "A spreadsheet's MEDIAN" in captions(app)


def test_tune_offers_only_the_letters_of_a_rule_and_one_that_a_link_names():
    def offered(**fields):
        app = open_page("tune", method="rule", move="x + b*randn", iterations="2", repeats="1", **fields)
        return [label for _, label in items(app)["Parameter"]["options"]]

    titles = {name: p.title for name, p in METHODS["rule"].parameters().items()}
    assert [titles[letter] in offered() for letter in "abc"] == [False, True, False]
    assert titles["c"] in offered(dial="c")


def test_a_race_whose_runs_end_before_the_move_says_so_and_shows_no_result():
    app = open_page("compare", panels="2", clock="iterations", iterations="3", changes="5:shift=1,1")
    press(app, "Was that luck?")
    assert "before the optimum moves at iteration 5" in notices(app)[0]
    assert not app.table


def test_the_map_lists_the_changes_and_can_remove_one():
    small = {"method": "cs", "across": "pa", "up": "flight", "iterations": "3", "population": "5", "repeats": "2"}
    app = open_page("tune", view="map", changes="2:pa=1;9:shift=1,1", **small)
    assert items(app).keys() >= {
        "Left out, because an axis sets it for the whole run: pₐ 1 from iteration 2.",
        "In every cell: Optimum moved from iteration 9 (not reached).",
    }
    assert "lower of the two middle results" in captions(app)
    press(app, "Remove the change: pₐ 1 from iteration 2")
    assert link(app)["changes"] == "9:shift=1,1"


def test_a_typed_formula_gets_the_offer_of_a_landscape_with_more_dimensions_unless_that_is_hidden():
    small = {"panels": "2", "formula": "x*y", "population": "4", "evaluations": "4"}
    app = open_page("compare", **small)
    press(app, "In more dimensions?")
    assert "only in the plane" in notices(app)[0]
    press(app, "Race on Rastrigin instead")
    assert (link(app)["landscape"], notices(app)) == ("rastrigin", [])
    assert list(app.table[0].value) == ["Dimensions", "2", "5", "10", "20", "30"]
    press(app, "Stop and close")
    assert not app.table

    exercise = open_page("compare", hide="landscape", **small)
    press(exercise, "In more dimensions?")
    assert "Race on Rastrigin instead" not in items(exercise)
