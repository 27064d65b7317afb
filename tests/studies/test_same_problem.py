"""A study compares only runs that faced the same problem, and takes no rounding noise for a difference."""

import csv

import numpy as np
import pytest

from swarm.cli import main
from swarm.export.request import ExportRequest
from swarm.scenario.commands import apply, set_command
from swarm.scenario.scenes import scenes_of
from swarm.scenario.settings import settings_from_link
from swarm.studies.outcomes import Outcome, outcome_of, outcomes_of, without_rounding_noise
from swarm.studies.study import STUDIES
from swarm.ui.charts.race import final_dots, median_curves
from swarm.views.forms import FORMS

# An iteration costs A about three times what it costs B.
SMALL = {"panels": 2, "landscape": "sphere", "population": 6, "iterations": 12, "a.method": "icso", "b.method": "pso"}
MOVE = "8:shift=2,1"


def raced(fields):
    race = STUDIES["race"](SMALL | fields)
    return race, outcomes_of(race.scenarios())


def test_the_moving_scene_races_on_iterations_whatever_the_budget():
    race = STUDIES["race"](dict(FORMS["compare"].scene_named("Moving").fields) | {"evaluations": 2000})
    outcomes = outcomes_of(race.scenarios())
    assert {(run.iterations, len(run.moved_at)) for run in outcomes} == {(60, 1)}
    assert race.verdict(outcomes) == "B (CS) clearly beats A (ICSO)."
    assert "60 iterations for every run" in race.terms
    assert {row["evaluation_limit"] for row in race.table(outcomes)} == {None}


def test_the_curves_of_a_race_on_iterations_follow_the_runs_by_iteration():
    race, outcomes = raced({"clock": "iterations", "changes": MOVE})
    assert outcomes[0].errors_at(np.arange(13), "iterations").tolist() == race.scenarios()[0].run().history.tolist()
    assert median_curves(race, race.by_panel(outcomes)).data["Iterations"].max() == 12


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"clock": "iterations", "changes": MOVE, "iterations": 7}, "end at iteration 7, before the optimum moves"),
        ({"clock": "iterations", "a.changes": MOVE}, "does not move in the same way"),
        ({"clock": "iterations", "a.changes": MOVE, "b.changes": "9:shift=2,1"}, "does not move in the same way"),
        ({"a.changes": MOVE, "b.changes": "8:shift=1,2"}, "does not move in the same way"),
        ({"changes": MOVE, "evaluations": 70}, "20 of the 20 runs of A (ICSO) end before the optimum moves"),
        ({"changes": MOVE, "evaluations": 200}, "after about 48 evaluations for B (PSO) and 110 for A"),
    ],
)
def test_runs_that_face_different_problems_get_no_verdict(fields, reason):
    race, outcomes = raced(fields)
    assert reason in race.refusal(outcomes)
    assert race.verdict(outcomes) == race.refusal(outcomes)


@pytest.mark.parametrize(
    "fields",
    [
        {"clock": "iterations", "changes": MOVE, "iterations": 8},
        {"clock": "iterations", "a.changes": "8:shift=2", "b.changes": "8:shift=2,2"},
        {"evaluations": 200, "changes": MOVE, "a.method": "gso"},
        {"evaluations": 200, "a.changes": "4:shift=2,1", "b.changes": MOVE},
    ],
)
def test_runs_that_meet_the_same_move_at_the_same_time_get_a_verdict(fields):
    race, outcomes = raced(fields)
    assert race.refusal(outcomes) == ""
    assert "clear" in race.verdict(outcomes)


def test_the_command_says_why_there_is_no_verdict(tmp_path, capsys):
    link = "&".join(f"{name}={value}" for name, value in (SMALL | {"changes": MOVE, "evaluations": 70}).items())
    main(["study", "race", link, "--output", str(tmp_path / "race.csv")])
    assert "No verdict: with 70 evaluations" in capsys.readouterr().out
    assert len(list(csv.DictReader((tmp_path / "race.csv").read_text("utf-8").splitlines()))) == 40


def test_a_race_names_a_change_of_an_option_that_its_runs_do_not_reach():
    race, outcomes = raced({"evaluations": 70, "a.changes": "8:w=1", "b.changes": "8:w=1"})
    assert race.notes(outcomes) == ["20 of the 20 runs of A (ICSO) ended before its change at iteration 8."]


def test_titles_and_exports_tell_which_changes_are_made():
    def comparison(**fields):
        return STUDIES["race"](SMALL | {"clock": "iterations"} | fields).comparison

    assert comparison(**{"a.changes": "20:w=1"}).differences() == ["w 1 from iteration 20 (not reached)", ""]
    later = comparison(**{"a.changes": MOVE, "b.changes": "9:shift=2,1"})
    assert later.differences() == ["shift 2,1 from iteration 8", "shift 2,1 from iteration 9"]
    assert "moves" not in ExportRequest(subject=comparison(changes=MOVE, iterations=7)).summary_line
    short = comparison(changes=MOVE, clock="evaluations", evaluations=70)
    assert ExportRequest(subject=short).summary_line.endswith("moves at iteration 8 (not reached by A)")


@pytest.mark.parametrize("goal", ["lowest", "highest"])
@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        (1.8e-102, 7.2e-31, "There is no clear"),
        (1e6, 1e6 + 1e-9, "There is no clear"),
        (-2, -1.999, "A (ICSO) clearly"),
    ],
)
def test_a_formula_s_values_count_as_equal_within_rounding(goal, a, b, expected):
    race = STUDIES["race"](SMALL | {"landscape": "formula", "goal": goal})
    sign, empty = race.comparison.place.build().sign, np.zeros(0)
    outcomes = [Outcome(seed, error, 1, 1, 0, empty, empty, sign) for error in (a, b) for seed in range(20)]
    assert race.verdict(outcomes).startswith(expected)


def test_only_results_within_rounding_become_equal():
    assert without_rounding_noise([[1 + 1e-15, np.inf, 0], [1, 1e-13, 1e-11]]) == [[1, np.inf, 0], [1, 0, 1e-11]]


@pytest.mark.parametrize("tolerance", [0, 30])
def test_runs_that_never_reach_the_target_are_drawn_above_all_others(tolerance):
    race, outcomes = raced({"measure": "evaluations", "evaluations": 30, "tolerance": tolerance, "box": 100})
    chart = final_dots(race.comparison, race.by_panel(outcomes), None)
    failed = chart.data["Evaluations to target"] == "not reached"
    axis = chart.to_dict()["encoding"]["y"]["axis"]
    assert failed.any()
    assert (chart.data["y"][failed] == axis["values"][-1]).all()
    assert (chart.data["y"][~failed] <= axis["values"][-2]).all()
    assert "not reached" in axis["labelExpr"]


@pytest.mark.parametrize("kind", ["map", "sweep"])
def test_a_change_cannot_override_an_axis_and_the_others_stay(kind):
    grid = STUDIES[kind]({"dial": "w", "changes": "1:w=1;2:visual=3;3:shift=1,1", "iterations": 4, "repeats": 1})
    assert {str(run.changes) for run in grid.scenarios()} == {"2:visual=3;3:shift=1,1"}
    assert outcome_of(grid.scenarios()[0]).error != outcome_of(grid.scenarios()[1]).error


MOVING_PAGES = [page for page in FORMS if any(scene.name == "Moving" for scene in scenes_of(page))]


@pytest.mark.parametrize("page", MOVING_PAGES)
def test_a_scene_tells_of_its_move_only_while_it_happens(page):
    moving = settings_from_link(FORMS[page], {"scene": "Moving"})
    for fields in ({"changes": None}, {"iterations": "29"}, {"changes": "10:shift=1,1"}):
        assert apply(moving, set_command(**fields)).scene is None
    for fields in ({"iterations": "30"}, {"changes": "30:shift=1,1"}):
        assert apply(moving, set_command(**fields)).scene.name == "Moving"


def test_a_scene_s_sentence_goes_with_the_clock_or_the_shift_that_it_relies_on():
    moving = settings_from_link(FORMS["compare"], {"scene": "Moving"})
    assert apply(moving, set_command(clock="evaluations")).scene is None
    assert apply(settings_from_link(FORMS["cockroach"], {"scene": "Magnet"}), set_command(shift="1,1")).scene is None


def test_reset_brings_back_an_exercise_s_move():
    exercise = settings_from_link(FORMS["cockroach"], {"scene": "Moving", "hide": "seed"})
    assert apply(apply(exercise, set_command(changes=None)), {"kind": "reset"}).link == exercise.link
