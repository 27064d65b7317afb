"""How our results change with an option that the paper leaves open. None of this enters a paper's counts."""

from collections.abc import Iterator
from dataclasses import dataclass

from swarm.core.tables import Row as CsvRow
from swarm.papers.journal import Results
from swarm.papers.published import Cell, Paper, Row, Table
from swarm.papers.rule import OurFigures, judge
from swarm.papers.verdicts import summarise


@dataclass(frozen=True)
class Variant:
    value: float | str
    usual: bool  # whether this is the default value, on which the figure's own verdict rests
    ours: OurFigures
    verdict: str


def variants(table: Table, row: Row, cell: Cell, results: Results) -> Iterator[Variant]:
    """Yield our figures, and the verdict that they would earn, for each value of the cell's spread."""
    for value, protocol in cell.variants.items():
        ours = summarise(table, row, results.of(protocol))
        yield Variant(value, protocol == cell.protocol, ours, judge(table, row, cell.published, ours))


def spread_rows(paper: Paper, table: Table, results: Results) -> list[CsvRow]:
    """Return a CSV row for each variant of each cell in the table that has a spread."""
    return [
        {"paper": paper.id, "table": table.number, "row": row.label, "column": cell.column, "measure": table.measure}
        | {"option": cell.spread.option, "value": variant.value, "usual": variant.usual, "verdict": variant.verdict}
        | {"published_mean": cell.published.mean}
        | {f"our_{name}": value for name, value in vars(variant.ours).items()}
        for row in table.rows
        for cell in row.cells
        if cell.spread
        for variant in variants(table, row, cell, results)
    ]
