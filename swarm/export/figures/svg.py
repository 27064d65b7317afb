"""A plot between two axes, and a figure: a title, some plots, a key and the settings."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby
from textwrap import wrap

import numpy as np
from numpy.typing import ArrayLike

from swarm.core import Floats
from swarm.core.version import VERSION
from swarm.export.figures.axes import Axis

DASHES = ("none", "8 4", "2 3", "10 3 2 3")  # these tell lines apart in black and white
GREY = "#666666"

_WIDTH, _MARGIN, _LINE = 720, 16, 17
_LETTER = 7  # about the width of one
_LETTERS_IN_A_LINE = 100


@dataclass(frozen=True)
class Pen:
    """How one run or panel is drawn, and what the key says of it."""

    words: str
    colour: str
    dashes: str = "none"

    @property
    def stroke(self) -> str:
        return f'fill="none" stroke="{self.colour}" stroke-width="2" stroke-dasharray="{self.dashes}"'


class Plot:
    """Marks between two labelled axes. Its methods take values, except for `add`."""

    def __init__(self, x: Axis, y: Axis, width: int = _WIDTH, height: int = 340) -> None:
        self._x, self._y, self.height = x, y, height
        self._left = 36 + _LETTER * max(len(label) for _, label in y.ticks)
        self._right, self._top, self._bottom = width - 28, 12, height - 48
        self._marks: list[str] = []

    def pixels(self, xs: ArrayLike, ys: ArrayLike) -> Floats:
        across, up = np.broadcast_arrays(self._x.shares(np.array(xs, float)), self._y.shares(np.array(ys, float)))
        return np.column_stack(
            [self._left + across * (self._right - self._left), self._bottom + up * (self._top - self._bottom)]
        )

    def add(self, markup: str) -> None:
        self._marks.append(markup)

    def line(self, xs: ArrayLike, ys: ArrayLike, pen: Pen, *, steps: bool = False) -> None:
        """With `steps`, each value holds until the next. The line has a gap where there is no value."""
        if steps:
            xs, ys = np.repeat(xs, 2)[1:], np.repeat(ys, 2)[:-1]
        pieces = groupby(self.pixels(xs, ys), lambda point: np.isfinite(point).all())
        path = "".join(path_through(list(points)) for is_known, points in pieces if is_known)
        self.add(f'<path d="{path}" {pen.stroke} stroke-linejoin="round"/>')

    def band(self, xs: ArrayLike, lows: ArrayLike, highs: ArrayLike, pen: Pen) -> None:
        low, high = self.pixels(xs, lows), self.pixels(xs, highs)
        if (known := np.isfinite(low + high).all(axis=1)).any():
            self.add(
                f'<path d="{path_through([*low[known], *high[known][::-1]])}Z" fill="{pen.colour}" opacity="0.2"/>'
            )

    def dots(self, xs: ArrayLike, ys: ArrayLike, pen: Pen) -> None:
        for x, y in self.pixels(xs, ys):
            if np.isfinite(x + y):
                self.add(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5" fill="{pen.colour}" stroke="#333"/>')

    def upright(self, at: float, pen: Pen) -> None:
        """A thin line from the bottom to the top."""
        x = self.pixels([at], [0])[0, 0]
        self.add(f'<path d="M{x:.1f} {self._top}V{self._bottom}" stroke="{pen.colour}" stroke-dasharray="3 3"/>')

    def markup(self) -> str:
        left, right, top, bottom = self._left, self._right, self._top, self._bottom
        parts = []
        for value, label in self._x.ticks:
            x = self.pixels([value], [0])[0, 0]
            parts += [f'<path d="M{x:.1f} {bottom}v5" stroke="#333"/>', text(x, bottom + 19, label, "middle")]
        for value, label in self._y.ticks:
            y = self.pixels([0], [value])[0, 1]
            parts += [f'<path d="M{left} {y:.1f}H{right}" stroke="#e4e4e4"/>', text(left - 6, y + 4, label, "end")]
        turned = f'<g transform="translate(18 {(top + bottom) / 2}) rotate(-90)">'
        parts += [
            f'<path d="M{left} {top}V{bottom}H{right}" fill="none" stroke="#333"/>',
            text((left + right) / 2, bottom + 39, self._x.title, "middle", 13),
            f"{turned}{text(0, 0, self._y.title, 'middle', 13)}</g>",
        ]
        return "\n".join(parts + self._marks)


def path_through(points: Sequence[Floats]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


def text(x: float, y: float, words: str, anchor: str = "start", size: int = 12) -> str:
    # XML has no way to write a control character.
    safe = escape("".join(letter for letter in words if letter >= " " and letter not in "\ufffe\uffff"))
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size}">{safe}</text>'


def figure_svg(title: str, plots: Sequence[Plot], key: Sequence[Pen], notes: Sequence[str]) -> str:
    """The whole file: the plots one under another, then a paragraph for each pen and each note."""
    parts, y = [text(_MARGIN, 26, title, size=16)], 40
    for plot in plots:
        parts.append(f'<g transform="translate(0 {y})">{plot.markup()}</g>')
        y += plot.height + 8
    paragraphs = [(pen.words, pen.stroke) for pen in key] + [(note, "") for note in notes if note]
    for words, stroke in (*paragraphs, (f"Swarm Lab {VERSION}", "")):
        indent = 40 if stroke else 0
        if stroke:
            parts.append(f'<path d="M{_MARGIN} {y + _LINE - 4}h32" {stroke}/>')
        for line in wrap(words, _LETTERS_IN_A_LINE, break_on_hyphens=False):
            y += _LINE
            parts.append(text(_MARGIN + indent, y, line))
        y += 4
    size = f'width="{_WIDTH}" height="{y + _MARGIN}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {_WIDTH} {y + _MARGIN}"'
    return "\n".join(
        [f'{head} font-family="Arial, Helvetica, sans-serif">', f'<rect {size} fill="white"/>', *parts, "</svg>\n"]
    )
