"""The papers' statistical tests, recomputed and set beside the printed results as the lines of small tables.

In every function, `printed` is the paper's entries for that test, from `assets/papers`.
"""

from collections.abc import Sequence
from dataclasses import asdict
from statistics import fmean
from typing import Any

from swarm.papers.journal import Results
from swarm.papers.published import Table
from swarm.papers.rule import MIN_ERROR, baseline
from swarm.papers.statistics import anova, friedman, jonckheere_terpstra, tally
from swarm.papers.verdicts import samples

Lines = list[dict[str, object]]
Printed = Sequence[dict[str, Any]]

_MIN_RANK_SUM_RUNS = 4  # with fewer on each side, a rank-sum test cannot reach 5%


def _errors(table: Table, results: Results) -> list[dict[str, list[float]]]:
    """Return our runs' errors for each row and method, floored so that rounding noise decides no ranking."""
    return [
        {
            cell.column: [
                max(value - baseline(table, row), MIN_ERROR) for value in samples(table, row, results.of(cell.protocol))
            ]
            for cell in row.cells
        }
        for row in table.rows
    ]


def rank_lines(table: Table, results: Results, printed: Printed) -> tuple[Lines, float | None]:
    """Return a line for each method with the paper's Friedman rank and ours, and the p-value of our ranks.

    Only rows on which every method has runs count.
    """
    rows = [row for row in _errors(table, results) if all(row.get(column) for column in table.columns)]
    if len(table.columns) < 2 or len(rows) < 2:
        return [], None
    ranks, p = friedman({column: [fmean(row[column]) for row in rows] for column in table.columns})
    theirs = printed[0]["published"] if printed else {}
    return [{"Method": name, "Paper's": theirs.get(name), "Ours": rank} for name, rank in ranks.items()], p


def tally_lines(table: Table, results: Results, printed: Printed) -> Lines:
    """Return a line for each rival with the wins, ties and losses against it, as printed and in our runs.

    They are counted for the paper's own method, which is the last column unless `printed` names another.
    """
    subject, theirs = (printed[0]["subject"], printed[0]["published"]) if printed else (table.columns[-1], {})
    errors, lines = _errors(table, results), Lines()
    for rival in table.columns:
        pairs = [(row.get(subject, []), row.get(rival, [])) for row in errors]
        pairs = [pair for pair in pairs if min(map(len, pair)) >= _MIN_RANK_SUM_RUNS]
        if rival != subject and (pairs or rival in theirs):
            paper, ours = _join_with_slashes(theirs.get(rival)), _join_with_slashes(tally(pairs) if pairs else None)
            lines.append(
                {
                    "Pair": f"{subject} against {rival}",
                    "Paper's": paper,
                    "Ours": ours or "too few runs",
                    "Our rows": len(pairs),
                }
            )
    return lines


def _join_with_slashes(counts: Sequence[int] | None) -> str | None:
    return None if counts is None else " / ".join(map(str, counts))


def anova_lines(printed: Printed) -> Lines:
    """Return a line for each printed ANOVA: the paper's F and p, and those recomputed from its own figures."""
    lines = Lines()
    for entry in printed:
        f, p = anova(list(entry["groups"].values())) or (None, None)
        theirs = entry["published"]
        lines.append(
            {"Of": entry["label"], "Paper's F": theirs.get("f"), "Our F": f, "Paper's p": theirs.get("p"), "Our p": p}
        )
    return lines


def trend_lines(printed: Printed) -> Lines:
    """Return two lines for each printed Jonckheere-Terpstra test: the paper's, and ours from its own figures."""
    lines = Lines()
    for entry in printed:
        ours = asdict(jonckheere_terpstra(list(entry["groups"].values())))
        for source, figures in (("Paper's", entry["published"]), ("Ours", ours)):
            named = {name.replace("_", " ").capitalize() if len(name) > 1 else name: figures.get(name) for name in ours}
            lines.append({"Source": source} | named)
    return lines
