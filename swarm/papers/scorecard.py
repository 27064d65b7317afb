"""A whole paper's verdicts, and what two wrong methods would earn under the same rule."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from swarm.landscapes import CATALOGUE
from swarm.papers.journal import Results
from swarm.papers.published import Paper, Table
from swarm.papers.rule import AGREES, OurFigures, judge
from swarm.papers.verdicts import Finding, findings, summarise

Entry = tuple[Table, Finding]


@dataclass(frozen=True)
class Control:
    """A control experiment: how often a deliberately wrong method also "agrees" with the paper."""

    figures: int  # how many published figures the wrong method can be tried on
    wrong: int  # how many of them agree with the wrong method
    ours: int  # how many of them agree with the right method


@dataclass(frozen=True)
class Scorecard:
    """All the verdicts on one paper, and the results of the two control experiments."""

    entries: list[Entry]  # a figure that the paper prints twice, or that we read in two ways, comes once
    origin: Control
    neighbour: Control

    @property
    def counts(self) -> Counter[str]:
        """The number of figures with each verdict."""
        return Counter(finding.verdict for _, finding in self.entries)

    @property
    def fitted(self) -> int:
        """The number of agreements that rest on a setting which we chose because it fits the paper."""
        return sum(finding.cell.fitted and finding.verdict == AGREES for _, finding in self.entries)


def scorecard(paper: Paper, results: Results) -> Scorecard:
    """Judge each distinct figure of a paper against `results`, and against two deliberately wrong methods."""
    distinct: dict[object, Entry] = {}
    for table in paper.tables:
        for finding in findings(table, results):
            if not finding.cell.same_as:
                distinct.setdefault((finding.cell.protocol, finding.cell.published.mean), (table, finding))
    entries = list(distinct.values())

    def neighbour(table: Table, finding: Finding) -> OurFigures | None:
        """Return our figures for the row's previous column (the last, for the first), or None if it has only one."""
        cells = [cell for cell in finding.row.cells if not cell.same_as]
        if len(cells) < 2:
            return None
        return summarise(table, finding.row, results.of(cells[cells.index(finding.cell) - 1].protocol))

    return Scorecard(entries, _score_control(entries, _figures_at_origin), _score_control(entries, neighbour))


def _score_control(entries: list[Entry], wrong_method: Callable[[Table, Finding], OurFigures | None]) -> Control:
    """Count the agreements that `wrong_method`'s figures would earn. Entries for which it gives None are skipped."""
    pairs = [
        (judge(table, finding.row, finding.cell.published, wrong), finding.verdict)
        for table, finding in entries
        if (wrong := wrong_method(table, finding))
    ]
    return Control(len(pairs), sum(wrong == AGREES for wrong, _ in pairs), sum(ours == AGREES for _, ours in pairs))


def _figures_at_origin(table: Table, finding: Finding) -> OurFigures | None:
    """Return the figures of a fake method that evaluates the origin and stops.

    Return None for a table of iterations, and for functions that need an extra package or data.
    """
    protocol = finding.cell.protocol
    entry = CATALOGUE.get(protocol.landscape)
    if entry is None or entry.missing or table.measure == "iterations":
        return None
    landscape = protocol.build()
    value = float(landscape.values(np.zeros(protocol.dim).clip(*landscape.bounds.T)[None])[0])
    return OurFigures(value - (finding.row.optimum if table.measure == "error" else 0), deviation=0, runs=table.runs)
