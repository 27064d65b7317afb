"""Rerun the papers' tables. Every finished run is saved, and running it again goes on where it stopped."""

import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from pathlib import Path

from tqdm import tqdm

from swarm.cli.output import check_writable
from swarm.core.parameters import Parameter
from swarm.core.tables import csv_text

_RUNS = Parameter("runs", None, whole=True, low=1, high=10**6)
_MINUTES = Parameter("minutes", None, above_low=True, high=10**6)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--paper", help="cso, icso, sccso, igso or agsccs (default: all)")
    parser.add_argument("--table", help="one of that paper's tables, by its number (default: all)")
    parser.add_argument("--runs", help="at most this many runs for each figure (default: the paper's)")
    parser.add_argument("--minutes", help="stop after about this long; costly figures then have fewer runs")
    parser.add_argument(
        "--spread", action="store_true", help="instead, vary the settings that we had to choose, and write spreads.csv"
    )
    parser.add_argument("--data", type=Path, metavar="DIR", help="the folder with the measured solar-cell curves")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="send the work to this Dask scheduler")
    parser.add_argument(
        "--output", type=Path, default=Path("reproduction"), metavar="DIR", help="for runs.jsonl and tables.csv"
    )


def execute(options: Namespace) -> None:
    """Make the runs that the output folder's journal lacks, write the summary CSV, and print a count of each verdict.

    The summary is written even if the runs are interrupted.
    """
    from swarm.papers.journal import FILE_NAME, locked_journal
    from swarm.papers.published import PAPERS, paper
    from swarm.papers.reproduce import plan_for, run_plan
    from swarm.papers.spreads import spread_rows
    from swarm.papers.verdicts import csv_rows

    if options.table and not options.paper:
        raise ValueError("--table needs --paper, to say whose table it is.")
    papers = [paper(id) for id in ([options.paper] if options.paper else PAPERS)]
    tables = [(p, table) for p in papers for table in ([p.table(options.table)] if options.table else p.tables)]
    seconds = None if options.minutes is None else 60 * _MINUTES.read(options.minutes)
    max_runs = None if options.runs is None else _RUNS.read(options.runs)
    plan = plan_for([table for _, table in tables], max_runs, options.data, options.spread)
    for reason in plan.skip_reasons:
        print(f"Not run: {reason}", file=sys.stderr)
    if options.spread and not plan.runs:
        raise ValueError("--spread is for the tables with a CSO or ICSO column, in the papers cso, icso and sccso.")
    if not plan.runs:
        raise ValueError("Nothing that was asked for can be run.")

    total = sum(plan.runs.values())
    summary = options.output / ("spreads.csv" if options.spread else "tables.csv")
    rows_of = spread_rows if options.spread else csv_rows
    with locked_journal(options.output) as journal:
        check_writable(summary)
        if journal.damaged_lines:
            print(
                f"Damaged lines in {options.output / FILE_NAME}: {journal.damaged_lines:,}. "
                "Its readable runs are kept, and missing ones are made again.",
                file=sys.stderr,
            )
        try:
            running = run_plan(plan, journal, seconds, options.scheduler)
            for _ in tqdm(running, initial=total - len(plan.missing_jobs(journal)), total=total, unit="run"):
                pass
        except KeyboardInterrupt:
            print("The finished runs are saved. Give the same command again to go on.", file=sys.stderr)
            raise
        finally:
            # The summary also keeps the tables that earlier calls ran into this folder.
            started_tables = [
                (p, t) for p in map(paper, PAPERS) for t in p.tables if (p, t) in tables or journal.has_any(t)
            ]
            rows = [row for p, table in started_tables for row in rows_of(p, table, journal)]
            summary.write_text(csv_text(rows), "utf-8")
    for verdict, count in Counter(row["verdict"] for row in rows).most_common():
        print(f"{count:5,}  {verdict}")
    print(f"{total - len(plan.missing_jobs(journal)):,} of {total:,} runs are done. See {summary}.")
