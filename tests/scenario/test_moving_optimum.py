"""The optimum moves in mid-run."""

import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from PIL import Image

import swarm
from swarm.core.fields import read_strictly
from swarm.export.formats import export
from swarm.export.python import python_code
from swarm.export.request import ExportRequest
from swarm.film.payload import make_film
from swarm.scenario.commands import apply, set_command
from swarm.scenario.comparison import read_subject
from swarm.scenario.run import scenario_from
from swarm.scenario.settings import settings_from_link
from swarm.studies.origin import OriginCheck
from swarm.studies.outcomes import outcome_of
from swarm.views.forms import FORMS

MOVING = {
    "method": "pso",
    "landscape": "sphere",
    "box": "10",
    "population": 6,
    "iterations": 4,
    "changes": "3:shift=4,5",
}


def bowl(points):
    return ((points - (4, 5)) ** 2).sum(axis=-1)


@pytest.mark.parametrize("method", swarm.methods())
def test_the_past_stays_and_everyone_measures_the_new_ground(method):
    common = {"bounds": [(-10, 10)] * 2, "method": method, "population": 6, "maxiter": 6, "record": True}
    still, moved = (swarm.minimize("sphere", **common, changes=each) for each in (None, {4: {"shift": [4, 5]}}))
    at = next(index for index, frame in enumerate(moved.trace) if frame.iteration == 4)
    assert [frame.x.tobytes() for frame in moved.trace[:at]] == [frame.x.tobytes() for frame in still.trace[:at]]
    before, move = moved.trace[at - 1 : at + 1]
    assert (move.phase.name, move.nfev, move.best_f) == ("Optimum moves", before.nfev + 6, move.f.min())
    np.testing.assert_array_equal(move.x, before.x)
    for frame in moved.trace[at:]:
        np.testing.assert_allclose(frame.f, bowl(frame.x))
        if hasattr(frame.phase, "r1"):  # a particle's own best is from the new ground too
            assert (bowl(frame.phase.p) <= bowl(move.x)).all()
            assert frame.iteration > 4 or np.array_equal(frame.phase.p, move.x)
    assert moved.fun == pytest.approx(bowl(moved.x))
    assert make_film(scenario_from(MOVING | {"method": method}))["moves"][0]["terrain"]["optima"] == [[4, 5]]


def test_a_rule_forgets_its_own_best():
    options = {"move": "own + randn", "keep": "always"}
    trace = swarm.minimize(
        "sphere", method="rule", options=options, maxiter=9, changes={9: {"shift": 50}}, record=True
    ).trace
    np.testing.assert_array_equal(trace[-1].phase.values["own"], trace[-2].x)


@pytest.mark.parametrize(
    ("f", "shift", "cause"),
    [
        (lambda x: x @ x, [1, 1], "not your own function"),
        ("sphere", [11, 0], "at iteration 3, shift .* must keep the optimum of Sphere within -10 to 10"),
        ("sphere", [1, 2, 3], "must be a number or 2 numbers"),
        ("sphere", "far", "shift must be"),
        ("sphere", [], "shift must be"),
        ("schwefel_2_26", [1, 1], "known only where it is"),
    ],
)
def test_a_move_that_cannot_be_made_is_refused(f, shift, cause):
    with pytest.raises(ValueError, match=f"changes: .*{cause}"):
        swarm.minimize(f, None if f == "schwefel_2_26" else [(-10, 10)] * 2, changes={3: {"shift": shift}})


def test_a_link_s_move_is_checked_and_goes_with_its_landscape():
    with pytest.raises(ValueError, match=r"changes: at iteration 3, shift .* must keep the optimum"):
        scenario_from(MOVING | {"changes": "3:shift=40,5"})
    settings = settings_from_link(FORMS["cuckoo"], {"landscape": "sphere", "changes": "2:pa=1;3:shift=4,5"})
    assert apply(settings, set_command(method="agsccs")).link["changes"].endswith("3:shift=4,5")
    assert apply(settings, set_command(landscape="rastrigin")).link["changes"] == "2:pa=1"


def test_without_a_prefix_it_moves_every_panel():
    fields = {"panels": 2, "landscape": "sphere", "changes": "3:shift=4,5", "b.changes": "2:rho=1;7:shift=1"}
    panels = read_strictly(read_subject, fields).panels()
    assert [run.shifts for run in panels] == [{3: [4, 5]}, {3: [4, 5], 7: [1, 1]}]
    with pytest.raises(ValueError, match="only shift is for all panels"):
        read_strictly(read_subject, fields | {"changes": "3:step=1"})


def test_a_study_judges_the_run_by_the_optimum_where_it_now_is():
    run = scenario_from(MOVING | {"population": 20, "iterations": 90, "changes": "20:shift=4,5"})
    outcome = outcome_of(run)
    assert outcome_of(replace(run, iterations=19)).evaluations_to(0.1) < 400 < outcome.evaluations_to(0.1) < np.inf
    assert outcome.optima_held == 1
    assert not any(each.shifts for each in OriginCheck((run,)).scenarios())


@pytest.mark.parametrize(
    "more", [{}, {"box": "0,300", "shift": "200,200"}, {"landscape": "formula", "formula": "x^2+y"}]
)
def test_the_python_that_is_taken_away_repeats_the_run(more):
    run, names = scenario_from(MOVING | more), {}
    exec(python_code(run), names)
    assert names["result"].population.tobytes() == run.run().population.tobytes()


@pytest.mark.parametrize("terrain", ["full", "known"])
def test_tables_and_pictures_have_the_ground_of_their_moment(terrain):
    def brightest_in(picture):
        plot = np.asarray(picture.convert("L").resize((1280, 720)).crop((76, 112, 632, 668)).resize((20, 20)))
        row, column = np.unravel_index(plot.argmax(), plot.shape)
        return column - 9.5, 9.5 - row

    run = scenario_from(MOVING | {"method": "random", "population": 300, "changes": "3:shift=7,-7", "shift": "-7,7"})
    request = ExportRequest(run, terrain=terrain)
    table = pd.read_csv(io.BytesIO(export(request, "csv")))
    assert table.groupby("iteration")["shift_x"].first().tolist() == [-7, -7, -7, 7, 7]
    film = Image.open(io.BytesIO(export(request, "gif")))
    film.seek(2)
    assert np.sign(brightest_in(film)).tolist() == [-1, 1]
    film.seek(film.n_frames - 1)
    assert np.sign(brightest_in(film)).tolist() == [1, -1]
