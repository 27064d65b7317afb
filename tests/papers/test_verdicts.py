from dataclasses import replace

import pytest
from scipy.stats import kendalltau

from swarm.papers.protocol import Run
from swarm.papers.published import Figures, Row, Table
from swarm.papers.statistics import anova, friedman, jonckheere_terpstra, tally
from swarm.papers.verdicts import AGREES, BETTER, IMPOSSIBLE, NOT_RUN, WORSE, Ours, judge, summarise

ROW = Row("A function", (), optimum=0, lowest=None, highest=None, scored=True, note="")
TABLE = Table("1", "", "value", runs=25, tolerance=1e-3, assumed="", note="", rows=(ROW,))


@pytest.mark.parametrize(
    ("row", "published", "ours", "verdict"),
    [
        ({}, Figures(10), Ours(12.4, runs=1), AGREES),
        ({}, Figures(10), Ours(12.6, runs=1), WORSE),
        ({}, Figures(10), Ours(7.9, runs=1), BETTER),
        ({}, Figures(10, 15), Ours(19.9, 8, runs=4), AGREES),  # the standard error is √(3² + 4²) = 5
        ({}, Figures(10, 15), Ours(20.1, 8, runs=4), WORSE),
        ({}, Figures(20000, 84800), Ours(9, 1, runs=20), BETTER),
        ({}, Figures(1e-30), Ours(1e-9, runs=1), AGREES),
        ({}, Figures(-2.75), Ours(), IMPOSSIBLE),
        ({}, Figures(1, best=-0.1), Ours(1, runs=1), IMPOSSIBLE),
        ({}, Figures(-6e-16), Ours(0, runs=1), AGREES),
        ({}, Figures(1), Ours(), NOT_RUN),
        ({"optimum": -1.031628}, Figures(-1.03), Ours(-1.031628, runs=1), AGREES),
        ({"optimum": -1}, Figures(-0.9), Ours(-0.8, runs=1), WORSE),
        ({"lowest": 2.97}, Figures(0), Ours(5, runs=1), IMPOSSIBLE),
        ({"highest": 807}, Figures(8460), Ours(5, runs=1), IMPOSSIBLE),
    ],
)
def test_the_rule(row, published, ours, verdict):
    assert judge(TABLE, replace(ROW, **row), published, ours) == verdict


def test_our_figures_by_hand():
    runs = [
        Run("", seed, value, nit, 100 * nit, 0) for seed, value, nit in [(1, 0, 4), (2, 3, 9), (3, 0, 8), (4, 1, 9)]
    ]
    assert summarise(TABLE, ROW, runs) == Ours(1, pytest.approx(2**0.5), 0, 0.5, 4, 750)
    assert summarise(replace(TABLE, measure="iterations"), ROW, runs).mean == 6


def test_jonckheere_terpstra_by_hand_and_against_kendalls_tau():
    groups = [[1, 3, 3], [2, 3, 5, 5], [5, 7]]
    trend = jonckheere_terpstra(groups)
    assert (trend.statistic, trend.mean) == (9 + 6 + 7, 13)
    order = [index for index, group in enumerate(groups) for _ in group]
    assert trend.p == pytest.approx(kendalltau(order, sum(groups, []), method="asymptotic").pvalue)  # noqa: RUF017
    assert trend.effect_size == pytest.approx(trend.z / 3)


def test_friedman_ranks_share_ties():
    ranks, _ = friedman({"A": [1, 1], "B": [2, 1], "C": [3, 9]})
    assert ranks == {"A": 1.25, "B": 1.75, "C": 3}


def test_a_tally_counts_wins_draws_and_losses():
    low, high = range(5), range(10, 15)
    assert tally([(low, high), (low, high), (low, low), (high, low)]) == (2, 1, 1)


def test_anova_has_no_answer_where_nothing_varies():
    assert anova([[0, 0], [0, 0]]) is None
