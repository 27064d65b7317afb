"""The kinds of file, by extension."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from swarm.export.csv import table
from swarm.export.html import page
from swarm.export.pictures.animation import animation
from swarm.export.pictures.slide import still
from swarm.export.request import Exportable, Progress


@dataclass(frozen=True)
class Format:
    name: str
    purpose: str
    mime: str
    make: Callable[[Exportable, Progress], bytes]


def _still(extension: str, request: Exportable, progress: Progress) -> bytes:
    return still(request, extension)


FORMATS = {
    "html": Format(
        "Web page", "The whole player in one file. It needs no Python and no network.", "text/html",
        lambda request, _: page(request).encode(),
    ),
    "gif": Format("Animation", "The run as a short loop, for any slide.", "image/gif", animation),
    "png": Format("Picture", "This frame, for a slide.", "image/png", partial(_still, "png")),
    "svg": Format("Drawing", "This frame, to scale or to edit.", "image/svg+xml", partial(_still, "svg")),
    "pdf": Format("Document", "This frame, for print and LaTeX.", "application/pdf", partial(_still, "pdf")),
    "csv": Format(
        "Table", "Every position and value, frame by frame.", "text/csv",
        lambda request, progress: table(request, progress).encode(),
    ),
    "py": Format(
        "Python", "A few lines that repeat the run exactly.", "text/x-python",
        lambda request, _: request.code.encode(),
    ),
}  # fmt: skip
STILLS = ("png", "svg", "pdf")


def export(request: Exportable, extension: str, progress: Progress = lambda done, total: None) -> bytes:
    return FORMATS[extension].make(request, progress)
