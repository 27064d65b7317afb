"""Whole papers' counts, and the figures that the manual quotes from them."""

import re
from functools import cache
from statistics import median_low

import pytest

from swarm.papers.journal import FILE_NAME, shipped_results
from swarm.papers.published import FOLDER, PAPERS, paper
from swarm.papers.retests import rank_lines, tally_lines
from swarm.papers.rule import AGREES, BOTH_OPTIMAL, MIN_RUNS, NOT_RUN, VERDICTS, WORSE, baseline
from swarm.papers.scorecard import scorecard
from swarm.papers.spreads import variants
from swarm.paths import ROOT

MANUAL = " ".join((ROOT / "docs" / "papers.md").read_text("utf-8").split())


@cache
def card(id):
    return scorecard(paper(id), shipped_results())


def column(id, name):
    return [(table, finding) for table, finding in card(id).entries if finding.cell.column == name]


def tally(id, name, *verdicts):
    return sum(finding.verdict in verdicts for _, finding in column(id, name))


def manual_table():
    def line(name, cells):
        return f"| {name} | {' | '.join(map(str, cells))} |"

    def control(each):
        return f"{each.wrong} ({each.ours}) of {each.figures}" if each.figures else "not tried"

    cards = list(map(card, PAPERS))
    runs = [sorted(finding.ours.runs for _, finding in each.entries) for each in cards]
    return [
        *(line(v.capitalize(), [each.counts[v] for each in cards]) for v in VERDICTS if v != NOT_RUN),
        line("Agreements on settings chosen for their fit", [each.fitted for each in cards]),
        line("Control: the origin", [control(each.origin) for each in cards]),
        line("Control: the neighbouring column", [control(each.neighbour) for each in cards]),
        line("Our runs: least, median, most", [f"{r[0]}, {median_low(r)}, {r[-1]}" for r in runs]),
    ]


def test_the_manual_s_table_and_totals_are_the_journal_s():
    assert [line for line in manual_table() if line not in MANUAL] == []
    assert f"{sum(len(card(id).entries) for id in PAPERS)} published figures" in MANUAL
    runs = set(re.findall(r'"protocol":"\w+","seed":\d+', (FOLDER / FILE_NAME).read_text("utf-8")))
    cells = [cell for id in PAPERS for table in paper(id).tables for row in table.rows for cell in row.cells]
    varied = {each for cell in cells for each in cell.variants.values()} - {p for cell in cells for p in cell.protocols}
    extra = sum(len(shipped_results().of(protocol)) for protocol in varied)
    assert f"are {len(runs) - extra:,} of the full" in MANUAL
    assert f"and {extra:,} more for the spreads" in MANUAL


def test_nearly_every_figure_has_enough_runs():
    assert sum(finding.ours.runs < MIN_RUNS for id in PAPERS for _, finding in card(id).entries) <= 40


def test_a_figure_that_is_printed_twice_counts_once():
    assert (len(column("agsccs", "AGSCCS")), len(column("igso", "PGSO, hybrid reading"))) == (36, 0)


@pytest.mark.parametrize(("id", "name"), [("icso", "ICSO"), ("sccso", "SCCSO"), ("igso", "PGSO")])
def test_what_the_manual_says_of_moved_optima(id, name):
    errors = [
        (f.ours.mean - baseline(t, f.row), f.shifted.mean - baseline(t, f.row))
        for t, f in column(id, name)
        if f.shifted
    ]
    printed, moved = (sum(error <= 1e-3 for error in each) for each in zip(*errors, strict=True))
    assert (
        f"Of {len(errors)} rows, {name} is within 0.001 of the optimum on {printed} as printed and on {moved} "
        in MANUAL
    )


def test_what_the_manual_says_of_single_methods():
    cso = {(table.number, finding.row.label.split(",")[0]): finding for table, finding in column("cso", "CSO")}
    easom, schaffer = cso["II", "Easom"], cso["I", "Schaffer F7"]
    assert easom.verdict == schaffer.verdict == WORSE
    for words in (
        f"needs {easom.ours.mean:.1f} iterations",
        f"in {schaffer.ours.success:.0%} of runs",
        f"worse on {tally('cso', 'CSO', WORSE)} of its {len(column('cso', 'CSO'))} figures",
        f"on {tally('icso', 'ICSO', BOTH_OPTIMAL)} of ICSO's {len(column('icso', 'ICSO'))} figures",
        f"on {tally('sccso', 'SCCSO', BOTH_OPTIMAL)} of SCCSO's {len(column('sccso', 'SCCSO'))} figures",
        f"is worse on {tally('sccso', 'LSRS', WORSE)} of",
        f"PGSO is worse on {tally('igso', 'PGSO', WORSE)} figures",
        f"agrees on {tally('agsccs', 'CS', AGREES)} of its {len(column('agsccs', 'CS'))} figures",
    ):
        assert words in MANUAL


def spreads(id, name):
    return {
        (table.number, f.row.label): list(variants(table, f.row, f.cell, shipped_results()))
        for table, f in column(id, name)
    }


@pytest.mark.parametrize(("id", "name"), [("cso", "CSO"), ("icso", "CSO"), ("icso", "ICSO"), ("sccso", "CSO")])
def test_a_spread_holds_the_default_and_has_enough_runs(id, name):
    for row in spreads(id, name).values():
        assert sum(variant.usual for variant in row) == 1
        assert min(variant.ours.runs for variant in row) >= MIN_RUNS


def test_what_the_manual_says_of_our_own_choices():
    cso, icso = spreads("cso", "CSO"), spreads("icso", "ICSO").values()
    sphere, by_value = cso["III", "Sphere, 10-D"], list(zip(*cso.values(), strict=True))
    for cells in (
        [variant.value for variant in sphere],
        [f"{variant.ours.mean:.3g}" for variant in sphere],
        [sum(variant.verdict == WORSE for variant in each) for each in by_value],
    ):
        assert f"| {' | '.join(map(str, cells))} |" in MANUAL
    assert AGREES not in {variant.verdict for row in cso.values() for variant in row}
    assert {variant.verdict for variant in cso["II", "Easom, 2-D"]} == {WORSE}
    changed = sum(always.verdict != better.verdict for always, better in icso)
    assert f"changes the verdict on {changed} of its {len(icso)} figures" in MANUAL


def test_what_the_manual_says_of_ranks():
    def order(id, number):
        lines = rank_lines(paper(id).table(number), shipped_results(), [])[0]
        return [line["Method"] for line in sorted(lines, key=lambda line: line["Ours"])]

    assert order("agsccs", "1")[:3] == ["ImCS", "GBCS", "AGSCCS"]
    assert order("igso", "7")[:3] == ["ABC", "DE", "PGSO"]
    assert order("igso", "6")[-1] == "GSO"
    wins, _, losses = tally_lines(paper("agsccs").table("1"), shipped_results(), [])[0]["Ours"].split(" / ")
    assert f"on {wins} functions and loses on {losses}" in MANUAL
