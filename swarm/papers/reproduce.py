"""Plan the runs that reproduce the papers' tables, and do those that are still missing."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean
from threading import Event
from time import monotonic

from swarm.papers.journal import Journal, Results
from swarm.papers.protocol import Job, Protocol, Run, run_job
from swarm.papers.published import Row, Table
from swarm.workers.runner import run_many
from swarm.workers.scheduler import BACKGROUND

_QUICK_SECONDS = 15
_QUICK_RUNS = 5
_UNKNOWN_SECONDS = 5


@dataclass(frozen=True)
class Plan:
    runs: Mapping[Protocol, int]  # each protocol is run with the seeds from 1 to this number
    data: Mapping[str, bytes]  # measured curves, by file name
    skip_reasons: tuple[str, ...]  # why some protocols cannot be run

    def missing_jobs(self, results: Results) -> list[Job]:
        """Return a job for each planned run that `results` lacks."""
        return [
            Job(protocol, seed, self.data.get(protocol.data_file or "", b""))
            for protocol, count in self.runs.items()
            for seed in sorted(set(range(1, count + 1)) - {run.seed for run in results.of(protocol)})
        ]


def plan_for(tables: Iterable[Table], max_runs: int | None, data_folder: Path | None, spread: bool = False) -> Plan:
    """Plan the runs for these tables, leaving out protocols that lack their data or package.

    With `spread`, the cells' variants are planned instead of their own protocols.
    """
    runs: dict[Protocol, int] = {}
    data: dict[str, bytes] = {}
    skip_reasons: dict[str, None] = {}
    for table in tables:
        cells = [cell for row in table.rows for cell in row.cells]
        for protocol in (each for cell in cells for each in (cell.variants.values() if spread else cell.protocols)):
            file = protocol.data_file
            if file and data_folder and file not in data:
                data[file] = (data_folder / file).read_bytes()
                protocol.build(data[file])  # a bad file is named now, not an hour later
            if file and not data_folder:
                skip_reasons["The solar-cell rows need the measured curves: give their folder with --data."] = None
            elif advice := protocol.missing_package:
                skip_reasons[advice] = None
            else:
                runs[protocol] = max(runs.get(protocol, 0), min(table.runs, max_runs or table.runs))
    return Plan(runs, data, tuple(skip_reasons))


def run_plan(plan: Plan, journal: Journal, seconds: float | None = None, scheduler: str | None = None) -> Iterator[Run]:
    """Do the plan's missing runs, and yield each once it is saved. After `seconds`, only runs under way finish.

    Every figure gets one run first. The others come cheapest first, so that all figures get about the same time.
    """
    began, stopped = monotonic(), Event()
    protocols = {protocol.key: protocol for protocol in plan.runs}

    def run_and_save(jobs: list[Job]) -> Iterator[Run]:
        with closing(run_many(run_job, jobs, ordered=False, stopped=stopped, scheduler=scheduler)) as running:
            for run in running:
                journal.save(protocols[run.protocol], run)
                if seconds is not None and monotonic() - began > seconds:
                    stopped.set()
                yield run

    yield from run_and_save([job for job in plan.missing_jobs(journal) if job.seed == 1])
    if not stopped.is_set():
        cost = {protocol: _mean_seconds(protocol, journal) for protocol in plan.runs}
        yield from run_and_save(sorted(plan.missing_jobs(journal), key=lambda job: job.seed * cost[job.protocol]))


def quick_rerun_size(row: Row, results: Results) -> tuple[int, float]:
    """Return the number of runs, and the share of their full length, that rerun a row in about 15 seconds."""
    cost = sum(_mean_seconds(protocol, results) for cell in row.cells for protocol in cell.protocols)
    affordable = _QUICK_SECONDS * BACKGROUND.size / cost
    return max(1, min(_QUICK_RUNS, int(affordable))), min(1, affordable)


def _mean_seconds(protocol: Protocol, results: Results) -> float:
    """Return the mean time of the protocol's recorded runs, or a guess if there are none."""
    runs = results.of(protocol)
    return max(1e-3, fmean(run.seconds for run in runs)) if runs else _UNKNOWN_SECONDS
