"""What the studies on a page share: their start button, their download, and the way out if they are too long."""

from collections.abc import Callable, Sequence

from swarm.core.tables import csv_for_download
from swarm.scenario.links import query_of
from swarm.studies.outcomes import Outcome
from swarm.studies.study import Study
from swarm.views.blocks import Blocks, Code, Download, notice
from swarm.views.controls.items import AnySettings, Item, button


def start_button(label: str, study: str, **details: object) -> Item:
    """A button that puts the study among `Visit.started`. From then on it follows the settings."""
    return button(label, {"kind": "start", "study": study}, **details)


def command_line_advice(settings: AnySettings, kind: str) -> Callable[[str], Blocks]:
    """Return what to show when a study exceeds the time limit: a notice, and the command line that runs it."""
    return lambda problem: [
        notice(f"{problem} Use fewer seeds, agents or iterations, or use the command line:"),
        Code(f'swarm-lab study {kind} "{query_of(settings.link)}" --output {kind}.csv'),
    ]


def csv_download(kind: str, study: Study, outcomes: Sequence[Outcome] | None = None) -> Download:
    """A button that downloads the study's runs as CSV. Without `outcomes`, the runs are made when it is pressed."""
    return Download(
        "Download CSV",
        f"{kind}.csv",
        lambda made: csv_for_download(study.table(made if outcomes is None else outcomes)),
        study if outcomes is None else None,
    )


def figure_download(name: str, draw: Callable[[Sequence[Outcome]], str], study: Study | None = None) -> Download:
    """A button that downloads a figure for a report. With a `study`, its runs are made when it is pressed."""
    return Download("Download figure", f"{name}-figure.svg", draw, study)


def median_note(seeds: int) -> str:
    """Return a note on how the median of this many runs is taken, for readers who check it against the CSV file."""
    if seeds % 2:
        return f"A median is the middle one of the {seeds} results."
    return (
        f"A median is the lower of the two middle results of the {seeds}, so that it belongs to a real run. "
        "A spreadsheet's MEDIAN takes the mean of those two."
    )
