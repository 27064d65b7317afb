import re

import pytest

from swarm.algorithms import METHODS
from swarm.core.fields import as_text
from swarm.explain.goal import TURNS, turned
from swarm.film.payload import make_squeezed_film
from swarm.paths import ASSETS
from swarm.scenario.run import scenario_from
from tests.ui.app import controls, edit, films, link, notices, open_page, press


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cockroach", ["step", "visual", "w", "hunger_threshold"]),
        ("glowworm", ["rho", "gamma", "sensor_range", "step"]),
        ("cuckoo", ["pa", "alpha"]),
    ],
)
def test_the_sliders_that_matter_are_in_plain_sight(page, names):
    app = open_page(page)
    assert [name for name, control in controls(app).items() if control["prominent"]] == names
    assert all(control["help"] for control in controls(app).values())


@pytest.mark.parametrize("method", METHODS)
def test_each_control_sends_the_player_the_run_with_its_value(method):
    fields = {"method": method, "iterations": "6", "population": "10", "landscape": "rastrigin"}
    if method == "rule":  # it offers only the letters that its text uses
        fields["move"] = "a*x + b*(leader - x) + c*randn + d"
    app = open_page(METHODS[method].family, **fields)
    assert list(controls(app)) == list(METHODS[method].parameters())
    for name, control in controls(app).items():
        ends = control["choices"] or [as_text(control.get(end, end == "high")) for end in ("high", "low")]
        ends = [f"{fields['move']} - v"] if name == "move" and method == "rule" else ends
        before, fields[name] = films(app), next(end for end in ends if end != control["value"])
        edit(app, **{name: fields[name]})
        assert films(app).startswith(make_squeezed_film(scenario_from(fields))), name
        assert films(app) != before
        assert link(app)[name] == controls(app)[name]["value"] == fields[name]


def test_a_wrong_value_gets_the_usual_message_and_stays_to_be_mended():
    app = open_page("cuckoo", pa="0.6")
    good = films(app)
    edit(app, pa="2,5")
    assert "pa must be a number from 0 to 1, not &#x27;2,5&#x27;" in notices(app)[0]
    assert (films(app), link(app)["pa"], controls(app)["pa"]["value"]) == (good, "0.6", "2,5")
    edit(app, pa="0.5")
    assert (notices(app), link(app)["pa"]) == ([], "0.5")


def test_an_edit_that_comes_twice_counts_once():
    app = open_page("cuckoo")
    edit(app, serial=1, pa=0.6)
    press(app, "Reset")
    edit(app, serial=1, pa=0.6)
    assert link(app)["pa"] == "0.25"


def test_a_change_waits_for_a_variant_that_has_its_option():
    app = open_page("cockroach", changes="5:step=1;9:w=0.5")
    app.selectbox("cockroach-method").set_value("cso").run()
    assert (notices(app), link(app)["changes"]) == ([], "5:step=1")
    app.selectbox("cockroach-method").set_value("mcso").run()
    assert link(app)["changes"] == "5:step=1;9:w=0.5"


def test_what_the_visitor_set_outlasts_a_change_of_variant_and_landscape_and_the_rest_follows_the_box():
    app = open_page("cockroach")
    edit(app, w=0.9)
    app.selectbox("cockroach-method").set_value("cso").run()
    assert "w" not in link(app)
    app.selectbox("cockroach-landscape").set_value("sphere").run()
    app.selectbox("cockroach-method").set_value("mcso").run()
    assert link(app).items() >= {"w": "0.9", "visual": "20", "box": "-100,100"}.items()
    assert controls(app)["visual"].items() >= {"value": "20", "high": 200, "paper": "5"}.items()


def test_a_preset_sets_the_parameters_afresh_and_reset_sets_everything():
    app = open_page("cuckoo", pa="0.6", seed="7")
    app.segmented_control("cuckoo-preset").set_value("paper").run()
    assert link(app).items() >= {"pa": "0.25", "alpha": "0.01", "discovery": "matlab", "seed": "7"}.items()
    press(app, "Reset")
    assert link(app) == link(open_page("cuckoo"))


def test_a_run_past_the_limit_is_refused_and_the_numbers_stay_to_be_mended():
    app = open_page("cuckoo", population="200", iterations="10")
    before = films(app)
    app.text_input("cuckoo-iterations").set_value("600").run()
    assert "at most 100,000" in notices(app)[0]
    assert (films(app), app.text_input("cuckoo-iterations").value) == (before, "600")
    app.text_input("cuckoo-population").set_value("5").run()
    assert not notices(app)
    assert link(app).items() >= {"population": "5", "iterations": "600"}.items()


def test_a_value_beyond_the_sliders_usual_range_is_kept():
    assert controls(open_page("cockroach", step="9.5"))["step"].items() >= {"value": "9.5", "high": 9.5}.items()


def test_new_seed_gives_another_run():
    app = open_page("cuckoo")
    before = films(app)
    press(app, "New seed")
    assert link(app)["seed"] != "1"
    assert films(app) != before


def test_a_browser_that_missed_the_first_run_still_draws_every_widget_at_its_value():
    """Only the run that changes a value sends it; any later one sends the widget's default alone."""
    app = open_page("cuckoo", method="agsccs", landscape="rastrigin", pa="0.6", seed="7", guided="true").run()
    assert app.text_input("cuckoo-seed").proto.default == "7"
    assert list(app.segmented_control("cuckoo-preset").proto.default) == [0]
    for box in app.selectbox:
        assert box.proto.default == box.index > 0


def test_a_comma_in_a_number_box_is_a_decimal_sign_or_gets_a_message():
    app = open_page("cuckoo", iterations="10")
    app.text_input("cuckoo-shift-0").set_value("2,5").run()
    assert link(app)["shift"] == "2.5,0"
    for name, text in (("shift-1", "1,000"), ("box-0", "low"), ("population", "2,5"), ("population", "1,000")):
        before, kept = link(app), app.text_input(f"cuckoo-{name}").value
        app.text_input(f"cuckoo-{name}").set_value(text).run()
        assert (len(notices(app)), link(app)) == (1, before)
        app.text_input(f"cuckoo-{name}").set_value(kept).run()
    app.button("stepper-cuckoo-iterations-True").click().run()
    assert link(app)["iterations"] == "20"


def test_the_notes_turn_with_the_goal():
    notes = "".join(path.read_text("utf-8") for path in (ASSETS / "families").glob("*.md"))
    assert all(phrase in notes for phrase in TURNS)
    assert not re.search(r"\blow(est)? (value|point)|hollow|valley|downhill|minimum", turned(notes, -1))
    app = open_page("glowworm", landscape="formula", formula="-x^2", goal="highest", iterations="2")
    assert any("we look for high values" in text.value for text in app.markdown)


def test_a_browser_that_still_reports_the_old_link_does_not_undo_an_edit():
    app = open_page("cuckoo", pa="0.6")
    old = dict(link(app))
    edit(app, pa="0.3")
    app.query_params.update(old)
    app.run()
    assert link(app)["pa"] == controls(app)["pa"]["value"] == "0.3"
