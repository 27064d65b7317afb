"""The parts of a page. `swarm/ui/drawing.py` draws them with Streamlit, and `swarm/lab/drawing.py` for the lab file."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, Literal

from swarm.export.request import ExportRequest
from swarm.scenario.commands import Command
from swarm.studies.dimensions import DimensionStudy
from swarm.studies.outcomes import Outcome
from swarm.studies.race import Race
from swarm.studies.study import Study


class Block:
    """One part of a page."""


Blocks = Sequence[Block | None]  # None stands for a part that is left out


@dataclass(frozen=True)
class Html(Block):
    """Markup of our own, in which whatever a user wrote is already escaped."""

    markup: str


@dataclass(frozen=True)
class Markdown(Block):
    """Text of our own, with LaTeX between dollar signs. A `small` one is a caption."""

    text: str
    small: bool = False


@dataclass(frozen=True)
class Table(Block):
    """Rows whose keys are the columns' headings. The cells are Markdown."""

    rows: Sequence[Mapping[str, str]]


@dataclass(frozen=True)
class Code(Block):
    """A command for the visitor to copy."""

    text: str


@dataclass(frozen=True)
class PageLink(Block):
    page: str
    title: str
    icon: str  # the name of a Material symbol


@dataclass(frozen=True)
class Component(Block):
    """A part that our own JavaScript draws, such as a player or a row of controls.

    `script` and `style` are paths in `assets`. Under the same `key`, it keeps its state when its data changes.
    """

    script: str
    style: str
    key: str
    data: Mapping[str, Any]
    width: int | None = None


@dataclass(frozen=True)
class Box(Block):
    """A group of blocks. The hosts' style sheets know it by its name, which is unique on the page or empty.

    A box is drawn even when it is empty, so that the blocks after it keep their positions and their state.
    """

    name: str
    blocks: Blocks
    layout: Literal["column", "tight", "flush", "card", "row", "line", "wrap"] = "column"


@dataclass(frozen=True)
class Columns(Block):
    """Columns with these relative widths. On a phone they stand one under another."""

    widths: Sequence[int]
    columns: Sequence[Blocks]
    gap: Literal["medium", "large"] = "medium"


@dataclass(frozen=True)
class Fold(Block):
    """A section that is closed until its label is clicked."""

    label: str
    blocks: Blocks


@dataclass(frozen=True)
class Download(Block):
    """A button that saves a text file. With a `study`, a press first makes its runs, and `content` gets them."""

    label: str
    file_name: str
    content: Callable[[Sequence[Outcome]], str]
    study: Study | None = None
    is_ready: bool = False  # the content costs nothing, so the app sends it ahead and no rerun can lose the press


@dataclass(frozen=True)
class Upload(Block):
    """A box for a file, whose bytes go to the visit in a command of this kind."""

    label: str
    kind: str


@dataclass(frozen=True)
class Scroll(Block):
    """Brings the box with this name into view, or else the page's top, once for each new `occasion`."""

    box: str
    occasion: object


@dataclass(frozen=True)
class Results(Block):
    """What follows from a study. The host draws the rest of the page first, and then makes the runs, with progress.

    `show` gets the outcomes. If the runs would take too long, `refuse` gets the message that says so.
    """

    study: Study
    show: Callable[[Sequence[Outcome]], Blocks]
    refuse: Callable[[str], Blocks]
    on_request: bool = False  # `show` needs no outcomes yet, so only the time limit is checked


@dataclass(frozen=True)
class Redraw(Block):
    """Asks for the whole page again, because some results have changed the visit."""


@dataclass(frozen=True)
class RaceChart(Block):
    """A chart of a race: its median curves or, with a `pick`, a dot for each run. Only the app draws charts.

    A click on a dot sends `pick` with that run's index. `own` is a student's label and result, drawn as a line.
    """

    race: Race
    runs: Mapping[str, Sequence[Outcome]]
    pick: Command = field(default_factory=dict)
    chosen: int | None = None
    own: tuple[str, float] | None = None


@dataclass(frozen=True)
class DimensionChart(Block):
    """A chart of the final errors, which are by panel and dimension. Only the app draws charts."""

    study: DimensionStudy
    errors: Mapping[str, Mapping[int, Sequence[float]]]


@dataclass(frozen=True)
class TakeAway(Block):
    """The dialog that offers a player's run as a file, or else gives the `refusal`. Each host has its own formats."""

    request: ExportRequest
    refusal: str


def heading(text: str, level: int = 3) -> Markdown:
    return Markdown(f"{'#' * level} {text}")


def notice(message: str) -> Html:
    """A warning. It is plain text, so that it can safely quote what a user typed."""
    return Html(f'<p class="notice" role="alert">{escape(message)}</p>')


def notices(messages: Iterable[str], *, floating: bool = False) -> Box:
    """A warning for each message. Floating ones lie over the page, and push nothing down."""
    return Box("floating-notices" if floating else "notices", list(map(notice, messages)), "tight")
