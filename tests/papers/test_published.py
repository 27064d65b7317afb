"""The files in `assets/papers`: complete, runnable, and true to the papers' text."""

import re
from collections.abc import Iterator
from dataclasses import astuple
from typing import Any

import pytest

from swarm.papers.published import PAPERS, Paper, paper
from tests.outside import outside

# Rows and columns of each table.
SHAPES = {
    "cso": {"I": (1, 4), "II": (2, 4), "III": (12, 4)},
    "icso": {"2": (9, 5), "3": (9, 5), "4": (5, 5)},
    "sccso": dict.fromkeys(("2", "3", "4", "5"), (9, 3))
    | dict.fromkeys(("11", "12", "13", "14", "15"), (8, 2))
    | {"16": (8, 1)},
    "igso": {"4": (20, 1), "5": (20, 1), "6": (12, 4), "7": (12, 5)},
    "agsccs": {"1": (30, 6), "3": (30, 4), "5": (5, 6)},
}
FIELDS = {
    "anova": {"label", "groups"},
    "jonckheere": {"label", "groups"},
    "friedman": set(),
    "rank_sum": {"subject"},
}

each_paper = pytest.mark.parametrize("id", PAPERS)


@each_paper
def test_every_table_is_there_in_full(id: str) -> None:
    tables = paper(id).tables
    assert {table.number: (len(table.rows), len(table.columns)) for table in tables} == SHAPES[id]
    for table in tables:
        assert table.assumed
        assert table.measure in ("value", "error", "iterations")
        assert len({row.label for row in table.rows}) == len(table.rows)
        for row in table.rows:
            assert [cell.column for cell in row.cells] == table.columns
            for cell in row.cells:
                assert cell.published.mean is not None
                if cell.published.success is not None:
                    assert 0 <= cell.published.success <= 1
                    assert table.tolerance is not None


@each_paper
def test_every_protocol_builds(id: str) -> None:
    cells = (cell for table in paper(id).tables for row in table.rows for cell in row.cells)
    for protocol in {protocol for cell in cells for protocol in cell.protocols}:
        if protocol.evaluations:
            assert protocol.iterations * protocol.population >= protocol.evaluations
        if not protocol.data_file and not protocol.missing_package:
            assert protocol.build().dim == protocol.dim


def test_an_experiment_printed_twice_is_run_once() -> None:
    comparison, ablation = (paper("agsccs").table(number) for number in ("1", "3"))
    for first, second in zip(comparison.rows, ablation.rows, strict=True):
        assert first.cells[-1].column == second.cells[-1].column == "AGSCCS"
        assert first.cells[-1].protocol.key == second.cells[-1].protocol.key


@each_paper
def test_statistics_name_tables_and_columns_that_exist(id: str) -> None:
    for entry in paper(id).statistics:
        assert set(entry) - {"note"} == {"test", "table", "beside", "published"} | FIELDS[entry["test"]]
        paper(id).table(entry["beside"])
        if "groups" not in entry:
            table = paper(id).table(entry["table"])
            assert set(entry["published"]) == set(table.columns) - {entry.get("subject")}
            if entry["test"] == "rank_sum":
                assert {sum(counts) for counts in entry["published"].values()} == {len(table.rows)}


@each_paper
def test_every_published_number_is_in_the_papers_text(id: str) -> None:
    path = outside(f"papers/{id}-*.txt")
    assert set(_recorded(paper(id))) - _printed(path.read_text("utf-8")) == set()


def _recorded(source: Paper) -> Iterator[float]:
    for table in source.tables:
        for row in table.rows:
            yield from _numbers([astuple(cell.published) for cell in row.cells])
    for entry in source.statistics:
        yield from _numbers([entry["published"], entry.get("groups")])


def _numbers(value: Any) -> Iterator[float]:
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _numbers(item)
    elif value is not None:
        yield value


def _printed(text: str) -> set[float]:
    """Every number of the text, however its exponent is typeset; and its success rates, as shares."""
    text = re.sub(r"</?i>", "", text).translate(str.maketrans("\u2212\u2013\U0001d438", "--E"))
    text = re.sub(r"(?<=\d) ?(?:E|(?:\\times|\u00d7) ?10\^?\{?) ?([-+]?) ?(?:0 )?(?=\d)", r"e\1", text)
    numbers = {float(number) for number in re.findall(r"-?\d*\.?\d+(?:e[-+]?\d+)?", text)}
    shares = {int(count) / 20 for count in re.findall(r"(\d+)/20\b", text)}
    return numbers | shares | {int(percent) / 100 for percent in re.findall(r"(\d+)%", text)}
