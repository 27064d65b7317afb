"""`show`, and the player that it returns."""

import sys
from dataclasses import replace
from html import escape
from math import inf
from os import PathLike
from pathlib import Path
from typing import Any

from swarm.core.checks import refusal
from swarm.core.parameters import Parameter
from swarm.export.formats import FORMATS, STILLS, export
from swarm.export.html import html_page
from swarm.notebook.recording import Recording, recording_of
from swarm.notebook.runs import recorded_runs
from swarm.scenario.comparison import CLOCK
from swarm.scenario.presentation import TERRAIN, THEME

_HEIGHT = 700  # pixels
_MARIMO_LIMIT = 8_000_000  # bytes of one cell's output, by default


def show(*results: Any, theme: str = "dark", terrain: str = "full", clock: str = "evaluations") -> "Player":
    """The player for a recorded 2-D run, or for two to four side by side. A notebook displays it, offline.

    Your own function is called again to draw its terrain. That takes a few seconds at most, unless the function is
    very slow, and does not count in `nfev`.

    Args:
        results: What `swarm.minimize(..., record=True)` returned.
        theme: "dark" or "light".
        terrain: "full", or "known" for only what the swarm has evaluated.
        clock: What keeps several runs in step: "evaluations" or "iterations".
    """
    theme, terrain, clock = THEME.check(theme), TERRAIN.check(terrain), CLOCK.check(clock)
    return Player(replace(recording_of(recorded_runs(results), clock), theme=theme, terrain=terrain))


def _output_limit() -> float:
    """The most bytes that the notebook shows for one cell. Only marimo is known to have a limit."""
    marimo = sys.modules.get("marimo")
    if not (marimo and marimo.running_in_notebook()):
        return inf
    # A user may have raised the limit, and marimo has no public way to ask.
    configured = getattr(sys.modules.get("marimo._messaging.streams"), "output_max_bytes", None)
    return configured() if configured else _MARIMO_LIMIT


class Player:
    """Recorded runs that a notebook displays as an animation, and that `save` writes to a file."""

    def __init__(self, recording: Recording) -> None:
        self._recording = recording

    def __repr__(self) -> str:
        return f'<Swarm Lab player: {self._recording.summary_line}. Outside a notebook, use .save("run.html").>'

    def _repr_html_(self) -> str:
        # An iframe keeps the player's styles, modules and keys apart from the notebook's.
        # One character beyond Latin-1 would double the size of the whole string, and marimo limits that size.
        page = escape(html_page(self._recording)).encode("ascii", "xmlcharrefreplace").decode()
        frame = (
            f'<iframe title="Swarm Lab player" srcdoc="{page}" allowfullscreen '
            f'style="width: 100%; height: {_HEIGHT}px; border: 0"></iframe>'
        )
        if (size := sys.getsizeof(frame)) > (limit := _output_limit()):
            return (
                f"<p>This player has {size / 1e6:.1f} MB, and marimo shows at most {limit / 1e6:g} MB. Write it to "
                'a file with <code>.save("run.html")</code> and open that, or record fewer iterations.</p>'
            )
        return frame

    def save(self, path: str | PathLike[str], *, frame: int | None = None) -> Path:
        """Write a file that ends in .html, .gif, .png, .svg, .pdf, .csv or .py, and return its path.

        `frame` is the one that a picture shows, by default the last, or at which a web page opens. 0 is the start.
        """
        file = Path(path).expanduser() if isinstance(path, str | PathLike) else Path()
        if (extension := file.suffix[1:].lower()) not in FORMATS:
            raise refusal("path", path, f"a file name that ends in one of {', '.join(f'.{e}' for e in FORMATS)}")
        if not file.parent.is_dir():
            raise ValueError(f"Cannot write {file}: there is no folder {file.parent}.")
        recording = self._recording
        if frame is not None:
            if extension not in ("html", *STILLS):
                raise ValueError(f"frame is for pictures and web pages. A .{extension} file holds the whole run.")
            if len(recording.runs) > 1:
                raise ValueError("frame is for a single run: runs side by side have different frames.")
            frame = Parameter("frame", 0, whole=True, high=recording.shown_frames[0]).check(frame)
            recording = replace(recording, frames=(frame,), tick=frame)
        file.write_bytes(export(recording, extension))
        return file
