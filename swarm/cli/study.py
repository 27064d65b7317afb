"""Run a study of the Compare or Tune page from its link, with no time limit, and write a row for each run."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from tqdm import tqdm

from swarm.cli.output import check_writable, print_notes
from swarm.core.tables import csv_text
from swarm.scenario.comparison import notes_of
from swarm.scenario.links import repair_link, run_fields_of
from swarm.scenario.run import Scenario


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=("race", "behaviour", "dimensions", "sweep", "map", "origin"))
    parser.add_argument("link", help="the page's link, or the part after its question mark, in quotes")
    parser.add_argument("--output", required=True, type=Path, help="the CSV file to write")


def execute(options: Namespace) -> None:
    """Run every scenario of the study in worker processes, with a progress bar, and write the CSV file.

    A race, in two dimensions or more, also gets its verdict, or the reason why it has none.
    """
    from swarm.studies.behaviour import BehaviourStudy, measure_runs
    from swarm.studies.dimensions import DimensionStudy
    from swarm.studies.outcomes import outcomes_of, split_into_chunks
    from swarm.studies.race import Race
    from swarm.studies.study import STUDIES
    from swarm.workers.pool import COMMAND
    from swarm.workers.runner import run_many

    link = repair_link(options.link)
    study = STUDIES[options.kind](run_fields_of(link))
    compute: Callable[[Sequence[Scenario]], list[Any]] = (
        measure_runs if isinstance(study, BehaviourStudy) else outcomes_of
    )
    scenarios = study.scenarios()
    check_writable(options.output)
    print_notes([*link.remarks, *notes_of(scenarios)])
    running = chain.from_iterable(run_many(compute, split_into_chunks(scenarios, COMMAND.size)))
    outcomes = list(tqdm(running, total=len(scenarios), unit="run"))
    options.output.write_text(csv_text(study.table(outcomes)), "utf-8")
    print(f"Wrote {len(outcomes):,} runs to {options.output}.")
    if isinstance(study, Race | DimensionStudy):
        print(study.terms, study.verdict(outcomes), sep="\n")
        print_notes(study.notes(outcomes))
