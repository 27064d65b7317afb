import csv
from dataclasses import replace
from math import ceil, floor

import numpy as np
import pytest

import swarm
from swarm.algorithms import METHODS
from swarm.cli import main
from swarm.core.fields import read_strictly
from swarm.scenario.comparison import read_comparison
from swarm.scenario.run import scenario_from
from swarm.scenario.scenes import scenes_of
from swarm.studies.origin import OriginCheck
from swarm.studies.outcomes import outcome_of
from swarm.studies.race import Race
from swarm.studies.study import STUDIES
from swarm.studies.tuning import MAP_SIDE, axis_of, map_of, read_tuning, sweep_of, tunable, value_of
from swarm.ui.charts.grid import map_chart, ticks_of


@pytest.mark.parametrize(("method", "flagged"), [("cso", False), ("mcso", True), ("icso", True), ("sccso", True)])
def test_the_origin_check_flags_the_methods_that_multiply_the_position(method, flagged):
    check = OriginCheck((scenario_from({"method": method, "landscape": "sphere"}),))
    (pull,) = check.pulls([outcome_of(scenario) for scenario in check.scenarios()])
    assert pull.flagged == flagged


def test_the_origin_check_uses_the_same_seeds_at_the_origin_and_a_tenth_of_the_box_away():
    runs = OriginCheck((scenario_from({"landscape": "easom", "shift": "1,2"}),)).scenarios()
    assert [run.seed for run in runs[:20]] == [run.seed for run in runs[20:]] == list(range(1, 21))
    assert runs[0].place.build().optimum_x == pytest.approx([0, 0])
    assert runs[-1].place.build().optimum_x == pytest.approx([2, 2])


def test_panels_share_a_start_and_spend_the_same_budget():
    results = [panel.run(record=True) for panel in read_strictly(read_comparison, {"panels": 4}).panels()]
    assert [result.nfev for result in results] == [4000] * 4
    assert all(np.array_equal(result.trace[0].x, results[0].trace[0].x) for result in results)


def test_a_race_has_twenty_different_seeds_and_an_equal_budget_by_either_clock():
    scenarios = Race(read_strictly(read_comparison, {"clock": "iterations", "seed": 5})).scenarios()
    assert [scenario.seed for scenario in scenarios] == list(range(5, 25)) * 3
    assert {scenario.budget for scenario in scenarios} == {4000}


def test_titles_say_what_differs():
    fields = {"a.method": "cs", "c.pa": "0.6"}
    assert read_strictly(read_comparison, fields).differences() == ["pₐ 0.25", "", "pₐ 0.6"]


@pytest.mark.parametrize(
    ("method", "pair"), [("icso", ["step", "w"]), ("gso", ["rho", "sensor_range"]), ("cs", ["pa", "alpha"])]
)
def test_the_map_opens_on_the_familys_story_and_fills_coarse_to_fine(method, pair):
    grid = map_of(read_strictly(read_tuning, {"method": method}))
    assert [axis.name for axis in grid.axes] == pair
    assert set(grid.cells()[:9]) >= {(0, 0), (6, 6), (0, len(grid.axes[1].values) - 1)}
    assert len(set(grid.cells())) == len(grid.axes[0].values) * len(grid.axes[1].values)


@pytest.mark.parametrize("method", swarm.methods())
def test_every_parameter_can_be_dialled_through_its_own_value_and_the_papers(method):
    for name in tunable(scenario_from({"method": method}).method):
        tuning = read_strictly(read_tuning, {"method": method, "dial": name})
        sweep = sweep_of(tuning)
        (axis,) = sweep.axes
        assert {axis.paper, value_of(tuning.scenario, name)} <= set(axis.values)
        assert len(axis.values) <= 27
        assert tuning.scenario in sweep.scenarios()


def test_the_command_runs_a_study_from_its_link(tmp_path):
    output = tmp_path / "race.csv"
    main(["study", "race", "http://127.0.0.1/compare?panels=2&evaluations=200&v=1", "--output", str(output)])
    rows = list(csv.DictReader(output.read_text("utf-8").splitlines()))
    race = Race(read_strictly(read_comparison, {"panels": 2, "evaluations": 200}))
    assert [float(row["error"]) for row in rows] == [scenario.run().fun for scenario in race.scenarios()]


def test_the_opening_comparison_s_race_is_won_by_those_whom_its_scene_praises():
    race = Race(replace(scenes_of("compare")[0].subject, seed=301))
    verdict = race.verdict([outcome_of(run) for run in race.scenarios()])
    assert verdict.startswith("B (GSO) clearly holds more optima than A (ICSO)")


def test_a_map_s_cells_are_pale_until_they_have_been_run():
    grid = STUDIES["map"]({"method": "cs", "iterations": "1", "repeats": "1"})
    chart = map_chart(grid, grid.by_cell([outcome_of(run) for run in grid.scenarios()[:4]])).to_dict()
    cells = next(layer for layer in chart["layer"] if "opacity" in layer["encoding"])
    assert cells["encoding"]["opacity"] == {"condition": [{"test": "(datum.cell >= 0)", "value": 1}], "value": 0.2}
    rows = max(chart.get("datasets", {}).values(), key=len, default=None) or cells["data"]["values"]
    assert sum(row["cell"] >= 0 for row in rows) == 4 < len(rows)


@pytest.mark.parametrize("method", METHODS)
def test_a_map_s_axes_have_a_few_round_ticks_in_the_right_cells(method):
    scenario = scenario_from({"method": method, "landscape": "rastrigin"})
    for name, parameter in tunable(type(scenario.method)).items():
        axis = axis_of(scenario, name, MAP_SIDE)
        ticks = ticks_of(axis)
        assert 2 <= len(ticks) <= 8
        if parameter.kind in ("number", "whole"):
            for place, label in ticks.items():
                assert axis.values[floor(place)] <= float(label) <= axis.values[ceil(place)]
                assert len(label.replace(".", "").strip("-0")) <= 2 or float(label) == axis.paper


def test_a_typed_rule_s_map_claims_no_paper():
    grid = STUDIES["map"]({"method": "rule", "iterations": "1", "repeats": "1"})
    assert "paper" not in map_chart(grid, grid.by_cell([outcome_of(grid.scenarios()[0])])).to_json()
