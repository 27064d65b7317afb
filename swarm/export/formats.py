"""The export formats, by file extension."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from swarm.export.csv import trace_csv
from swarm.export.html import html_page
from swarm.export.request import Exportable, Progress


@dataclass(frozen=True)
class Format:
    """One export format: its name and purpose as the menu shows them, its MIME type, and the function that makes it."""

    name: str
    purpose: str
    mime: str
    make: Callable[[Exportable, Progress], bytes]


def _make_still(extension: str, request: Exportable, progress: Progress) -> bytes:
    """Adapt `render_still` to the signature of `Format.make`. A still picture reports no progress."""
    from swarm.export.pictures.slide import render_still  # noqa: PLC0415  (only pictures need matplotlib)

    return render_still(request, extension)


def _make_gif(request: Exportable, progress: Progress) -> bytes:
    from swarm.export.pictures.animation import render_gif  # noqa: PLC0415

    return render_gif(request, progress)


FORMATS = {
    "html": Format(
        "Web page", "The whole player in one file. It needs no Python and no network.", "text/html",
        lambda request, _: html_page(request).encode(),
    ),
    "gif": Format("Animation", "The run as a short loop, for any slide.", "image/gif", _make_gif),
    "png": Format("Picture", "This frame, for a slide.", "image/png", partial(_make_still, "png")),
    "svg": Format("Drawing", "This frame, to scale or to edit.", "image/svg+xml", partial(_make_still, "svg")),
    "pdf": Format("Document", "This frame, for print and LaTeX.", "application/pdf", partial(_make_still, "pdf")),
    "csv": Format(
        "Table", "Every position and value, frame by frame.", "text/csv",
        lambda request, progress: trace_csv(request, progress).encode(),
    ),
    "py": Format(
        "Python", "A few lines that repeat the run exactly.", "text/x-python",
        lambda request, _: request.code.encode(),
    ),
}  # fmt: skip
STILLS = ("png", "svg", "pdf")


def export(request: Exportable, extension: str, progress: Progress = lambda done, total: None) -> bytes:
    """Return the content of the exported file, in the format that `extension` names."""
    return FORMATS[extension].make(request, progress)
