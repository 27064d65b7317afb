"""The papers' printed statistics beside ours, as the lines of small tables.

`printed` is a paper's entries for that test, from `assets/papers`.
"""

from collections.abc import Sequence
from dataclasses import asdict
from statistics import fmean
from typing import Any

from swarm.papers.journal import Results
from swarm.papers.published import Table
from swarm.papers.rule import FLOOR, baseline
from swarm.papers.statistics import anova, friedman, jonckheere_terpstra, tally
from swarm.papers.verdicts import samples

Lines = list[dict[str, object]]
Printed = Sequence[dict[str, Any]]

_FEWEST_RUNS = 4  # with fewer on each side, a rank-sum test cannot reach 5%


def _errors(table: Table, results: Results) -> list[dict[str, list[float]]]:
    """For each row and method, our runs' errors, floored so that rounding noise ranks nobody."""
    return [
        {
            cell.column: [
                max(value - baseline(table, row), FLOOR) for value in samples(table, row, results.of(cell.protocol))
            ]
            for cell in row.cells
        }
        for row in table.rows
    ]


def rank_lines(table: Table, results: Results, printed: Printed) -> tuple[Lines, float | None]:
    """Also the p-value of our ranks. Only rows on which every method has runs count."""
    rows = [row for row in _errors(table, results) if all(row.get(column) for column in table.columns)]
    if len(table.columns) < 2 or len(rows) < 2:
        return [], None
    ranks, p = friedman({column: [fmean(row[column]) for row in rows] for column in table.columns})
    theirs = printed[0]["published"] if printed else {}
    return [{"Method": name, "Paper's": theirs.get(name), "Ours": rank} for name, rank in ranks.items()], p


def tally_lines(table: Table, results: Results, printed: Printed) -> Lines:
    """The paper's own method, which unless it says otherwise is the last column, against each other one."""
    subject, theirs = (printed[0]["subject"], printed[0]["published"]) if printed else (table.columns[-1], {})
    errors, lines = _errors(table, results), Lines()
    for rival in table.columns:
        pairs = [(row.get(subject, []), row.get(rival, [])) for row in errors]
        pairs = [pair for pair in pairs if min(map(len, pair)) >= _FEWEST_RUNS]
        if rival != subject and (pairs or rival in theirs):
            paper, ours = _slashed(theirs.get(rival)), _slashed(tally(pairs) if pairs else None)
            lines.append(
                {
                    "Pair": f"{subject} against {rival}",
                    "Paper's": paper,
                    "Ours": ours or "too few runs",
                    "Our rows": len(pairs),
                }
            )
    return lines


def _slashed(counts: Sequence[int] | None) -> str | None:
    return None if counts is None else " / ".join(map(str, counts))


def anova_lines(printed: Printed) -> Lines:
    lines = Lines()
    for entry in printed:
        f, p = anova(list(entry["groups"].values())) or (None, None)
        theirs = entry["published"]
        lines.append(
            {"Of": entry["label"], "Paper's F": theirs.get("f"), "Our F": f, "Paper's p": theirs.get("p"), "Our p": p}
        )
    return lines


def trend_lines(printed: Printed) -> Lines:
    lines = Lines()
    for entry in printed:
        ours = asdict(jonckheere_terpstra(list(entry["groups"].values())))
        for source, figures in (("Paper's", entry["published"]), ("Ours", ours)):
            named = {name.replace("_", " ").capitalize() if len(name) > 1 else name: figures.get(name) for name in ours}
            lines.append({"Source": source} | named)
    return lines
