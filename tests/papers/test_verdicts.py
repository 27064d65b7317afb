from dataclasses import replace

import pytest
from scipy.stats import kendalltau

from swarm.papers.journal import Results
from swarm.papers.protocol import Run
from swarm.papers.published import Figures, Row, Table, paper
from swarm.papers.rule import (
    AGREES,
    BETTER,
    BOTH_OPTIMAL,
    IMPOSSIBLE,
    NOT_RUN,
    NOT_SCORED,
    OUTSIDE,
    TOO_FEW,
    UNDECIDED,
    WORSE,
    OurFigures,
    judge,
)
from swarm.papers.statistics import anova, friedman, jonckheere_terpstra, tally
from swarm.papers.verdicts import csv_rows_of_runs, summarise

ROW = Row("A function", (), optimum=0, lowest=None, highest=None, scored=True, note="")
TABLE = Table("1", "", "value", runs=25, tolerance=1e-3, assumed="", note="", rows=(ROW,))


@pytest.mark.parametrize(
    ("row", "published", "ours", "verdict"),
    [
        # Each side's mean is sure to 4%, so t is 2.01 with 48 degrees of freedom and the ratio is unsure by 1.12.
        ({}, Figures(10, 2), OurFigures(11.2, 2.24, runs=25), AGREES),
        ({}, Figures(10, 2), OurFigures(11.3, 2.26, runs=25), WORSE),
        ({}, Figures(10, 2), OurFigures(8.8, 1.76, runs=25), BETTER),
        ({}, Figures(10), OurFigures(11.2, 2.24, runs=25), AGREES),
        ({}, Figures(10, 0), OurFigures(10.3, 0, runs=5), AGREES),
        ({}, Figures(10, 0), OurFigures(10.6, 0, runs=5), WORSE),
        ({}, Figures(10, 15), OurFigures(10, 15, runs=25), UNDECIDED),
        ({}, Figures(10, 2), OurFigures(10, 2, runs=4), TOO_FEW),
        ({}, Figures(20000, 84800), OurFigures(9, 1, runs=20), BETTER),
        ({}, Figures(1e-30), OurFigures(1e-9, 0, runs=5), BOTH_OPTIMAL),
        ({}, Figures(0), OurFigures(1e-3, 1e-4, runs=5), WORSE),
        ({}, Figures(-2.75), OurFigures(), IMPOSSIBLE),
        ({}, Figures(1, best=-0.1), OurFigures(1, runs=1), IMPOSSIBLE),
        ({}, Figures(-6e-16), OurFigures(0, 0, runs=5), BOTH_OPTIMAL),
        ({}, Figures(1), OurFigures(), NOT_RUN),
        ({}, Figures(1), OurFigures(float("inf"), runs=5), NOT_SCORED),
        ({"optimum": -1.031628}, Figures(-1.03), OurFigures(-1.031628, 0, runs=5), BOTH_OPTIMAL),
        ({"optimum": -1}, Figures(-1), OurFigures(-0.99949, 1e-5, runs=20), UNDECIDED),
        ({"optimum": -1}, Figures(-0.99949, 1e-5), OurFigures(-1, 0, runs=20), BETTER),
        ({"optimum": -1}, Figures(-0.9), OurFigures(-0.8, 0.01, runs=5), WORSE),
        ({"lowest": 2.97}, Figures(0), OurFigures(5, runs=1), OUTSIDE),
        ({"highest": 807}, Figures(8460), OurFigures(5, runs=1), OUTSIDE),
    ],
)
def test_the_rule(row, published, ours, verdict):
    assert judge(TABLE, replace(ROW, **row), published, ours) == verdict


def test_our_figures_by_hand():
    runs = [
        Run("", seed, value, nit, 100 * nit, 0) for seed, value, nit in [(1, 0, 4), (2, 3, 9), (3, 0, 8), (4, 1, 9)]
    ]
    assert summarise(TABLE, ROW, runs) == OurFigures(1, pytest.approx(2**0.5), 0, 0.5, 4, 750)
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


def test_the_csv_of_a_rerun_has_each_run_with_its_seed():
    table = paper("icso").table("2")
    row, results = table.rows[0], Results()
    protocols = [protocol for cell in row.cells for protocol in cell.protocols]
    for number, protocol in enumerate(protocols):
        for seed in (7, 8):
            results.add(Run(protocol.key, seed, 10 * number + seed, 3, 150, 0.1))
    lines = list(csv_rows_of_runs(paper("icso"), table, results, row))
    assert [(line["method"], line["shift"], line["seed"], line["value"]) for line in lines] == [
        (protocol.method, protocol.shift, seed, 10 * number + seed)
        for number, protocol in enumerate(protocols)
        for seed in (7, 8)
    ]
    assert (lines[0]["our_mean"], lines[0]["our_runs"]) == (7.5, 2)
