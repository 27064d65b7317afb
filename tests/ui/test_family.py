import re

import pytest

from swarm.algorithms import METHODS
from swarm.core.fields import as_text
from swarm.explain.goal import MAXIMISING_PHRASES, reword_for_goal
from swarm.landscapes import classroom
from swarm.line.films import recipe_of
from swarm.paths import ASSETS
from swarm.scenario.run import LANDSCAPE, scenario_from
from tests.extent import every
from tests.ui.app import controls, details, edit, films, items, link, notices, open_page, press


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


@pytest.mark.parametrize("method", every(3, METHODS))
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
        assert [recipe_of(film).args for film in films(app)] == [(scenario_from(fields),)], name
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


def test_a_slider_s_range_and_the_paper_s_value_follow_the_box():
    app = open_page("cockroach", landscape="sphere")
    assert controls(app)["visual"].items() >= {"value": "20", "high": 200, "paper": "5"}.items()


def test_a_run_past_the_limit_is_refused_and_the_number_stays_in_its_box():
    app = open_page("cuckoo", population="200", iterations="10")
    before = films(app)
    edit(app, iterations=600)
    assert "at most 100,000" in notices(app)[0]
    assert (films(app), items(app)["Iterations"]["value"]) == (before, "600")
    assert "at most 100,000" in items(app)["Iterations"]["problem"]


@pytest.mark.parametrize(
    ("page", "method", "move", "restarts"), [("glowworm", "pgso", "hybrid", False), ("invent", "rule", "x + v", True)]
)
def test_only_a_typed_rule_restarts_the_film(page, method, move, restarts):
    app = open_page(page, method=method, iterations="2")
    before = details(app)["restart_on"], films(app)
    edit(app, move=move)
    assert (details(app)["restart_on"] != before[0], films(app) != before[1]) == (restarts, True)


def test_a_value_beyond_the_sliders_usual_range_is_kept():
    assert controls(open_page("cockroach", step="9.5"))["step"].items() >= {"value": "9.5", "high": 9.5}.items()


def test_the_notes_turn_with_the_goal():
    notes = "".join(path.read_text("utf-8") for path in (ASSETS / "families").glob("*.md"))
    assert all(phrase in notes for phrase in MAXIMISING_PHRASES)
    assert not re.search(r"\blow(est)? (value|point)|hollow|valley|downhill|minimum", reword_for_goal(notes, -1))
    app = open_page("glowworm", landscape="formula", formula="-x^2", goal="highest", iterations="2")
    assert any("we look for high values" in text.value for text in app.markdown)


def test_race_it_moves_the_optimum_for_the_rivals_too():
    app = open_page("invent", landscape="sphere", iterations="6", changes="3:shift=1,1;4:a=2")
    press(app, "Race it")
    assert link(app).items() >= {"changes": "3:shift=1,1", "a.changes": "4:a=2", "clock": "iterations"}.items()


def test_the_list_of_landscapes_starts_with_the_classroom_s_and_lacks_none():
    ids = [id for id, _ in items(open_page("cockroach"))["Landscape"]["options"]]
    assert ids[:3] == ["easom", "schaffer_f6", "rastrigin"]
    assert set(ids[:12]) == set(classroom.IDS)
    assert sorted(ids) == sorted(LANDSCAPE.choices)
