import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.spatial import distance

from swarm.core.tables import csv_text
from swarm.distances import cdist_in_numpy
from swarm.landscapes import Landscape
from swarm.studies.outcomes import MEASURES, Outcome
from swarm.studies.ranking import holm, kruskal_wallis, rank_sum, verdict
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


SAMPLES = st.lists(st.sampled_from([*range(40), np.inf]), min_size=1, max_size=25)


@given(SAMPLES, SAMPLES, st.booleans())
@settings(max_examples=150)
def test_the_rank_sum_test_is_scipy_s(a, b, untied):
    ranks = stats.rankdata(a + b, method="ordinal" if untied else "average")
    a, b = ranks[: len(a)].tolist(), ranks[len(a) :].tolist()
    assume(np.ptp(ranks) > 0)
    test = stats.mannwhitneyu(a, b)
    assert rank_sum(a, b) == (pytest.approx(test.pvalue, rel=1e-9), test.statistic < len(a) * len(b) / 2)


@given(st.lists(SAMPLES, min_size=2, max_size=25))
def test_the_kruskal_wallis_test_is_scipy_s(groups):
    assume(len({value for group in groups for value in group}) > 1)
    assert kruskal_wallis(groups) == pytest.approx(stats.kruskal(*groups).pvalue, rel=1e-6)


@pytest.mark.parametrize("dim", [1, 2, 7, 30])
def test_numpy_s_distances_are_scipy_s(dim):
    a, b = np.random.default_rng(dim).normal(size=(2, 25, dim)) * np.logspace(-9, 9, 25)[:, None]
    assert cdist_in_numpy(a, b[:9]) == pytest.approx(distance.cdist(a, b[:9]), rel=1e-15, abs=0)
