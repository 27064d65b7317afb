"""The page's settings live in its link."""

import gzip

from swarm.line import films
from swarm.ui.solar.controls import Upload
from tests.solar.curves import POINTS, saved, workbook
from tests.ui.app import details, edit, items, link, notices, open_page


def film(app):
    return details(app)["film"]["digest"]


def test_a_link_opens_the_same_fit():
    app = open_page("solar", iterations="5", **{"bounds.n": "1,2"})
    edit(app, curve="module")
    edit(app, **{"bounds.rs": "0, 0.1"})
    shared = link(app)
    assert (shared["cells"], shared["temperature"], shared["bounds.rs"]) == ("36", "45", "0,0.1")
    assert "bounds.n" not in shared
    assert b"Synthetic module" in gzip.decompress(films._films[film(app)])
    assert film(open_page("solar", **shared)) == film(app)


def test_a_file_s_fit_is_as_it_was_left_after_a_look_at_an_example():
    app = open_page("solar", curve="file", iterations="2")
    app.session_state["solar-upload"] = Upload("cell.csv", saved().encode())
    edit(app, temperature=33, cells=2, **{"bounds.n": "0.5,2"})
    left = link(app), film(app)
    edit(app, curve="module")
    assert (link(app)["temperature"], link(app)["cells"], link(app).get("bounds.n")) == ("45", "36", None)
    edit(app, temperature=50)
    edit(app, curve="file")
    assert (link(app), film(app)) == left


def test_the_other_sweeps_and_sheets_are_offered():
    app = open_page("solar", curve="file", iterations="2")
    back = [(v, 0.9 * i) for v, i in reversed(POINTS)]
    data = workbook(notes=[["Monday"]], loop=[("V", "I"), *POINTS, *back], again=[("V", "I"), *back])
    app.session_state["solar-upload"] = Upload("cell.xlsx", data)
    first = film(app.run())
    assert "holds 2 sweeps" in notices(app)[1]
    assert [len(items(app)[name]["options"]) for name in ("Sheet", "Sweep")] == [3, 2]
    edit(app, sweep=2)
    assert film(app) != first
    assert link(app)["sweep"] == "2"
    edit(app, sheet=1)
    assert "Sheet 1 of 3: No row" in notices(app)[0]
    edit(app, sheet=2)
    assert film(app) == first


def test_wrong_settings_are_named():
    app = open_page("solar", curve="file", cells="0", population="1000", iterations="101")
    assert len(notices(app)) == 2
    assert "iterations must be a whole number from 1 to 100," in notices(app)[1]
    assert app.subheader[0].value == "Fit your own curve"


def test_an_annealer_s_temperature_is_not_the_cells():
    app = open_page("solar", temperature="40", iterations="2")
    edit(app, method="anneal")
    edit(app, **{items(app)["Temperature (T₀)"]["control"]["name"]: 0.5})
    assert (link(app)["temperature"], link(app)["method.temperature"]) == ("40", "0.5")
