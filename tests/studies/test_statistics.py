import numpy as np
import pytest

from swarm.core.tables import csv_text
from swarm.landscapes import Landscape
from swarm.studies.outcomes import MEASURES, Outcome
from swarm.studies.ranking import holm, rank_sum, verdict
from swarm.ui.charts.scales import ResultScale


def run(seed, error, at=(10, 30), to=None, held=1):
    return Outcome(seed, error, 100, 1.0, held, np.array(at, float), np.array(to or (5, error), float))


def test_holm_by_hand():
    assert holm([0.04, 0.01, 0.03]) == pytest.approx([0.06, 0.03, 0.06])


def test_a_clean_split_of_three_and_three_is_one_order_in_ten():
    assert rank_sum([1, 2, 3], [4, 5, np.inf]) == (pytest.approx(0.1), True)


def test_the_verdict_covers_every_pair():
    low = list(range(20))
    errors = {"A": [x + 100 for x in low], "B": low, "C": [x + 0.5 for x in low]}
    assert verdict(errors) == "B clearly beats A; C clearly beats A; there is no clear difference between B and C."
    assert verdict({"A": [0] * 20, "B": [0] * 20}) == "There is no clear difference between A and B."


def test_the_correction_withholds_a_win_that_a_lone_test_would_give():
    a, b = list(range(20)), [x + 4.5 for x in range(20)]
    assert "A clearly beats B" in verdict({"A": a, "B": b})
    assert "clearly" not in verdict({"A": a, "B": b, "C": [x + 2.2 for x in range(20)]})


def test_measures_by_hand():
    runs = [run(1, 0.5), run(2, 0.001), run(3, 0.0, at=(10, 50)), run(4, 2.0)]
    summary = {id: measure.summary(runs, 0.01) for id, measure in MEASURES.items()}
    assert summary == {"success": 0.5, "error": 0.001, "evaluations": 50, "spread": 1, "optima": 1}
    assert [MEASURES[id].typical(runs, 0.01).seed for id in ("success", "error", "evaluations")] == [2, 2, 3]
    assert runs[1].errors_at(np.array([10, 29, 30, 99])).tolist() == [5, 5, 0.001, 0.001]


def test_an_optimum_is_held_by_three_agents_near_it():
    agents = np.array([[0, 0], [0, 0.1], [0.1, 0], [5, 5], [5, 5], [5, 6]])
    three = Landscape("", np.sum, np.array([[0, 10], [0, 10]]), known_optima=np.array([[0, 0], [5, 5], [9, 9]]))
    assert three.optima_held(agents) == 1


def test_zero_has_its_own_place_below_a_log_axis():
    scale = ResultScale.logarithmic("Error", [0, 3e-5, 2])
    assert scale.ticks[0] == scale.position(0) < scale.ticks[1] <= scale.position(3e-5) == 3e-5
    assert "'0'" in scale.label_options()["labelExpr"]


def test_text_in_a_table_stays_text_and_numbers_stay_whole():
    assert csv_text([{"a": "=1+1", "b": -0.1 - 0.2, "c": None}]) == "a,b,c\n'=1+1,-0.30000000000000004,\n"
