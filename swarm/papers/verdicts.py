"""Published figures beside ours, and the one rule that judges them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import hypot, inf, isfinite, sqrt
from statistics import fmean, stdev

from swarm.algorithms import METHODS
from swarm.core.tables import Row as CsvRow
from swarm.core.version import VERSION
from swarm.landscapes import CATALOGUE
from swarm.papers.journal import Results
from swarm.papers.protocol import Run
from swarm.papers.published import Cell, Figures, Paper, Row, Table

AGREES, BETTER, WORSE = "agrees", "we do better", "we do worse"
IMPOSSIBLE, NOT_RUN, NOT_SCORED = "the published value is impossible", "not run", "not scored"
VERDICTS = (AGREES, BETTER, WORSE, IMPOSSIBLE, NOT_SCORED, NOT_RUN)

FLOOR = 1e-8
_FACTOR = 1.25
_STANDARD_ERRORS = 2
_WIDEST_FACTOR = 10  # one wild run can make a standard error as large as the mean, and then anything is within two
_PRINTED_ROUNDING = 0.005  # three digits

RULE = (
    "A published mean or best is impossible if no point of the paper's box has such a value. Otherwise the two means "
    "agree if they are equal to three digits, if their errors (floored at 1e-8) are within a factor of 1.25, or if "
    "those are within two standard errors and a factor of 10. If not, the lower one does better. Success "
    "rates are shown but not judged."
)


@dataclass(frozen=True)
class Ours(Figures):
    runs: int = 0
    evaluations: float | None = None  # the mean


@dataclass(frozen=True)
class Finding:
    row: Row
    cell: Cell
    ours: Ours
    shifted: Ours | None
    verdict: str


def samples(table: Table, row: Row, runs: Sequence[Run]) -> list[float]:
    """What the table measures, for each run; iterations only for those that got there."""
    if table.measure == "iterations":
        return [run.iterations for run in runs if _succeeded(table, row, run)]
    return [run.value - (row.optimum if table.measure == "error" else 0) for run in runs]


def _succeeded(table: Table, row: Row, run: Run) -> bool:
    return run.value <= row.optimum + (table.tolerance or 0)


def summarise(table: Table, row: Row, runs: Sequence[Run]) -> Ours:
    if not runs:
        return Ours()
    values = samples(table, row, runs) or [inf]
    return Ours(
        mean=fmean(values),
        deviation=stdev(values) if len(values) > 1 and all(map(isfinite, values)) else None,
        best=min(values),
        success=None if table.tolerance is None else fmean(_succeeded(table, row, run) for run in runs),
        runs=len(runs),
        evaluations=fmean(run.evaluations for run in runs),
    )


def baseline(table: Table, row: Row) -> float:
    """The figure that a perfect method would print."""
    return row.optimum if table.measure == "value" else 0


def judge(table: Table, row: Row, published: Figures, ours: Ours) -> str:
    perfect = baseline(table, row)
    lowest, highest = perfect if row.lowest is None else row.lowest, inf if row.highest is None else row.highest
    for figure in (published.mean, published.best):
        if figure is not None and not lowest - _slack(figure) <= figure <= highest + _slack(figure):
            return IMPOSSIBLE
    if ours.mean is None:
        return NOT_RUN
    if published.mean is None or not row.scored:
        return NOT_SCORED
    errors = sorted(max(mean - perfect, FLOOR) for mean in (published.mean, ours.mean))
    # With a single run of ours, the paper's deviation stands in for our own.
    theirs = published.deviation or 0
    standard_error = hypot(
        theirs / sqrt(table.runs), (theirs if ours.deviation is None else ours.deviation) / sqrt(ours.runs)
    )
    gap = abs(ours.mean - published.mean)
    factor = _WIDEST_FACTOR if gap <= _STANDARD_ERRORS * standard_error else _FACTOR
    if gap <= _slack(published.mean) or errors[1] <= factor * errors[0]:
        return AGREES
    return BETTER if ours.mean < published.mean else WORSE


def _slack(printed: float) -> float:
    return max(_PRINTED_ROUNDING * abs(printed), FLOOR)


def findings(table: Table, results: Results, rows: Sequence[Row] | None = None) -> Iterator[Finding]:
    for row in table.rows if rows is None else rows:
        for cell in row.cells:
            ours = summarise(table, row, results.of(cell.protocol))
            shifted = summarise(table, row, results.of(cell.shifted)) if cell.shifted else None
            yield Finding(row, cell, ours, shifted, judge(table, row, cell.published, ours))


def csv_rows(paper: Paper, table: Table, results: Results) -> Iterator[CsvRow]:
    for finding in findings(table, results):
        protocol, shifted = finding.cell.protocol, finding.shifted or Ours()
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
        )
