"""Published figures beside ours, each with its verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf, isfinite
from statistics import fmean, stdev

from swarm.algorithms import METHODS
from swarm.core.tables import Row as CsvRow
from swarm.core.version import VERSION
from swarm.landscapes import CATALOGUE
from swarm.papers.journal import Results
from swarm.papers.protocol import Run
from swarm.papers.published import Cell, Paper, Row, Table
from swarm.papers.rule import OurFigures, judge


@dataclass(frozen=True)
class Finding:
    """One cell of a published table, with our figures (as printed, and with the optimum shifted) and the verdict."""

    row: Row
    cell: Cell
    ours: OurFigures
    shifted: OurFigures | None
    verdict: str


def samples(table: Table, row: Row, runs: Sequence[Run]) -> list[float]:
    """Return each run's value, error or iterations, whichever the table measures.

    Iterations are given only for the runs that came within the tolerance.
    """
    if table.measure == "iterations":
        return [run.iterations for run in runs if _succeeded(table, row, run)]
    return [run.value - (row.optimum if table.measure == "error" else 0) for run in runs]


def _succeeded(table: Table, row: Row, run: Run) -> bool:
    return run.value <= row.optimum + (table.tolerance or 0)


def summarise(table: Table, row: Row, runs: Sequence[Run]) -> OurFigures:
    """Return our runs' statistics in the table's measure. Mean iterations are infinite if no run succeeded."""
    if not runs:
        return OurFigures()
    values = samples(table, row, runs) or [inf]
    return OurFigures(
        mean=fmean(values),
        deviation=stdev(values) if len(values) > 1 and all(map(isfinite, values)) else None,
        best=min(values),
        success=None if table.tolerance is None else fmean(_succeeded(table, row, run) for run in runs),
        runs=len(runs),
        evaluations=fmean(run.evaluations for run in runs),
    )


def findings(table: Table, results: Results, rows: Sequence[Row] | None = None) -> Iterator[Finding]:
    """Yield our figures and the verdict for every cell of the table, or of `rows` only."""
    for row in table.rows if rows is None else rows:
        for cell in row.cells:
            ours = summarise(table, row, results.of(cell.protocol))
            shifted = summarise(table, row, results.of(cell.shifted)) if cell.shifted else None
            yield Finding(row, cell, ours, shifted, judge(table, row, cell.published, ours))


def csv_rows_of_runs(paper: Paper, table: Table, results: Results, row: Row) -> Iterator[CsvRow]:
    """Yield a CSV row for each run of the row's cells: its seed and result, and then all that `csv_rows` gives."""
    for cell, summary in zip(row.cells, csv_rows(paper, table, results, [row]), strict=True):
        for protocol in cell.protocols:
            for run in results.of(protocol):
                yield (
                    {name: summary[name] for name in ("paper", "table", "row", "column")}
                    | {"seed": run.seed, "shift": protocol.shift, "value": run.value}
                    | {"iterations": run.iterations, "evaluations": run.evaluations}
                    | summary
                )


def csv_rows(paper: Paper, table: Table, results: Results, rows: Sequence[Row] | None = None) -> Iterator[CsvRow]:
    """Yield a CSV row for each cell of the table, or of `rows`: both sides' figures, the verdict and the settings."""
    for finding in findings(table, results, rows):
        protocol, shifted = finding.cell.protocol, finding.shifted or OurFigures()
        box = protocol.box or (CATALOGUE[protocol.landscape].box if protocol.landscape in CATALOGUE else None)
        yield (
            {"paper": paper.id, "table": table.number, "row": finding.row.label, "column": finding.cell.column}
            | {"measure": table.measure, "verdict": finding.verdict}
            | {f"published_{name}": value for name, value in vars(finding.cell.published).items()}
            | {"published_runs": table.runs}
            | {f"our_{name}": value for name, value in vars(finding.ours).items()}
            | {"shifted_mean": shifted.mean, "shifted_runs": shifted.runs}
            | {name: getattr(protocol, name) for name in ("method", "landscape", "dim", "population")}
            | {"iteration_limit": protocol.iterations, "evaluation_limit": protocol.evaluations}
            | {"box": box and "[{:g}, {:g}]".format(*box), "tolerance": table.tolerance}
            | {"options": " ".join(f"{name}={value}" for name, value in protocol.options if value is not None)}
            | {"reconstruction": METHODS[protocol.method].reconstruction, "citation": paper.citation}
            | {"note": finding.row.note, "table_note": table.note, "assumed": table.assumed, "version": VERSION}
            | {"chosen_for_fit": finding.cell.fitted}
        )
